package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** What an interpreter in the library needs to know of the procedure that a goal calls. */
public final class ProofBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$program_home", 4, Effect.READS, ProofBuiltins::home);
    r.add("$takes_goals", 2, Effect.READS, ProofBuiltins::takesGoals);
  }

  /**
   * '$program_home'(+Module, +Goal, -Home, -Qualified): the program has the goal's clauses, in the
   * module Home, and its heads are to meet the goal with these modules on its arguments.
   */
  private static boolean home(Context w, long[] args) {
    Procedure procedure = callee(w, args);
    if (procedure == null
        || procedure.module().isLibrary()
        || procedure.effect() != null
        || procedure.isTabled()) {
      return false;
    }
    long goal = w.deref(args[1]);
    if (procedure.metaArguments() != 0) {
      long[] arguments = new long[procedure.arity()];
      for (int i = 0; i < arguments.length; i++) {
        long argument = w.deref(w.arg(goal, i));
        boolean needsModule =
            i < Integer.SIZE
                && (procedure.metaArguments() >>> i & 1) != 0
                && !(Cell.isCompound(argument) && w.functor(argument) == Atoms.COLON);
        arguments[i] = needsModule ? w.struct(Atoms.COLON, args[0], argument) : argument;
      }
      goal = w.struct(procedure.functor(), arguments);
    }
    return w.unify(args[2], procedure.module().atom()) && w.unify(args[3], goal);
  }

  private static boolean takesGoals(Context w, long[] args) {
    Procedure procedure = callee(w, args);
    return procedure != null && procedure.metaArguments() != 0;
  }

  private static @Nullable Procedure callee(Context w, long[] args) {
    Link link = Program.of(w).module(w.deref(args[0])).link(w.functor(w.deref(args[1])));
    if (link.find() == null) {
      // A goal to the left may yet define it.
      w.requireOrder();
    }
    return link.find();
  }
}
