package dev.andiamo.engine.program;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.terms.StoredTerm;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a procedure of each lambda that a static clause gives to maplist/N and its kin, so that the
 * loop need not copy it for each element. Guarded by the program's lock.
 *
 * <p>A variable that occurs only inside such lambdas is never bound, so it is local to the
 * procedure. One that occurs elsewhere too is passed in: if the lambda does not declare it shared,
 * that is the same as copying it only while it is ground. Where it is not, or the program has its
 * own loop or {@code >>}, the loop gets the lambda as it was written.
 */
final class LambdaLoops {
  static final String HOME = "$lambdas";

  /** A larger clause is left as it is, which bounds the recursion here. */
  private static final int MAX_CELLS = 1000;

  /** A goal whose first argument is {@code Free/Parameters>>Body}. */
  private record Loop(Struct goal, Term free, List<Term> parameters, Term body) {}

  private final Program program;

  /** Of the procedure that is being compiled. */
  private Parts parts = new Parts();

  /** The name for each clause, by its cells: compiling a caller again makes no more. */
  private final Map<LongBuffer, String> names = new HashMap<>();

  LambdaLoops(Program program) {
    this.program = program;
  }

  Term rewrite(PrologModule module, Term clause, Parts ofProcedure) {
    parts = ofProcedure;
    return rewrite(module, clause);
  }

  private Term rewrite(PrologModule module, Term clause) {
    if (!(clause instanceof Struct rule)
        || !Compiler.isOrdinary(rule)
        || !hasLoop(rule.arg(1))
        || room(rule, MAX_CELLS) < 0) {
      return clause;
    }
    Set<Term> outside = variables(rule.arg(0), new HashSet<>());
    noteOutside(rule.arg(1), outside);
    return new Struct(":-", rule.arg(0), rewrite(module, rule.arg(1), outside));
  }

  private static boolean isConstruct(Term goal) {
    return goal.is(",", 2)
        || goal.is(";", 2)
        || goal.is("->", 2)
        || goal.is("*->", 2)
        || goal.is("\\+", 1);
  }

  private static boolean hasLoop(Term body) {
    return body instanceof Struct goal
        && (isConstruct(goal)
            ? hasLoop(goal.arg(0)) || (goal.arity() == 2 && hasLoop(goal.arg(1)))
            : loopOf(goal) != null);
  }

  private static @Nullable Loop loopOf(Term term) {
    if (!(term instanceof Struct goal)
        || !(goal.arg(0) instanceof Struct lambda)
        || !lambda.is(">>", 2)) {
      return null;
    }
    int given =
        switch (goal.name()) {
          case "maplist", "foldl" -> goal.arity() - 1;
          case "include", "exclude" -> goal.arity() == 3 ? 1 : 0;
          case "partition" -> goal.arity() == 4 ? 1 : 0;
          case "convlist" -> goal.arity() == 3 ? 2 : 0;
          default -> 0;
        };
    Term free = Atom.NIL;
    Term rest = lambda.arg(0);
    if (rest instanceof Struct pair && pair.is("/", 2)) {
      free = pair.arg(0);
      rest = pair.arg(1);
    }
    List<Term> parameters = new ArrayList<>();
    for (;
        rest instanceof Struct cell && cell.is(".", 2) && parameters.size() < given;
        rest = cell.arg(1)) {
      parameters.add(cell.arg(0));
    }
    return given > 0
            && parameters.size() == given
            && rest.equals(Atom.NIL)
            && Compiler.isOrdinary(new Struct(":-", Atom.TRUE, lambda.arg(1)))
        ? new Loop(goal, free, parameters, lambda.arg(1))
        : null;
  }

  private static void noteOutside(Term body, Set<Term> outside) {
    Loop loop = loopOf(body);
    if (loop != null) {
      variables(loop.free, outside);
      for (int i = 1; i < loop.goal.arity(); i++) {
        variables(loop.goal.arg(i), outside);
      }
    } else if (body instanceof Struct goal && isConstruct(goal)) {
      for (int i = 0; i < goal.arity(); i++) {
        noteOutside(goal.arg(i), outside);
      }
    } else {
      variables(body, outside);
    }
  }

  private Term rewrite(PrologModule module, Term body, Set<Term> outside) {
    Loop loop = loopOf(body);
    if (loop != null) {
      return rewrite(module, loop, outside);
    }
    if (!(body instanceof Struct goal) || !isConstruct(goal)) {
      return body;
    }
    Term[] goals = new Term[goal.arity()];
    for (int i = 0; i < goals.length; i++) {
      goals[i] = rewrite(module, goal.arg(i), outside);
    }
    return new Struct(goal.name(), goals);
  }

  private Term rewrite(PrologModule module, Loop loop, Set<Term> outside) {
    Struct goal = loop.goal;
    Set<Term> passed = variables(goal.arg(0), new LinkedHashSet<>());
    passed.retainAll(outside);
    Set<Term> declared = variables(loop.free, new HashSet<>());
    Term usable =
        new Struct(
            "$is_library_loop",
            new Atom(module.name()),
            new Atom(goal.name()),
            Int.of(goal.arity()),
            Int.of(loop.parameters.size()));
    for (Term variable : passed) {
      usable =
          declared.contains(variable)
              ? usable
              : new Struct(",", usable, new Struct("ground", variable));
    }
    List<Term> arguments = new ArrayList<>(passed);
    arguments.addAll(loop.parameters);
    String name = define(module, arguments.toArray(new Term[0]), loop);
    Term closure =
        passed.isEmpty() ? new Atom(name) : new Struct(name, passed.toArray(new Term[0]));
    Var chosen = new Var("Closure");
    Term compiled = new Struct("=", chosen, new Struct(":", new Atom(HOME), closure));
    Term choice =
        new Struct(";", new Struct("->", usable, compiled), new Struct("=", chosen, goal.arg(0)));
    Term[] given = new Term[goal.arity()];
    for (int i = 0; i < given.length; i++) {
      given[i] = i == 0 ? chosen : goal.arg(i);
    }
    return new Struct(",", choice, new Struct(goal.origin(), goal.name(), given));
  }

  private String define(PrologModule module, Term[] arguments, Loop loop) {
    Term inner = rewrite(module, new Struct(":-", new Struct(">>", arguments), loop.body));
    Struct clause = (Struct) module.forCompiler(inner);
    Term qualified = new Struct(":", new Atom(module.name()), clause.arg(1));
    LongBuffer key =
        LongBuffer.wrap(
            StoredTerm.of(
                    program.constants(),
                    new Struct(".", Struct.list(List.of(arguments), Atom.NIL), qualified),
                    new Str(parts.next(loop.goal)))
                .cells());
    String name = names.get(key);
    if (name == null) {
      name = "$lambda" + names.size();
      names.put(key, name);
      PrologModule home = program.module(HOME);
      home.markLibrary();
      List<Term> clauses =
          List.of(new Struct(":-", new Struct(loop.goal.origin(), name, arguments), qualified));
      Procedure procedure = home.define(name, arguments.length);
      procedure.setLazyClauses(() -> clauses);
      // Once it is stored, the constants of the key are kept.
      procedure.store();
    } else {
      Objects.requireNonNull(program.module(HOME).own(name, arguments.length))
          .moveTo(new Struct(loop.goal.origin(), name, arguments), qualified);
    }
    return name;
  }

  private static Set<Term> variables(Term term, Set<Term> found) {
    if (term instanceof Var) {
      found.add(term);
    } else if (term instanceof Struct struct) {
      for (int i = 0; i < struct.arity(); i++) {
        variables(struct.arg(i), found);
      }
    }
    return found;
  }

  private static int room(Term term, int cells) {
    int left = cells - 1;
    for (int i = 0; term instanceof Struct struct && i < struct.arity() && left >= 0; i++) {
      left = room(struct.arg(i), left);
    }
    return left;
  }
}
