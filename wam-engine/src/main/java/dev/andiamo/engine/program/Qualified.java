package dev.andiamo.engine.program;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** A dereferenced term without its {@code Module:} prefixes, and the innermost of those modules. */
public record Qualified(PrologModule module, long term) {
  public static Qualified of(Cpu w, long qualified, PrologModule context) {
    PrologModule module = context;
    long term = w.deref(qualified);
    for (long left = w.m.length; isQualified(w, term); left--) {
      w.checkpoint();
      long name = w.deref(w.arg(term, 0));
      if (!Cell.isAtom(name)) {
        throw Cell.isVar(name) ? Errors.instantiation() : Errors.type(w, "module", name);
      } else if (left == 0) {
        throw Errors.representation("acyclic_term");
      }
      module = name == module.atom() ? module : module.program().module(name);
      term = w.deref(w.arg(term, 1));
    }
    return new Qualified(module, term);
  }

  public static boolean isQualified(Cpu w, long term) {
    return Cell.tag(term) == Cell.STRUCT && w.m[Cell.address(term)] == Atoms.COLON;
  }
}
