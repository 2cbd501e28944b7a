package dev.andiamo.compiler;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes a single-sided rule, {@code Head, Guard => Body}, and gives an ordinary clause.
 *
 * <p>{@code last([_|T], X), T \== [] => last(T, X)} becomes {@code last(A, X) :- nonvar(A), A =
 * [_|T], T \== [], !, last(T, X)}. The tests on the arguments come first and bind only new
 * variables, so the indexer treats them as it does a head. A procedure of such clauses ends in
 * {@link #lastResort}.
 */
public final class SingleSided {
  private static final String NO_MATCH = "$no_matching_rule";

  private record Match(Var place, Term pattern, boolean isArgument) {}

  private final Map<Term, Var> seen = new IdentityHashMap<>();
  private final Deque<Match> pending = new ArrayDeque<>();
  private final List<Term> goals = new ArrayList<>();
  private final List<Term> comparisons = new ArrayList<>();

  private SingleSided() {}

  public static boolean isRule(Term clause) {
    return clause.is("=>", 2);
  }

  /** The head keeps its {@code Module:} prefix, if it has one. */
  public static Struct clause(Term rule) {
    return new SingleSided().translate(arg(rule, 0), arg(rule, 1));
  }

  /** The clause that raises the error for a goal that no rule matches. */
  public static Struct lastResort(String module, String name, int arity, @Nullable Origin origin) {
    Term[] arguments = new Term[arity];
    for (int i = 0; i < arity; i++) {
      arguments[i] = new Var("_");
    }
    Term head = arity == 0 ? new Atom(name, origin) : new Struct(origin, name, arguments);
    return new Struct(":-", head, new Struct(NO_MATCH, new Atom(module), head));
  }

  public static boolean isLastResort(Term clause) {
    return clause.is(":-", 2) && arg(clause, 1).is(NO_MATCH, 2);
  }

  private static Term arg(Term compound, int index) {
    return ((Struct) compound).arg(index);
  }

  private Struct translate(Term left, Term body) {
    boolean guarded = left.is(",", 2);
    List<Term> guard = new ArrayList<>();
    if (guarded) {
      Term rest = arg(left, 1);
      for (; rest.is(",", 2); rest = arg(rest, 1)) {
        guard.add(arg(rest, 0));
      }
      guard.add(rest);
    }
    Deque<Term> modules = new ArrayDeque<>();
    Term head = guarded ? arg(left, 0) : left;
    for (; head.is(":", 2); head = arg(head, 1)) {
      modules.push(arg(head, 0));
    }
    int moved = 0;
    if (head instanceof Struct pattern) {
      head = skeleton(pattern, true);
      Map<Term, Var> arguments = new IdentityHashMap<>(seen);
      while (moved < guard.size() && moveToHead(guard.get(moved), arguments)) {
        moved++;
      }
    }
    while (!pending.isEmpty()) {
      match(pending.remove());
    }
    goals.addAll(comparisons);
    goals.addAll(guard.subList(moved, guard.size()));
    goals.add(new Atom("!"));
    Term conjunction = body;
    for (int i = goals.size() - 1; i >= 0; i--) {
      conjunction = new Struct(",", goals.get(i), conjunction);
    }
    while (!modules.isEmpty()) {
      head = new Struct(":", modules.pop(), head);
    }
    return new Struct(":-", head, conjunction);
  }

  /**
   * As in SWI-Prolog, {@code Argument = Pattern} at the start of a guard matches as a head does.
   */
  private boolean moveToHead(Term goal, Map<Term, Var> arguments) {
    for (int side = 0; side < 2 && goal.is("=", 2); side++) {
      Term pattern = arg(goal, 1 - side);
      Var argument = pattern instanceof Var ? null : arguments.remove(arg(goal, side));
      if (argument != null) {
        pending.add(new Match(argument, pattern, true));
        return true;
      }
    }
    return false;
  }

  /** The pattern with a new variable in each place; what the places must hold is left to match. */
  private Struct skeleton(Struct pattern, boolean isHead) {
    Term[] places = new Term[pattern.arity()];
    for (int i = 0; i < places.length; i++) {
      if (pattern.arg(i) instanceof Var first && seen.putIfAbsent(first, first) == null) {
        places[i] = first;
      } else {
        Var place = new Var("_");
        places[i] = place;
        pending.add(new Match(place, pattern.arg(i), isHead));
      }
    }
    return new Struct(pattern.origin(), pattern.name(), places);
  }

  private void match(Match match) {
    Term pattern = match.pattern;
    // A subterm that is met again is compared, so that sharing costs nothing.
    Var earlier = pattern instanceof Struct ? seen.putIfAbsent(pattern, match.place) : null;
    if (earlier != null) {
      comparisons.add(new Struct("==", match.place, earlier));
    } else if (pattern instanceof Struct || (match.isArgument && !(pattern instanceof Var))) {
      Term shape = pattern instanceof Struct struct ? skeleton(struct, false) : pattern;
      goals.add(new Struct("nonvar", match.place));
      goals.add(new Struct("=", match.place, shape));
    } else {
      comparisons.add(new Struct("==", match.place, pattern));
    }
  }
}
