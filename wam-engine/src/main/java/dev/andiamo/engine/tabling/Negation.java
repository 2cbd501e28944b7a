package dev.andiamo.engine.tabling;

import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Qualified;
import dev.andiamo.engine.terms.Errors;

/** tnot/1. */
public final class Negation extends ControlRoutine {
  private final int entry;
  private final Program program;

  private Negation(Program program, long functor) {
    super(program.labels(), 1);
    this.program = program;
    entry = call(1, functor);
  }

  public static void install(Program program) {
    Procedure procedure = program.system().define("tnot", 1);
    procedure.defaultToUser();
    procedure.setControl(new Negation(program, procedure.functor()).entry);
    procedure.setMetaArguments(0b1);
  }

  @Override
  protected int step(Cpu w, int label) {
    Qualified goal = Inspection.goalOf(w, w.x[0], program);
    long term = goal.term();
    Procedure procedure = goal.module().link(w.functor(term)).require(w);
    if (procedure == null) {
      return w.cp;
    }
    Tables tables = Tables.find(w);
    TabledPredicate predicate = tables == null ? null : tables.declaration(procedure);
    if (tables == null || predicate == null) {
      throw Errors.permission(
          w, "tnot", "non_tabled_procedure", Errors.indicator(w, procedure.functor()));
    }
    long[] args = new long[procedure.arity()];
    int qualified = procedure.qualifiedFrom(goal.module());
    for (int i = 0; i < args.length; i++) {
      boolean isGoal = i < Integer.SIZE && (qualified >>> i & 1) != 0;
      args[i] = isGoal ? w.qualify(w.arg(term, i), goal.module().atom()) : w.arg(term, i);
    }
    try {
      return tables.generators.call(w, predicate, args, true);
    } catch (TableBudget.Full full) {
      tables.makeRoom(w, predicate);
      return label;
    }
  }
}
