package dev.andiamo.engine.backtrace;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.List;

/** The procedures that a call of a meta-predicate names, where its clause shows the goals. */
final class Closures {
  private static final int MOST_ADDED_ARGUMENTS = 7;

  private final List<Procedure> found = new ArrayList<>();

  private Closures() {}

  /** Those of the call at this instruction that have been called. */
  static List<Procedure> of(Unit unit, int call) {
    Closures closures = new Closures();
    Procedure callee = unit.ops[call].link().known();
    int wanted = callee == null ? 0 : callee.metaArguments();
    for (int pc = call - 1; wanted != 0 && isInPreparation(unit.ops[pc].opcode); pc--) {
      List<Operand> operands = unit.wam.instructions().get(pc).operands();
      if (operands.size() == 2
          && operands.get(0) instanceof Operand.Reg reg
          && !reg.permanent()
          && reg.index() < Integer.SIZE
          && (wanted >>> reg.index() & 1) != 0) {
        wanted &= ~(1 << reg.index());
        closures.add(unit.module, operands.get(1));
      }
    }
    return closures.found;
  }

  private static boolean isInPreparation(Opcode opcode) {
    return switch (opcode) {
      case PUT_VARIABLE, PUT_VALUE, PUT_CONSTANT, PUT_STRUCTURE, ALLOCATE, DEALLOCATE -> true;
      default -> false;
    };
  }

  private void add(PrologModule module, Operand goal) {
    if (goal instanceof Operand.Constant constant) {
      add(module, constant.term());
    } else if (goal instanceof Operand.Compound compound) {
      List<Operand> args = compound.args();
      if (compound.name().equals(":")
          && args.size() == 2
          && args.get(0) instanceof Operand.Constant first
          && first.term() instanceof Atom name) {
        add(module.program().module(name.name()), args.get(1));
      } else {
        add(module, compound.name(), args.size());
      }
    }
  }

  private void add(PrologModule module, Term goal) {
    if (goal instanceof Struct struct && struct.is(":", 2) && struct.arg(0) instanceof Atom name) {
      add(module.program().module(name.name()), struct.arg(1));
    } else if (goal instanceof Struct struct) {
      add(module, struct.name(), struct.arity());
    } else if (goal instanceof Atom atom) {
      add(module, atom.name(), 0);
    }
  }

  private void add(PrologModule module, String name, int given) {
    long atom = module.program().constants().symbol(name);
    for (int added = 0; added <= MOST_ADDED_ARGUMENTS; added++) {
      Procedure procedure = module.called(Cell.functor(atom, given + added));
      if (procedure != null) {
        found.add(procedure);
      }
    }
  }
}
