package dev.andiamo.compiler.read;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One entry of an operator table.
 *
 * @param extension whether it is predefined beyond ISO. An ISO program may use such a name as a
 *     plain atom, so it needs no brackets as an operand
 */
public record Operator(String name, int priority, Type type, boolean extension) {
  /** An operator specifier. */
  public enum Type {
    FX,
    FY,
    XFX,
    XFY,
    YFX,
    XF,
    YF;

    private final String specifier = name().toLowerCase(Locale.ROOT);

    /** The specifier that Prolog spells {@code name}, if any. */
    public static @Nullable Type named(String name) {
      return switch (name) {
        case "fx" -> FX;
        case "fy" -> FY;
        case "xfx" -> XFX;
        case "xfy" -> XFY;
        case "yfx" -> YFX;
        case "xf" -> XF;
        case "yf" -> YF;
        default -> null;
      };
    }

    public String specifier() {
      return specifier;
    }

    public boolean isPrefix() {
      return this == FX || this == FY;
    }

    public boolean isPostfix() {
      return this == XF || this == YF;
    }

    public boolean isInfix() {
      return !isPrefix() && !isPostfix();
    }

    public boolean groupsRight() {
      return this == FY || this == XFY;
    }
  }

  /** The highest priority that the left operand may have. */
  public int leftPriority() {
    return type == Type.YFX || type == Type.YF ? priority : priority - 1;
  }

  /** The highest priority that the right operand may have. */
  public int rightPriority() {
    return type.groupsRight() ? priority : priority - 1;
  }
}
