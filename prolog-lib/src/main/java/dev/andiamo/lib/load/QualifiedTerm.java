package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A term without its {@code Module:} prefixes, and the innermost of those modules. */
record QualifiedTerm(PrologModule module, Term term) {
  static QualifiedTerm strip(Program program, PrologModule context, Term term) {
    PrologModule module = context;
    Term plain = term;
    for (; plain.is(":", 2); plain = Terms.arg(plain, 1)) {
      module = program.module(Terms.atom(Terms.arg(plain, 0)));
    }
    return new QualifiedTerm(module, plain);
  }

  /** A meta-argument of a built-in. */
  static QualifiedTerm argument(Context w, long cell) {
    Program program = Program.of(w);
    return strip(program, program.user(), w.detach(cell));
  }

  /** The items of a declaration: commas, lists and prefixes may nest in any way. */
  List<QualifiedTerm> items(Program program) {
    return items(program, new ArrayList<>());
  }

  /** Each item with the options that an {@code as} around it gives. */
  List<Map.Entry<QualifiedTerm, List<Term>>> itemsWithOptions(Program program) {
    List<QualifiedTerm> annotated = new ArrayList<>();
    List<QualifiedTerm> items = items(program, annotated);
    Map<Term, List<Term>> options = new IdentityHashMap<>();
    for (QualifiedTerm as : annotated) {
      List<QualifiedTerm> given =
          new QualifiedTerm(as.module, Terms.arg(as.term, 1)).items(program);
      for (QualifiedTerm item : as.items(program)) {
        given.forEach(
            option ->
                options.computeIfAbsent(item.term, none -> new ArrayList<>()).add(option.term));
      }
    }
    List<Map.Entry<QualifiedTerm, List<Term>>> all = new ArrayList<>();
    for (QualifiedTerm item : items) {
      all.add(Map.entry(item, options.getOrDefault(item.term, List.of())));
    }
    return all;
  }

  private List<QualifiedTerm> items(Program program, List<QualifiedTerm> annotated) {
    List<QualifiedTerm> items = new ArrayList<>();
    Deque<QualifiedTerm> pending = new ArrayDeque<>(List.of(this));
    Map<Term, Set<PrologModule>> seen = new IdentityHashMap<>();
    while (!pending.isEmpty()) {
      QualifiedTerm next = pending.pop();
      if (next.term.is("as", 2)) {
        annotated.add(next);
        pending.push(strip(program, next.module, Terms.arg(next.term, 0)));
      } else if (next.term.is(",", 2) || next.term.is(".", 2)) {
        seen.putIfAbsent(next.term, new HashSet<>());
        if (!Objects.requireNonNull(seen.get(next.term)).add(next.module)) {
          continue;
        }
        pending.push(strip(program, next.module, Terms.arg(next.term, 1)));
        pending.push(strip(program, next.module, Terms.arg(next.term, 0)));
      } else if (!next.term.is("[]", 0)) {
        items.add(next);
      }
    }
    return items;
  }
}
