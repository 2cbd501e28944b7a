package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Origin;
import org.jspecify.annotations.Nullable;

/** The origins of the terms of one text. Those on one line mostly share theirs. */
final class Lines {
  private static final int RECENT = 32;

  private record Line(String file, int line) implements Origin {}

  private final @Nullable Line[] recent = new Line[RECENT];

  /** Null if the terms are to have no origins. */
  @Nullable String file;

  @Nullable Origin at(int line) {
    if (file == null) {
      return null;
    }
    Line known = recent[line % RECENT];
    if (known == null || known.line != line) {
      known = new Line(file, line);
      recent[line % RECENT] = known;
    }
    return known;
  }
}
