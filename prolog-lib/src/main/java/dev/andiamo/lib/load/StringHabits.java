package dev.andiamo.lib.load;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.runtime.Place;
import dev.andiamo.lib.runtime.Predicates;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;

/** Notices a source that takes "text" for a string, where it is a list of codes. */
final class StringHabits {
  private static final String PREDICATES =
      " atom_string/2 number_string/2 read_line_to_string/2 read_string/3 read_string/5"
          + " split_string/4 string_chars/2 string_code/3 string_codes/2 string_concat/3"
          + " string_length/2 string_lower/2 string_to_atom/2 string_upper/2 sub_string/5"
          + " term_string/2 text_to_string/2 ";

  private final Map<Indicator, Place> calls = new LinkedHashMap<>();
  private final Deque<Struct> pending = new ArrayDeque<>();
  private boolean hasCodes;
  private boolean choosesQuotes;

  void note(Term clause, Text text) {
    hasCodes |= text.hasReadCodes();
    if (!(clause instanceof Struct rule) || Chars.isAlphanumeric(firstOf(rule.name()))) {
      return;
    }
    for (Struct goal = rule; goal != null; goal = pending.poll()) {
      if (goal.name().length() > 5) {
        noteGoal(goal, text);
      }
      for (int i = 0; i < goal.arity(); i++) {
        if (goal.arg(i) instanceof Struct inner) {
          pending.push(inner);
        }
      }
    }
  }

  private static char firstOf(String name) {
    return name.isEmpty() ? 'a' : name.charAt(0);
  }

  private void noteGoal(Struct goal, Text text) {
    if (goal.name().contains("string")) {
      Indicator name = new Indicator(goal.name(), goal.arity());
      if (!calls.containsKey(name) && PREDICATES.contains(" " + name + " ")) {
        calls.put(name, text.place());
      }
    }
    choosesQuotes |= goal.is("set_prolog_flag", 2) && goal.arg(0).is("double_quotes", 0);
  }

  /** Warns once, of the first string predicate that is not the program's own. */
  void warn(PrologModule module, LoadMessages messages) {
    if (!hasCodes || choosesQuotes) {
      return;
    }
    for (Map.Entry<Indicator, Place> call : calls.entrySet()) {
      Indicator name = call.getKey();
      Procedure procedure = module.resolve(name.name(), name.arity());
      if (procedure == null || Predicates.isBuiltIn(procedure.module())) {
        messages.warn(
            new Struct("strings_and_codes", name.toTerm()),
            "This file uses "
                + name
                + ", but its \"text\" is a list of codes, not a string."
                + " If it was written for SWI-Prolog, run it with --dialect swi",
            call.getValue());
        return;
      }
    }
  }
}
