package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A clause body with its control made explicit. Cut levels are variables like any other. */
sealed interface Goal {

  /** No element is itself a conjunction. */
  record And(List<Goal> goals) implements Goal {}

  record Fail() implements Goal {}

  record Call(Detail.Callee callee, List<Term> args) implements Goal {}

  /** A built-in that may bind, compiled in line. */
  record Inline(Builtin builtin, List<Term> args) implements Goal {}

  /** A built-in that never binds, compiled in line. */
  record Test(Condition condition, List<Term> args, boolean steers) implements Goal {}

  record Cut(Var level) implements Goal {}

  record Or(Goal first, Goal second) implements Goal {}

  /** {@code local} is the level that a cut inside the condition goes to. */
  record If(Goal condition, Goal then, Goal otherwise, boolean soft, Var outer, Var local)
      implements Goal {}

  /** {@code frame} names the goal frame; {@code condition} holds the outcome of a CGE's tests. */
  record Fork(Goal left, Goal right, Var frame, @Nullable Var condition, List<Var> dependent)
      implements Goal {}

  enum Builtin {
    UNIFY,
    IS,
    ARG,
    FUNCTOR,
    COMPARE
  }

  /** The goals of a conjunction, or this one alone. */
  default List<Goal> conjuncts() {
    return this instanceof And and ? and.goals() : List.of(this);
  }
}
