package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;

/**
 * Takes a body, and tells at a glance that checking it has nothing to find or change: it is small,
 * and made of conjunctions, branches and negations of callable terms. Nearly all are.
 */
public final class OrdinaryBody {
  /** In goals and their arguments. So many are far from every limit of a clause. */
  private static final int ROOM = 1000;

  private static final int NOT = -1;

  private OrdinaryBody() {}

  public static boolean isIn(Term clause) {
    return roomAfter(clause, true) >= 0;
  }

  /** The same, and it does not call arg/3. */
  static boolean isWithoutArgIn(Term clause) {
    return roomAfter(clause, false) >= 0;
  }

  private static int roomAfter(Term clause, boolean mayCallArg) {
    if (!(clause instanceof Struct rule) || !rule.is(":-", 2)) {
      return NOT;
    }
    int room = ROOM - (rule.arg(0) instanceof Struct head ? head.arity() : 0);
    return roomAfter(rule.arg(1), room, mayCallArg);
  }

  private static int roomAfter(Term body, int room, boolean mayCallArg) {
    if (room < 0 || !(body instanceof Struct goal)) {
      return body instanceof Atom ? room - 1 : NOT;
    }
    int arity = goal.arity();
    int left = room - 1 - arity;
    if (arity > 3) {
      return left;
    }
    return switch (goal.name()) {
      case ",", ";", "->", "*->" ->
          arity == 2
              ? roomAfter(goal.arg(1), roomAfter(goal.arg(0), left, mayCallArg), mayCallArg)
              : left;
      case "\\+", "once" -> arity == 1 ? roomAfter(goal.arg(0), left, mayCallArg) : left;
      case ":" -> arity == 2 ? roomAfter(goal.arg(1), left, mayCallArg) : left;
      case "&", "=>" -> NOT;
      case "arg" -> mayCallArg ? left : NOT;
      default -> left;
    };
  }
}
