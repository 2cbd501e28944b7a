package dev.andiamo.compiler;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.passes.NormalClause;
import dev.andiamo.compiler.passes.Normalizer;
import dev.andiamo.compiler.passes.OrdinaryBody;
import dev.andiamo.compiler.passes.ProcedureWriter;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Clauses to WAM code. The passes, in order: {@link Normalizer} (terms to goals), Indexer (clause
 * selection), ClauseWriter with TermCompiler and RegisterAllocator (goals to instructions), and,
 * when a map is first asked for, Liveness. Each method throws {@link CompileError}.
 */
public final class Compiler {
  /**
   * A goal that does nothing. No built-in that is written after it in its clause is put in line.
   */
  public static final String CALLS_ONLY = Normalizer.CALLS_ONLY;

  private Compiler() {}

  /** Compiles at most {@link WamCode#MAX_CLAUSES} clauses of one procedure. */
  public static WamCode procedure(int arity, List<Term> clauses) {
    return procedure(arity, clauses, ProcedureWriter.UNINTERRUPTED);
  }

  /** The same, running a checkpoint at each small step. What that throws ends the work. */
  public static WamCode procedure(int arity, List<Term> clauses, Runnable checkpoint) {
    List<NormalClause> normal = new ArrayList<>();
    for (Term clause : clauses) {
      normal.add(Normalizer.clause(clause, checkpoint));
    }
    return ProcedureWriter.write(arity, normal, checkpoint);
  }

  /** Compiles one clause of a table. The level that its cuts go to is an extra, last argument. */
  public static WamCode tableClause(Term clause) {
    return tableClause(clause, ProcedureWriter.UNINTERRUPTED);
  }

  /** The same with a checkpoint. */
  public static WamCode tableClause(Term clause, Runnable checkpoint) {
    NormalClause normal = Normalizer.clause(clause, checkpoint).withLevelArgument();
    return ProcedureWriter.write(normal.arguments().size(), List.of(normal), checkpoint);
  }

  /**
   * Whether a rule surely needs neither {@link #check} nor {@link #storedBody}, and has no fork.
   */
  public static boolean isOrdinary(Term clause) {
    return OrdinaryBody.isIn(clause);
  }

  /** Throws what compiling the clause would, or says whether it has a fork. */
  public static boolean check(Term clause) {
    return Normalizer.hasForks(clause);
  }

  /** A checked body as clause/2 gives it back: a variable goal G has become {@code call(G)}. */
  public static Term storedBody(Term body) {
    Term[] root = {body};
    Deque<Term[]> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Term[] goals = pending.pop();
      for (int i = 0; i < goals.length; i++) {
        if (goals[i] instanceof Var) {
          goals[i] = new Struct("call", goals[i]);
        } else if (goals[i] instanceof Struct goal
            && goal.arity() == 2
            && joinsGoals(goal.name())) {
          Term[] parts = {goal.arg(0), goal.arg(1)};
          goals[i] = new Struct(goal.origin(), goal.name(), parts);
          pending.push(parts);
        }
      }
    }
    return root[0];
  }

  private static boolean joinsGoals(String name) {
    return switch (name) {
      case ",", ";", "->", "*->", "&", "=>" -> true;
      default -> false;
    };
  }
}
