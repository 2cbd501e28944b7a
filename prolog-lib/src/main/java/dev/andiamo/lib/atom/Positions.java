package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * From characters to UTF-16 units. Outside Latin-1 Java finds them only by counting, so a loop over
 * a long atom would be quadratic if the last few were not remembered.
 */
public final class Positions {
  private static final int SHORT = 64;
  private static final int STRIDE = 32;
  private static final int REMEMBERED = 8;

  /** The offsets are of one character in each stride, and none if every character is one unit. */
  private record Survey(WeakReference<String> text, int length, int[] offsets) {}

  /** Agents race on these, which at worst repeats a survey. */
  private final @Nullable Survey[] recent = new Survey[REMEMBERED];

  private int oldest;

  /** The number of characters in the name of an atom. */
  static int length(Context w, String name) {
    return name.length() <= SHORT ? name.codePointCount(0, name.length()) : of(w, name).length;
  }

  /** Where a character starts, in a name of so many. */
  static int offset(Context w, String name, int length, int position) {
    if (length == name.length()) {
      return position;
    }
    int from = name.length() <= SHORT ? 0 : position / STRIDE;
    int start = from == 0 ? 0 : of(w, name).offsets[from];
    return name.offsetByCodePoints(start, position - from * STRIDE);
  }

  private static Survey of(Context w, String name) {
    return w.service(Positions.class).find(name);
  }

  private Survey find(String name) {
    for (Survey known : recent) {
      if (known != null && known.text.refersTo(name)) {
        return known;
      }
    }
    Survey survey = survey(name);
    int place = oldest;
    recent[place] = survey;
    oldest = (place + 1) % REMEMBERED;
    return survey;
  }

  private static Survey survey(String name) {
    int length = name.codePointCount(0, name.length());
    int[] offsets = new int[length == name.length() ? 0 : length / STRIDE + 1];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = name.offsetByCodePoints(offsets[i - 1], STRIDE);
    }
    return new Survey(new WeakReference<>(name), length, offsets);
  }
}
