package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.CompileError;
import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Sharing;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes a clause term, and gives its head arguments and its body as a {@link Goal}. */
public final class Normalizer {
  public static final String CALLS_ONLY = "$calls_only";

  /** Later passes recurse on the nesting of control constructs, though not on conjunctions. */
  private static final int MAX_NESTING = 10_000;

  /** What a branch counts towards {@link WamCode#MAX_CLAUSE_SIZE}. */
  private static final int BRANCH_SIZE = 8;

  /** What a goal inherits from the constructs around it. */
  private record Scope(
      @Nullable String module, Var level, @Nullable Var condition, List<Var> dependent) {
    Scope cuttingTo(Var newLevel) {
      return new Scope(module, newLevel, condition, dependent);
    }
  }

  private final Term clause;
  private final Runnable checkpoint;
  private final Term head;
  private final Term body;
  private final Map<Goal, Origin> origins = new IdentityHashMap<>(2);

  /** The last that was met, which a goal without one takes. */
  private @Nullable Origin origin;

  private int nesting;
  private boolean hasForks;
  private boolean callsOnly;

  private int size;

  /** Whether the clause has shared parts; null until a large argument makes that matter. */
  private @Nullable Boolean hasSharing;

  /** The variable that stands for each large argument of a clause with shared parts. */
  private final Map<Term, Term> standIns = new LinkedHashMap<>();

  private Normalizer(Term clause, Runnable checkpoint) {
    this.clause = clause;
    this.checkpoint = checkpoint;
    boolean rule = clause.is(":-", 2);
    head = rule ? ((Struct) clause).arg(0) : clause;
    body = rule ? ((Struct) clause).arg(1) : Atom.TRUE;
  }

  public static NormalClause clause(Term clause, Runnable checkpoint) {
    return new Normalizer(clause, checkpoint).normalize();
  }

  public static boolean hasForks(Term clause) {
    Normalizer normalizer = new Normalizer(clause, ProcedureWriter.UNINTERRUPTED);
    normalizer.hasSharing = false;
    normalizer.normalize();
    return normalizer.hasForks;
  }

  private NormalClause normalize() {
    Var level = new Var("Level");
    origin = head.origin();
    Goal goal = goal(body, new Scope(null, level, null, List.of()));
    List<Term> arguments = arguments(head);
    return new NormalClause(
        arguments,
        standIns.isEmpty() ? goal : afterSharedTerms(goal),
        level,
        head.origin(),
        origins);
  }

  /** Large arguments are built first and as one term, so that what they share is there once. */
  private Goal afterSharedTerms(Goal goal) {
    Term terms = new Struct("$shared", standIns.keySet().toArray(new Term[0]));
    Term variables = new Struct("$shared", standIns.values().toArray(new Term[0]));
    List<Goal> goals = new ArrayList<>();
    goals.add(new Goal.Inline(Goal.Builtin.UNIFY, List.of(terms, variables)));
    goals.addAll(goal.conjuncts());
    return new Goal.And(goals);
  }

  /** The size is that of the tree, so it does not depend on which parts a copy has kept shared. */
  private void grow(int cells) {
    checkpoint.run();
    size += cells;
    if (size > WamCode.MAX_CLAUSE_SIZE) {
      throw CompileError.limit("max_clause_size");
    }
  }

  private Goal goal(Term term, Scope scope) {
    if (++nesting > MAX_NESTING) {
      throw CompileError.limit("max_nesting");
    }
    grow(BRANCH_SIZE);
    List<Goal> goals = new ArrayList<>();
    for (Term conjunct : conjuncts(term)) {
      Origin own = conjunct.origin() == null ? origin : conjunct.origin();
      origin = own;
      Goal single = single(conjunct, scope);
      if (own != null) {
        origins.putIfAbsent(single, own);
      }
      if (single instanceof Goal.And and) {
        goals.addAll(and.goals());
      } else {
        goals.add(single);
      }
    }
    nesting--;
    return goals.size() == 1 ? goals.get(0) : new Goal.And(goals);
  }

  @SuppressWarnings("ReferenceEquality")
  private Goal single(Term term, Scope scope) {
    if (term instanceof Var) {
      return new Goal.Call(new Detail.Callee(scope.module(), "call", 1), List.of(term));
    } else if (term instanceof Atom atom) {
      return switch (atom.name()) {
        case "true" -> new Goal.And(List.of());
        case CALLS_ONLY -> {
          callsOnly = true;
          yield new Goal.And(List.of());
        }
        case "fail", "false" ->
            // The branch that a construct lacks is no goal of the program's.
            callsOnly && atom != Atom.FAIL
                ? new Goal.Call(new Detail.Callee(scope.module(), atom.name(), 0), List.of())
                : new Goal.Fail();
        case "!" -> new Goal.Cut(scope.level());
        default -> new Goal.Call(new Detail.Callee(scope.module(), atom.name(), 0), List.of());
      };
    } else if (term instanceof Struct struct) {
      Goal control = control(struct, scope);
      return control != null ? control : call(struct, scope);
    }
    throw CompileError.notCallable(body);
  }

  private @Nullable Goal control(Struct term, Scope scope) {
    Term first = term.arg(0);
    if (term.is("\\+", 1)) {
      return opaque(first, Atom.FAIL, Atom.TRUE, scope);
    } else if (term.is("once", 1)) {
      return opaque(first, Atom.TRUE, Atom.FAIL, scope);
    } else if (term.arity() != 2) {
      return null;
    }
    Term second = term.arg(1);
    return switch (term.name()) {
      case ";" ->
          first.is("->", 2) || first.is("*->", 2)
              ? ifThenElse((Struct) first, second, scope)
              : new Goal.Or(goal(first, scope), goal(second, scope));
      case "->", "*->" -> ifThenElse(term, Atom.FAIL, scope);
      case "&" -> fork(first, second, scope);
      case "=>" -> cge(first, second, scope);
      case ":" ->
          first instanceof Atom module
              ? goal(
                  second,
                  new Scope(module.name(), scope.level(), scope.condition(), scope.dependent()))
              : new Goal.Call(new Detail.Callee(scope.module(), "call", 1), List.of(term));
      default -> null;
    };
  }

  private Goal fork(Term left, Term right, Scope scope) {
    hasForks = true;
    return new Goal.Fork(
        goal(left, scope),
        goal(right, scope),
        new Var("Fork"),
        scope.condition(),
        scope.dependent());
  }

  /** The argument of a predicate is not part of the body: if it is bad, that shows when it runs. */
  private Goal opaque(Term condition, Term then, Term otherwise, Scope scope) {
    int depth = nesting;
    try {
      return ifThenElse(new Struct("->", condition, then), otherwise, scope);
    } catch (CompileError e) {
      if (!e.formal().is("type_error", 2)) {
        throw e;
      }
      nesting = depth;
      return ifThenElse(new Struct("->", new Struct("call", condition), then), otherwise, scope);
    }
  }

  private Goal ifThenElse(Struct arrow, Term otherwise, Scope scope) {
    Var local = new Var("Local");
    return new Goal.If(
        goal(arrow.arg(0), scope.cuttingTo(local)),
        goal(arrow.arg(1), scope),
        goal(otherwise, scope),
        arrow.name().equals("*->"),
        new Var("Outer"),
        local);
  }

  /** The tests of a CGE become an if-then-else that leaves their outcome in a variable. */
  private Goal cge(Term tests, Term goals, Scope scope) {
    List<Goal> checks = new ArrayList<>();
    List<Var> dependent = new ArrayList<>(scope.dependent());
    for (Term test : conjuncts(tests)) {
      if (test.is("dep", 1)) {
        int before = dependent.size();
        dependent.addAll(VariableUses.occurrences(test));
        grow(Math.min(dependent.size() - before, TermCompiler.LARGE));
      } else if (!test.is("true", 0)) {
        Condition condition = test instanceof Struct s ? Condition.of(s.name(), s.arity()) : null;
        if (condition == null) {
          throw CompileError.notATest(test);
        }
        checks.add(new Goal.Test(condition, arguments(test), true));
      }
    }
    if (checks.isEmpty()) {
      return goal(goals, new Scope(scope.module(), scope.level(), scope.condition(), dependent));
    }
    checks.add(0, new Goal.Test(Condition.SHARING, List.of(), true));
    Var outcome = new Var("Tests");
    List<Goal> all = new ArrayList<>();
    all.add(
        new Goal.If(
            new Goal.And(checks),
            new Goal.Inline(Goal.Builtin.UNIFY, List.of(outcome, Atom.TRUE)),
            new Goal.Inline(Goal.Builtin.UNIFY, List.of(outcome, Atom.FAIL)),
            false,
            new Var("Outer"),
            new Var("Local")));
    Scope inner = new Scope(scope.module(), scope.level(), outcome, dependent);
    all.addAll(goal(goals, inner).conjuncts());
    return new Goal.And(all);
  }

  private Goal call(Struct term, Scope scope) {
    List<Term> args = arguments(term);
    if (callsOnly) {
      return new Goal.Call(new Detail.Callee(scope.module(), term.name(), term.arity()), args);
    }
    Condition condition = Condition.of(term.name(), term.arity());
    if (condition != null && !condition.onlySteers()) {
      return new Goal.Test(condition, args, false);
    }
    Goal.Builtin builtin =
        switch (term.name()) {
          case "=" -> term.arity() == 2 ? Goal.Builtin.UNIFY : null;
          case "is" -> term.arity() == 2 ? Goal.Builtin.IS : null;
          case "arg" -> term.arity() == 3 ? Goal.Builtin.ARG : null;
          case "functor" -> term.arity() == 3 ? Goal.Builtin.FUNCTOR : null;
          case "compare" -> term.arity() == 3 ? Goal.Builtin.COMPARE : null;
          default -> null;
        };
    return builtin != null
        ? new Goal.Inline(builtin, args)
        : new Goal.Call(new Detail.Callee(scope.module(), term.name(), term.arity()), args);
  }

  private List<Term> conjuncts(Term term) {
    List<Term> conjuncts = new ArrayList<>();
    Term rest = term;
    while (rest instanceof Struct pair && pair.is(",", 2) && !pair.arg(0).is(",", 2)) {
      grow(1);
      conjuncts.add(pair.arg(0));
      rest = pair.arg(1);
    }
    if (!rest.is(",", 2)) {
      grow(1);
      conjuncts.add(rest);
      return conjuncts;
    }
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(rest);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next instanceof Struct struct && struct.is(",", 2)) {
        pending.push(struct.arg(1));
        pending.push(struct.arg(0));
      } else {
        grow(1);
        conjuncts.add(next);
      }
    }
    return conjuncts;
  }

  private List<Term> arguments(Term term) {
    List<Term> args = new ArrayList<>();
    if (term instanceof Struct struct) {
      if (struct.arity() > WamCode.MAX_ARITY) {
        throw CompileError.limit("max_procedure_arity");
      }
      for (int i = 0; i < struct.arity(); i++) {
        args.add(argument(struct.arg(i)));
      }
    }
    return args;
  }

  private Term argument(Term term) {
    int room = TermCompiler.room(term, TermCompiler.LARGE);
    grow(1 + TermCompiler.LARGE - Math.max(room, 0));
    if (room >= 0) {
      return term;
    }
    if (hasSharing == null) {
      hasSharing = Sharing.isIn(clause);
    }
    return hasSharing ? standIns.computeIfAbsent(term, unused -> new Var("Shared")) : term;
  }
}
