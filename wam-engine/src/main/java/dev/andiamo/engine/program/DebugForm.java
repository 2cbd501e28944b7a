package dev.andiamo.engine.program;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a program's clauses are compiled for the debugger, which sees only calls. From {@link
 * Compiler#CALLS_ONLY} on, a body calls the built-ins that would be in line.
 */
public enum DebugForm {
  /** The debugger is off. A clause that may turn it on is compiled as under the next. */
  NONE,
  /** The tests that start a body stay in line, and so select its clause as they usually do. */
  AFTER_GUARDS,
  /** All goals are calls, but for the matching that a single-sided rule's head has become. */
  WHOLE;

  private static final int MAX_DEPTH = 100;

  /** The clause in this form, or null if it is to be compiled as usual. */
  @Nullable Term of(PrologModule module, Term clause, boolean isSingleSided) {
    boolean isPrograms = !module.isLibrary() || (this != NONE && module.isGenerated());
    if (!isPrograms || !(clause instanceof Struct rule) || !rule.is(":-", 2)) {
      return null;
    } else if (this == NONE && !startsTracer(module, rule.arg(1), 0)) {
      return null;
    }
    // A clause for another module has its whole body in the one where it is written.
    Term body =
        rule.arg(1) instanceof Struct inner && inner.is(":", 2) && inner.arg(0) instanceof Atom
            ? new Struct(":", inner.arg(0), marked(inner.arg(1), isSingleSided))
            : marked(rule.arg(1), isSingleSided);
    return new Struct(":-", rule.arg(0), body);
  }

  private Term marked(Term body, boolean isSingleSided) {
    List<Term> before = new ArrayList<>();
    Term rest = body;
    while (rest instanceof Struct pair
        && pair.is(",", 2)
        && (this == WHOLE
            ? isSingleSided && matches(pair.arg(0), before.size())
            : isGuard(pair.arg(0)))) {
      before.add(pair.arg(0));
      rest = pair.arg(1);
    }
    if (this == WHOLE || !isGuard(rest)) {
      rest = new Struct(",", new Atom(Compiler.CALLS_ONLY), rest);
    }
    for (int i = before.size() - 1; i >= 0; i--) {
      rest = new Struct(",", before.get(i), rest);
    }
    return rest;
  }

  /** A single-sided rule starts with pairs of these. */
  private static boolean matches(Term goal, int position) {
    return position % 2 == 0 ? goal.is("nonvar", 1) : goal.is("=", 2);
  }

  private static boolean isGuard(Term goal) {
    return goal instanceof Struct test
        && (test.is("=", 2) || test.is("is", 2) || Condition.of(test.name(), test.arity()) != null);
  }

  /** Whether a goal inside the body's control constructs is the library's trace/0. */
  private static boolean startsTracer(PrologModule module, Term body, int depth) {
    Term rest = body;
    while (rest instanceof Struct construct && isConstruct(construct)) {
      if (depth < MAX_DEPTH && startsTracer(module, construct.arg(0), depth + 1)) {
        return true;
      }
      rest = construct.arg(1);
    }
    Procedure callee = rest.is("trace", 0) ? module.resolve("trace", 0) : null;
    return callee != null && callee.module().isLibrary();
  }

  private static boolean isConstruct(Struct goal) {
    return goal.is(",", 2)
        || goal.is(";", 2)
        || goal.is("->", 2)
        || goal.is("*->", 2)
        || goal.is("&", 2);
  }
}
