package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A clause as the passes see it. */
public final class NormalClause {
  private final List<Term> arguments;
  final Goal body;

  /** The level that the clause's own cuts go to. */
  final Var level;

  /** That of its head. */
  final @Nullable Origin origin;

  /** By identity. A goal that is not here goes with the one before it. */
  final Map<Goal, Origin> origins;

  NormalClause(
      List<Term> arguments,
      Goal body,
      Var level,
      @Nullable Origin origin,
      Map<Goal, Origin> origins) {
    this.origin = origin;
    this.origins = origins;
    this.arguments = arguments;
    this.body = body;
    this.level = level;
  }

  public List<Term> arguments() {
    return arguments;
  }

  /** The same clause, given its cut level by the caller. */
  public NormalClause withLevelArgument() {
    List<Term> extended = new ArrayList<>(arguments);
    extended.add(level);
    return new NormalClause(extended, body, level, origin, origins);
  }

  /** How many goals at the start of the body can run before a choice point is pushed. */
  int guardLength() {
    List<Goal> goals = body.conjuncts();
    int length = 0;
    while (length < goals.size()
        && (goals.get(length) instanceof Goal.Test || goals.get(length) instanceof Goal.Inline)) {
      length++;
    }
    return length;
  }

  /** Whether the guard ends in the clause's own cut. */
  boolean commits() {
    List<Goal> goals = body.conjuncts();
    int length = guardLength();
    return length < goals.size()
        && goals.get(length) instanceof Goal.Cut cut
        && cut.level().equals(level)
        && !arguments.contains(level);
  }
}
