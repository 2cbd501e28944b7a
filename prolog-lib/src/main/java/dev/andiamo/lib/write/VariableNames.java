package dev.andiamo.lib.write;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Names that the swi dialect writes for variables. */
final class VariableNames {
  private static final int LETTERS = 26;

  private VariableNames() {}

  static boolean isValid(String name) {
    return !name.isEmpty()
        && Chars.startsVariable(name.codePointAt(0))
        && name.codePoints().allMatch(Chars::isAlphanumeric);
  }

  /** By address: {@code _} for one that occurs once, and A, B, ... for the others. */
  static Map<Integer, String> canonical(Context w, long root) {
    Set<Long> seen = TermWriter.writableSize(w, root) < 0 ? new HashSet<>() : null;
    Map<Integer, Boolean> recurs = new LinkedHashMap<>();
    LongStack pending = new LongStack();
    pending.push(root);
    while (!pending.isEmpty()) {
      w.checkpoint();
      long term = w.deref(pending.pop());
      if (Cell.isVar(term)) {
        recurs.merge(Cell.address(term), seen != null, (before, now) -> true);
      } else if (Cell.isCompound(term) && (seen == null || seen.add(term))) {
        pending.pushArguments(w, term);
      }
    }
    Map<Integer, String> names = new HashMap<>();
    int count = 0;
    for (Map.Entry<Integer, Boolean> variable : recurs.entrySet()) {
      names.put(variable.getKey(), variable.getValue() ? numbered(count++) : "_");
    }
    return names;
  }

  private static String numbered(int number) {
    return (char) ('A' + number % LETTERS) + (number < LETTERS ? "" : "" + number / LETTERS);
  }
}
