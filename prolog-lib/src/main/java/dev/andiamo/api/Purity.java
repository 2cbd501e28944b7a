package dev.andiamo.api;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells from the program's text that a goal only reads. A goal that is a variable in the program's
 * own code could be anything. One in the library's is among the arguments that its declaration
 * marks, which are looked at where they are written.
 */
final class Purity {
  /** A closure may be called with so many more arguments. */
  private static final int MOST_EXTRA = 9;

  private static final Set<String> CONNECTIVES = Set.of(",", ";", "|", "->", "*->", "&", "=>");

  /** What the library calls by name, in the program's modules. */
  private static final List<Indicator> HOOKS =
      List.of(
          new Indicator("attr_unify_hook", 2),
          new Indicator("attribute_goals", 3),
          new Indicator("portray", 1));

  /**
   * @param extra the number of arguments that it is called with beyond its own
   */
  private record Call(PrologModule module, Term goal, int extra) {}

  private final Program program;
  private final Deque<Call> pending = new ArrayDeque<>();
  private final Set<Procedure> seen = new HashSet<>();

  private Purity(Program program) {
    this.program = program;
  }

  static boolean onlyReads(Program program, Term goal) {
    Purity purity = new Purity(program);
    purity.pending.push(new Call(program.user(), goal, 0));
    for (PrologModule module : program.modules()) {
      for (Indicator hook : module.isLibrary() ? List.<Indicator>of() : HOOKS) {
        Procedure procedure = module.own(hook.name(), hook.arity());
        if (procedure != null) {
          purity.enter(procedure);
        }
      }
    }
    boolean holds = true;
    while (holds && !purity.pending.isEmpty()) {
      holds = purity.check(purity.pending.pop());
    }
    return holds;
  }

  private boolean check(Call call) {
    Term goal = call.goal;
    if (goal instanceof Var) {
      return call.module.isLibrary();
    }
    if (!(goal instanceof Struct || goal instanceof Atom)) {
      return true;
    }
    String name = goal instanceof Struct struct ? struct.name() : ((Atom) goal).name();
    int arity = goal instanceof Struct struct ? struct.arity() : 0;
    if (goal.is(":", 2)) {
      if (!(Terms.arg(goal, 0) instanceof Atom module)) {
        return call.module.isLibrary();
      }
      boolean isLibrarys = Terms.isVar(Terms.arg(goal, 1)) && call.module.isLibrary();
      return isLibrarys || push(program.module(module.name()), Terms.arg(goal, 1), call.extra);
    } else if (goal.is("^", 2) || goal.is(">>", 2)) {
      // A lambda's parameters take some or all of the extra arguments.
      return pushClosure(call.module, Terms.arg(goal, 1), call.extra);
    } else if (call.extra == 0 && arity == 2 && CONNECTIVES.contains(name)) {
      return push(call.module, Terms.arg(goal, 0), 0) && push(call.module, Terms.arg(goal, 1), 0);
    } else if (call.extra == 0 && goal.is("\\+", 1)) {
      return push(call.module, Terms.arg(goal, 0), 0);
    } else if (name.equals("call") && arity > 0) {
      return push(call.module, Terms.arg(goal, 0), arity - 1 + call.extra);
    }
    Procedure callee = call.module.resolve(name, arity + call.extra);
    return callee == null || (checkArguments(call, callee, arity) && enter(callee));
  }

  /** The program's own meta-predicates need nothing here: their clauses call a variable. */
  private boolean checkArguments(Call call, Procedure callee, int written) {
    Struct declared =
        callee.info() instanceof Definition definition ? definition.metaArguments : null;
    boolean takesClause = callee.name().contains("clause") || callee.effect() != null;
    for (int i = 0; i < callee.arity() && callee.module().isLibrary() && !takesClause; i++) {
      if (i >= Integer.SIZE || (callee.metaArguments() >> i & 1) == 0) {
        continue;
      }
      if (i >= written) {
        return call.module.isLibrary();
      }
      Term argument = Terms.arg(call.goal, i);
      Term mode = declared == null ? Int.of(0) : declared.arg(i);
      if (mode instanceof Int extra) {
        push(call.module, argument, extra.value().intValue());
      } else if (mode.is("^", 0)) {
        push(call.module, argument, 0);
      } else if (mode.is("//", 0)
          && !(argument.is(",", 2)
              || argument.is(";", 2)
              || argument.is("{}", 1)
              || argument.is("|", 2))) {
        push(call.module, argument, 2);
      } else if (!call.module.isLibrary()
          && !callee.module().name().equals(call.module.program().homeName("reflection"))) {
        return false;
      }
    }
    return true;
  }

  private boolean enter(Procedure procedure) {
    Effect effect = procedure.effect();
    if (effect == Effect.ORDERED
        || effect == Effect.CHANGES
        || effect == Effect.REWRITES
        || (procedure.isControl() && procedure.name().equals("retract"))) {
      return false;
    }
    for (Term rule : seen.add(procedure) ? procedure.rules() : List.<Term>of()) {
      push(procedure.module(), Terms.arg(rule, 1), 0);
    }
    return true;
  }

  private boolean pushClosure(PrologModule module, Term goal, int mostExtra) {
    for (int extra = 0; extra <= Math.min(mostExtra, MOST_EXTRA); extra++) {
      push(module, goal, extra);
    }
    return true;
  }

  private boolean push(PrologModule module, Term goal, int extra) {
    pending.push(new Call(module, goal, extra));
    return true;
  }
}
