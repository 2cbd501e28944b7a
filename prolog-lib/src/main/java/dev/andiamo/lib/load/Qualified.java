package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.store.Program;
import dev.andiamo.engine.store.PrologModule;
import dev.andiamo.lib.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A term without its {@code Module:} prefixes, and the innermost of those modules. */
record Qualified(PrologModule module, Term term) {
  static Qualified strip(Program program, PrologModule context, Term term) {
    PrologModule module = context;
    Term plain = term;
    for (; plain.is(":", 2); plain = Terms.arg(plain, 1)) {
      module = program.module(Terms.atom(Terms.arg(plain, 0)));
    }
    return new Qualified(module, plain);
  }

  /** A meta-argument of a built-in. */
  static Qualified argument(Worker w, long cell) {
    Program program = w.machine().program();
    return strip(program, program.user(), w.detach(cell));
  }

  /** The items of a declaration: commas, lists and prefixes may nest in any way. */
  List<Qualified> items(Program program) {
    List<Qualified> items = new ArrayList<>();
    Deque<Qualified> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Qualified next = pending.pop();
      if (next.term.is(",", 2) || next.term.is(".", 2)) {
        pending.push(strip(program, next.module, Terms.arg(next.term, 1)));
        pending.push(strip(program, next.module, Terms.arg(next.term, 0)));
      } else if (!next.term.is("[]", 0)) {
        items.add(next);
      }
    }
    return items;
  }
}
