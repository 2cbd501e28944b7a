package dev.andiamo.api;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a goal may call, as far as the program's text tells. A goal that is a variable in the
 * program's own code could be anything. One in the library's is among the arguments that its
 * declaration marks, which are looked at where they are written.
 */
final class Reach {

  private static final Set<String> CONNECTIVES = Set.of(",", ";", "|", "->", "*->", "&", "=>");

  private static final Set<String> GRAMMAR = Set.of(",", ";", "|", "->", "*->", "\\+", "{}", ":");

  private static final Set<String> SINKS = Set.of("atom", "string", "codes", "chars");
  private static final Pattern CALLING = Pattern.compile("~(\\d*|\\*|`.):?[p@W]");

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

  /** The count of the program's changes for which it holds. */
  final int ruleChanges;

  private final Program program;
  private final Deque<Call> pending = new ArrayDeque<>();
  private final Set<Procedure> seen = new HashSet<>();

  /** Those that it calls, whether or not they mean anything now. */
  private final Set<Indicator> names = new HashSet<>(HOOKS);

  private boolean onlyReads = true;

  /** Whether it may look at procedures that it does not name. */
  private boolean reflects;

  /** No collection may be running. */
  Reach(Program program, Term goal) {
    this.program = program;
    this.ruleChanges = program.ruleChanges();
    push(program.user(), goal, 0);
    for (PrologModule module : program.modules()) {
      for (Indicator hook : module.isLibrary() ? List.<Indicator>of() : HOOKS) {
        Procedure procedure = module.own(hook.name(), hook.arity());
        onlyReads &= procedure == null || enter(procedure);
      }
    }
    try {
      while (onlyReads && !pending.isEmpty()) {
        onlyReads = check(pending.pop());
      }
    } catch (PrologError e) {
      // A sandbox has no room for another name.
      onlyReads = false;
    }
    pending.clear();
    seen.clear();
  }

  boolean onlyReads() {
    return onlyReads;
  }

  /** Whether it only reads, and nothing of these. */
  boolean avoids(Set<Indicator> changed) {
    return onlyReads && !reflects && Collections.disjoint(names, changed);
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
    } else if (call.module.isLibrary() && wordsAnError(goal)) {
      return push(call.module, Terms.arg(goal, 1), 0);
    } else if (call.extra == 0 && arity == 2 && CONNECTIVES.contains(name)) {
      return push(call.module, Terms.arg(goal, 0), 0) && push(call.module, Terms.arg(goal, 1), 0);
    } else if (call.extra == 0 && goal.is("\\+", 1)) {
      return push(call.module, Terms.arg(goal, 0), 0);
    } else if (name.equals("call") && arity > 0) {
      return push(call.module, Terms.arg(goal, 0), arity - 1 + call.extra);
    }
    names.add(new Indicator(name, arity + call.extra));
    Procedure callee = call.module.resolve(name, arity + call.extra);
    return callee == null
        || (callee.module().isLibrary() && call.extra == 0 && formatsPlainly(goal))
        || (checkArguments(call, callee, arity) && enter(callee));
  }

  /**
   * A capture of output on the way to a throw. It needs the turn, but nothing that was read before.
   */
  private static boolean wordsAnError(Term goal) {
    Term last = goal;
    while (last.is(",", 2)) {
      last = Terms.arg(last, 1);
    }
    return goal.is(",", 2) && Terms.arg(goal, 0).is("with_output_to", 2) && last.is("throw", 1);
  }

  /** Whether it is format/3 into a term, with no directive that calls a goal. */
  private static boolean formatsPlainly(Term goal) {
    if (!goal.is("format", 3)
        || !(Terms.arg(goal, 0) instanceof Struct sink)
        || !SINKS.contains(sink.name())) {
      return false;
    }
    Term format = Terms.arg(goal, 1);
    StringBuilder text = new StringBuilder();
    for (;
        format.is(".", 2) && Terms.arg(format, 0) instanceof Int code;
        format = Terms.arg(format, 1)) {
      text.append((char) code.value().intValue());
    }
    if (format instanceof Str string) {
      text.append(string.value());
    } else if (format instanceof Atom atom) {
      text.append(atom.name());
    } else {
      return false;
    }
    return !CALLING.matcher(text).find();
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
          && !(argument instanceof Struct body && GRAMMAR.contains(body.name()))) {
        push(call.module, argument, 2);
      } else if (!call.module.isLibrary()
          && !callee.module().name().equals(program.homeName("reflection"))) {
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
    // The modes of a table may name a predicate too.
    reflects |=
        (procedure.isControl() && procedure.name().contains("clause"))
            || procedure.module().name().equals(program.homeName("reflection"))
            || (procedure.info() instanceof Definition definition
                && definition.table != null
                && !definition.table.is("/", 2));
    for (Term rule : seen.add(procedure) ? procedure.rules() : List.<Term>of()) {
      push(procedure.module(), Terms.arg(rule, 1), 0);
    }
    return true;
  }

  private boolean pushClosure(PrologModule module, Term goal, int mostExtra) {
    for (int extra = 0; extra <= mostExtra; extra++) {
      push(module, goal, extra);
    }
    return true;
  }

  private boolean push(PrologModule module, Term goal, int extra) {
    pending.push(new Call(module, goal, extra));
    return true;
  }
}
