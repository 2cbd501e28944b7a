package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.CharacterSet;
import dev.andiamo.stacksets.Atoms;

/** split_string/4. */
final class Splitter {
  private Splitter() {}

  static boolean split(Context w, long[] args) {
    String text = Args.text(w, args[0]);
    CharacterSet separators = CharacterSet.of(w, args[1]);
    CharacterSet padding = CharacterSet.of(w, args[2]);
    int start = padding.skip(w, text, 0, text.length());
    int limit = padding.skipBack(w, text, start, text.length());
    LongStack parts = new LongStack();
    while (true) {
      w.checkpoint();
      int end = separators.find(w, text, start, limit);
      int from = padding.skip(w, text, start, end);
      parts.push(w.string(text.substring(from, padding.skipBack(w, text, from, end))));
      if (end == limit) {
        return w.unify(args[3], parts.toList(w, Atoms.NIL));
      }
      // A separator that is padding as well takes the padding that follows it along.
      start =
          Math.max(
              end + Character.charCount(text.codePointAt(end)), padding.skip(w, text, end, limit));
    }
  }
}
