package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the clauses of a procedure, and gives the instructions that narrow down which can match. A
 * clause is dropped only if running it would fail without an error.
 */
final class Indexer {
  private static final int MAX_SWITCHES = 4;
  private static final int MAX_FILTERS = 6;

  private Indexer() {}

  static void write(Assembler code, int arity, List<NormalClause> clauses) {
    Reg candidates = Reg.x(arity);
    // A later clause matters beforehand only if an earlier one would leave a choice point for it.
    int firstOpen = 0;
    while (firstOpen < clauses.size() - 1 && clauses.get(firstOpen).commits()) {
      firstOpen++;
    }
    boolean leavesChoices = firstOpen < clauses.size() - 1;
    int switches = 0;
    for (int i = 0; i < arity && switches < MAX_SWITCHES; i++) {
      List<Detail.Demand> demands = new ArrayList<>();
      int keys = 0;
      boolean typed = false;
      for (NormalClause clause : clauses) {
        Detail.Demand demand = demand(clause, i);
        demands.add(demand);
        keys += demand.key() == null ? 0 : 1;
        typed |= !demand.types().isEmpty();
      }
      boolean useful =
          leavesChoices ? keys > 0 || typed : (keys > 0 && switches == 0 && i == 0) || keys > 2;
      if (useful) {
        code.emit(
            Opcode.SWITCH_ON_TERM,
            List.of(candidates, Reg.x(i)),
            new Detail.Switch(List.of(), demands));
        switches++;
      }
    }
    InnerIndexer.write(code, arity, clauses);
    int filters = 0;
    for (int i = 0; i < clauses.size() && filters < MAX_FILTERS; i++) {
      Detail.Filter filter = filter(clauses.get(i), i);
      // A filter also spares a clause its guard, and output that the guard would throw away.
      if (filter != null
          && (i > firstOpen || (i < clauses.size() - 1 && mayBind(clauses.get(i))))) {
        List<Operand> operands = new ArrayList<>(List.of(candidates));
        for (Detail.Path path : List.of(filter.left(), filter.right())) {
          if (path.argument() >= 0) {
            operands.add(Reg.x(path.argument()));
          }
        }
        code.emit(Opcode.FILTER, operands, filter);
        filters++;
      }
    }
  }

  private static boolean mayBind(NormalClause clause) {
    Set<Term> seen = new HashSet<>();
    for (Term argument : clause.arguments()) {
      if (!(argument instanceof Var) || !seen.add(argument)) {
        return true;
      }
    }
    return clause.guardLength() > 1;
  }

  private static Detail.Demand demand(NormalClause clause, int index) {
    Term argument = clause.arguments().get(index);
    if (!(argument instanceof Var)) {
      return new Detail.Demand(argument, List.of());
    }
    Term key = null;
    List<Condition> types = new ArrayList<>();
    for (Goal goal : clause.body.conjuncts()) {
      if (goal instanceof Goal.Test test && test.condition().family == Condition.Family.TYPE) {
        if (test.args().get(0).equals(argument)) {
          types.add(test.condition());
        }
      } else if (goal instanceof Goal.Inline inline && inline.builtin() == Goal.Builtin.UNIFY) {
        if (inline.args().get(0).equals(argument) && !(inline.args().get(1) instanceof Var)) {
          key = inline.args().get(1);
        }
      } else {
        break;
      }
    }
    return new Detail.Demand(key, types);
  }

  private static Detail.@Nullable Filter filter(NormalClause clause, int index) {
    Goal.Test test = firstComparison(clause.body);
    if (test == null) {
      return null;
    }
    Detail.Path left = path(clause, test.args().get(0));
    Detail.Path right = path(clause, test.args().get(1));
    return left == null || right == null
        ? null
        : new Detail.Filter(index, test.condition(), left, right);
  }

  /** A filter acts only on integers, so it may look past tests that the operands are integers. */
  private static Goal.@Nullable Test firstComparison(Goal body) {
    List<Goal> goals = body.conjuncts();
    Goal first = goals.isEmpty() ? body : goals.get(0);
    if (!(first instanceof Goal.If choice)) {
      return first instanceof Goal.Test test
              && test.condition().family == Condition.Family.ARITHMETIC
          ? test
          : null;
    }
    for (Goal goal : choice.condition().conjuncts()) {
      if (!(goal instanceof Goal.Test test && test.condition() == Condition.INTEGER)) {
        return null;
      }
    }
    List<Goal> branch = choice.then().conjuncts();
    if (branch.isEmpty()
        || !(branch.get(0) instanceof Goal.Test comparison)
        || comparison.condition().family != Condition.Family.ARITHMETIC) {
      return null;
    }
    for (Goal goal : choice.condition().conjuncts()) {
      if (!comparison.args().containsAll(((Goal.Test) goal).args())) {
        return null;
      }
    }
    return comparison;
  }

  private static Detail.@Nullable Path path(NormalClause clause, Term term) {
    if (term instanceof Int integer) {
      return integer.value().bitLength() < Integer.SIZE ? new Detail.Path(-1, term, 0) : null;
    } else if (!(term instanceof Var)) {
      return null;
    }
    List<Term> arguments = clause.arguments();
    if (arguments.contains(term)) {
      return new Detail.Path(arguments.indexOf(term), null, 0);
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Struct struct) {
        for (int child = 0; child < struct.arity(); child++) {
          if (struct.arg(child).equals(term)) {
            return new Detail.Path(i, struct, child);
          }
        }
      }
    }
    return null;
  }
}
