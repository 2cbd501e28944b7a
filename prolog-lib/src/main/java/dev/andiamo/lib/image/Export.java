package dev.andiamo.lib.image;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Indicator;
import org.jspecify.annotations.Nullable;

/**
 * A predicate that the library offers.
 *
 * @param origin the class of its topic, without the package of the library, or the name of its
 *     Prolog module
 * @param effect null for a predicate written in Prolog
 * @param reserved whether ISO defines it, so that no program may
 */
public record Export(
    String name, int arity, String origin, @Nullable Effect effect, boolean reserved) {
  public Indicator indicator() {
    return new Indicator(name, arity);
  }

  /**
   * Whether no program may define it. The system calls some internal ones by way of the module
   * user.
   */
  public boolean isProtected() {
    return reserved || indicator().isInternal();
  }
}
