package dev.andiamo.lib.load;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.store.Procedure;
import dev.andiamo.engine.store.Program;
import dev.andiamo.engine.store.PrologModule;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.Args;
import dev.andiamo.lib.system.Predicates;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the arities that a name has in the program. A small program is searched. In a large one
 * each possible arity is looked up, which costs the same whatever its size.
 */
final class Arities {
  private static final int LARGE_PROGRAM = 4 * WamCode.MAX_ARITY;

  /** Only the leftmost task asks. */
  private boolean isLarge;

  /** {@code '$arities'(+Module, +Name, -Arities)}: of the program's procedures that it sees. */
  boolean find(Worker w, long[] args) {
    PrologModule module = LoadBuiltins.module(w, args[0]);
    String name = Args.atom(w, args[1]);
    BitSet possible = possible(module.program(), w.deref(args[1]));
    LongStack arities = new LongStack();
    for (int arity = possible.nextSetBit(0); arity >= 0; arity = possible.nextSetBit(arity + 1)) {
      Procedure procedure = module.resolve(name, arity);
      if (procedure != null && !Predicates.isBuiltIn(procedure.module())) {
        arities.push(Cell.smallInt(arity));
      }
    }
    return w.unify(args[2], arities.toList(w, Atoms.NIL));
  }

  private BitSet possible(Program program, long name) {
    BitSet arities = new BitSet();
    if (isLarge) {
      arities.set(0, WamCode.MAX_ARITY + 1);
      return arities;
    }
    List<Procedure> all = Predicates.ofProgram(program);
    isLarge = all.size() > LARGE_PROGRAM;
    for (Procedure procedure : all) {
      if (Cell.nameOf(procedure.functor()) == name) {
        arities.set(procedure.arity());
      }
    }
    return arities;
  }
}
