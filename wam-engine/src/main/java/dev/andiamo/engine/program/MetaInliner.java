package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.terms.TermKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes a static clause of a program, and gives one whose calls of the library's meta-predicates
 * need no meta-call, where the clause shows their goals:
 *
 * <ul>
 *   <li>forall/2, ignore/1 and not/1 become control constructs;
 *   <li>maplist/N, foldl/N, include/3 and exclude/3 become calls of a loop that is made for the
 *       closure's predicate;
 *   <li>a control construct that findall/3 or its kin is to call becomes a procedure.
 * </ul>
 *
 * Used under the program's lock. Each name that it has taken to be the library's is noted in its
 * link.
 */
final class MetaInliner {
  static final String HOME = "$inlined";

  /** It goes no deeper into a clause, and takes no larger goal out of one. */
  private static final int MAX_DEPTH = 500;

  private static final int MAX_GOAL_SIZE = 400;
  private static final int MAX_LISTS = 4;
  private static final int MAX_ARGUMENTS = 16;
  private static final Atom NIL = new Atom("[]");

  /** Closures that are more than the name of a predicate. */
  private static final Set<String> SPECIAL =
      Set.of(
          ",", ";", "->", "*->", "&", "=>", ":", "\\+", "once", "!", ">>", "\\", "^", "arg", "&>",
          "<&");

  private final PrologModule module;
  private final Parts parts;

  /** While a goal is being spelt: its variables, and how much more of it may be read. */
  private final List<Term> variables = new ArrayList<>();

  private int room;

  MetaInliner(PrologModule module, Parts parts) {
    this.parts = parts;
    this.module = module;
  }

  Term clause(Term clause) {
    if (!(clause instanceof Struct rule) || !rule.is(":-", 2)) {
      return clause;
    }
    Term body = goal(rule.arg(1), 0);
    return isSame(body, rule.arg(1)) ? clause : new Struct(":-", rule.arg(0), body);
  }

  @SuppressWarnings("ReferenceEquality") // What is not rewritten is not copied.
  private static boolean isSame(Term first, Term second) {
    return first == second;
  }

  private static boolean isConstruct(Term term) {
    return term.is(",", 2)
        || term.is(";", 2)
        || term.is("->", 2)
        || term.is("*->", 2)
        || term.is("\\+", 1)
        || term.is("once", 1);
  }

  private Term goal(Term term, int depth) {
    if (!(term instanceof Struct goal) || depth > MAX_DEPTH) {
      return term;
    } else if (isConstruct(goal)) {
      Term first = goal(goal.arg(0), depth + 1);
      if (goal.arity() == 1) {
        return isSame(first, goal.arg(0)) ? goal : new Struct(goal.name(), first);
      }
      Term second = goal(goal.arg(1), depth + 1);
      return isSame(first, goal.arg(0)) && isSame(second, goal.arg(1))
          ? goal
          : new Struct(goal.origin(), goal.name(), first, second);
    }
    int arity = goal.arity();
    return switch (goal.name()) {
      case "forall" -> arity == 2 ? construct(goal, depth) : goal;
      case "ignore", "not" -> arity == 1 ? construct(goal, depth) : goal;
      case "maplist" -> loop(goal, arity - 1);
      case "foldl" -> loop(goal, arity - 3);
      case "include", "exclude" -> arity == 3 ? loop(goal, 1) : goal;
      case "findall" -> arity == 3 || arity == 4 ? withProcedure(goal, 1, depth) : goal;
      case "aggregate_all" -> arity == 3 ? withProcedure(goal, 1, depth) : goal;
      case "catch" -> arity == 3 ? withProcedure(goal, 0, depth) : goal;
      default -> goal;
    };
  }

  private boolean isLibrarys(Struct goal) {
    return module.link(goal.name(), goal.arity()).assumeLibrarys();
  }

  /**
   * Whether it compiles to what a call of it would run: no goal in it is a variable, which could
   * turn out to be a cut.
   */
  private static boolean isPlain(Term goal, int depth) {
    if (goal instanceof Struct construct && isConstruct(goal)) {
      return depth < MAX_DEPTH
          && isPlain(construct.arg(0), depth + 1)
          && (construct.arity() == 1 || isPlain(construct.arg(1), depth + 1));
    }
    return goal instanceof Atom
        || (goal instanceof Struct call
            && call.arity() <= WamCode.MAX_ARITY
            && (call.is("arg", 3) || !SPECIAL.contains(call.name())));
  }

  private Term construct(Struct goal, int depth) {
    for (int i = 0; i < goal.arity(); i++) {
      if (!(goal.arg(i) instanceof Var) && !isPlain(goal.arg(i), depth)) {
        return goal;
      }
    }
    if (!isLibrarys(goal)) {
      return goal;
    }
    Term first = goal(goal.arg(0), depth + 1);
    if (goal.name().equals("ignore")) {
      return either(first, Atom.TRUE, Atom.TRUE);
    }
    return new Struct(
        "\\+",
        goal.arity() == 1
            ? first
            : new Struct(",", first, new Struct("\\+", goal(goal.arg(1), depth + 1))));
  }

  private static Term either(Term condition, Term then, Term otherwise) {
    return new Struct(";", new Struct("->", condition, then), otherwise);
  }

  /** The same call, with a procedure in place of the construct that is one of its arguments. */
  private Term withProcedure(Struct goal, int index, int depth) {
    Term construct = goal.arg(index);
    if (!isPlain(construct, depth) || !isLibrarys(goal)) {
      return goal;
    }
    Term body = goal(construct, depth + 1);
    StringBuilder name =
        new StringBuilder(module.name()).append(module.program().dialect()).append(':');
    variables.clear();
    room = MAX_GOAL_SIZE;
    if (isConstruct(body) && (!spell(body, name) || variables.size() > MAX_ARGUMENTS)) {
      return goal;
    } else if (isConstruct(body)) {
      Term head = named(goal.origin(), name.append(parts.next(goal)).toString(), variables);
      Struct rule = (Struct) module.forCompiler(new Struct(":-", head, body));
      Term own = inModule(rule.arg(1));
      Procedure earlier = module.program().module(HOME).own(name.toString(), variables.size());
      if (earlier != null) {
        earlier.moveTo(head, own);
      }
      body = define(head, List.of(new Struct(":-", head, own)));
    }
    Term[] args = arguments(goal).toArray(new Term[0]);
    args[index] = body;
    return new Struct(goal.origin(), goal.name(), args);
  }

  /** Writes a name that only the term's variants have. Returns false if it is too large. */
  private boolean spell(Term term, StringBuilder name) {
    if (--room < 0) {
      return false;
    } else if (term instanceof Var && !variables.contains(term)) {
      variables.add(term);
    }
    String text =
        switch (TermKind.of(term)) {
          case VARIABLE -> Integer.toString(variables.indexOf(term));
          case ATOM -> ((Atom) term).name();
          case INTEGER -> ((Int) term).value().toString(Character.MAX_RADIX);
          case FLOAT -> Double.toHexString(((Real) term).value());
          case STRING -> ((Str) term).value();
          case COMPOUND -> ((Struct) term).name() + "/" + ((Struct) term).arity();
        };
    name.append(TermKind.of(term).ordinal()).append(text.length()).append(':').append(text);
    for (Term argument : arguments(term)) {
      if (!spell(argument, name)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a procedure of {@link #HOME} is a loop. The others' names start with a module's. */
  static boolean isLoop(String name) {
    return name.matches("(?s)(maplist|foldl|include|exclude)/\\d+ .*");
  }

  /** The loop takes the call's other arguments, and then the closure's own. */
  private Term loop(Struct goal, int lists) {
    Term closure = goal.arg(0);
    String callee =
        closure instanceof Atom atom
            ? atom.name()
            : closure instanceof Struct struct ? struct.name() : ",";
    List<Term> given = arguments(closure);
    if (lists < 1
        || lists > MAX_LISTS
        || given.size() > MAX_ARGUMENTS
        || SPECIAL.contains(callee)
        || !isLibrarys(goal)) {
      return goal;
    }
    String name =
        goal.name()
            + "/"
            + goal.arity()
            + " "
            + module.name().length()
            + module.name()
            + ":"
            + callee;
    List<Term> args = new ArrayList<>(arguments(goal).subList(1, goal.arity()));
    args.addAll(given);
    return define(
        named(goal.origin(), name, args),
        clausesOfLoop(goal.name(), name, lists, callee, fresh(given.size())));
  }

  /** They are the library's own, with the closure's arguments in place of the closure. */
  private List<Term> clausesOfLoop(
      String kind, String name, int lists, String callee, List<Term> given) {
    List<Term> last = new ArrayList<>();
    List<Term> head = new ArrayList<>();
    List<Term> step = new ArrayList<>(given);
    List<Term> rest = fresh(lists);
    for (Term tail : rest) {
      Var element = new Var("_");
      last.add(NIL);
      head.add(new Struct(".", element, tail));
      step.add(element);
    }
    Var before = new Var("_");
    Var after = new Var("_");
    if (kind.equals("foldl")) {
      Var end = new Var("_");
      last.addAll(List.of(end, end));
      head.addAll(List.of(before, end));
      step.addAll(List.of(before, after));
      rest.addAll(List.of(after, end));
    }
    Term call = inModule(named(callee, step));
    if (kind.equals("include") || kind.equals("exclude")) {
      Term keeps = new Struct("=", before, new Struct(".", step.get(given.size()), after));
      Term drops = new Struct("=", before, after);
      call = kind.equals("include") ? either(call, keeps, drops) : either(call, drops, keeps);
      last.add(NIL);
      head.add(before);
      rest.add(after);
    }
    last.addAll(given);
    head.addAll(given);
    rest.addAll(given);
    return List.of(
        named(name, last),
        new Struct(":-", named(name, head), new Struct(",", call, named(name, rest))));
  }

  /** Defines the goal's procedure unless that has been done, and gives a call of it. */
  private Term define(Term goal, List<Term> clauses) {
    PrologModule home = module.program().module(HOME);
    home.markLibrary();
    String name = goal instanceof Struct struct ? struct.name() : ((Atom) goal).name();
    int arity = arguments(goal).size();
    if (home.own(name, arity) == null) {
      Procedure procedure = home.define(name, arity);
      for (Term clause : clauses) {
        procedure.addClause(clause, null);
      }
    }
    return new Struct(":", new Atom(HOME), goal);
  }

  private Term inModule(Term goal) {
    return new Struct(":", new Atom(module.name()), goal);
  }

  private static Term named(String name, List<Term> args) {
    return named(null, name, args);
  }

  private static Term named(@Nullable Origin origin, String name, List<Term> args) {
    return args.isEmpty()
        ? new Atom(name, origin)
        : new Struct(origin, name, args.toArray(new Term[0]));
  }

  private static List<Term> arguments(Term term) {
    List<Term> args = new ArrayList<>();
    for (int i = 0; term instanceof Struct struct && i < struct.arity(); i++) {
      args.add(struct.arg(i));
    }
    return args;
  }

  private static List<Term> fresh(int count) {
    List<Term> made = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      made.add(new Var("_"));
    }
    return made;
  }
}
