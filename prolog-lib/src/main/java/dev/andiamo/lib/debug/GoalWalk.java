package dev.andiamo.lib.debug;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.debug.MetaArguments.Passed;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the goals that a body shows: inside control constructs, closures, lambdas and
 * grammars.
 */
abstract class GoalWalk {
  /** A term that is yet to be looked at, and the term that it is an argument of. */
  private record Part(PrologModule module, Term term, Use use, Struct holder) {}

  private final MetaArguments metaArguments;
  private final Runnable checkpoint;
  private final Deque<Part> pending = new ArrayDeque<>();
  private final Set<Part> seen = new HashSet<>();

  /** The last that was met, which a goal without one takes. */
  private @Nullable Origin origin;

  GoalWalk(MetaArguments metaArguments, Runnable checkpoint) {
    this.metaArguments = metaArguments;
    this.checkpoint = checkpoint;
  }

  /** A call finds no procedure. */
  void unknown(PrologModule module, Indicator predicate, @Nullable Origin place) {}

  /** A goal creates the predicate, or allows for its absence. */
  void provided(Indicator predicate) {}

  /** A variable stands where a goal, a closure or a clause is needed. */
  void variable(Term variable, Struct holder, Passed passed) {}

  final void body(PrologModule module, Struct rule) {
    origin = rule.arg(0).origin();
    seen.clear();
    pending.push(new Part(module, rule.arg(1), Use.GOAL, rule));
    while (!pending.isEmpty()) {
      checkpoint.run();
      Part part = pending.pop();
      if (seen.add(part)) {
        origin = part.term.origin() == null ? origin : part.term.origin();
        visit(part);
      }
    }
  }

  private void visit(Part part) {
    Term term = part.term;
    if (term instanceof Var) {
      variable(term, part.holder, new Passed(part.use, part.module));
    } else if (term instanceof Struct qualified && term.is(":", 2)) {
      if (qualified.arg(0) instanceof Atom name) {
        push(part.module.program().module(name.name()), qualified, 1, part.use);
      } else if (part.use.kind() == Use.Kind.ASSERT || part.use.kind() == Use.Kind.DECLARE) {
        push(part.module, qualified, 1, part.use);
      }
    } else if (term instanceof Struct || term instanceof Atom) {
      switch (part.use.kind()) {
        case CALL -> call(part.module, term, part.use.extra());
        case GRAMMAR -> grammar(part.module, term);
        case ASSERT -> clause(part.module, term);
        case DECLARE -> declaration(part.module, term);
      }
    }
  }

  private void push(PrologModule module, Struct holder, int index, Use use) {
    pending.push(new Part(module, holder.arg(index), use, holder));
  }

  private void call(PrologModule module, Term goal, int extra) {
    Indicator written = Indicator.ofHead(goal);
    Indicator called = new Indicator(written.name(), written.arity() + extra);
    Procedure procedure = module.resolve(called.name(), called.arity());
    if (extra == 0 && goal.is("^", 2)) {
      push(module, (Struct) goal, 1, Use.GOAL);
    } else if (procedure == null) {
      unknown(module, called, origin);
    } else if (goal instanceof Struct struct) {
      arguments(module, struct, procedure);
    }
  }

  private void arguments(PrologModule module, Struct goal, Procedure procedure) {
    boolean isLibrarys = procedure.module().isLibrary();
    if (isLibrarys && goal.name().equals(">>")) {
      Term head = goal.arg(0);
      int parameters = length(head.is("/", 2) ? Terms.arg(head, 1) : head);
      if (goal.arity() >= 2 && parameters >= 0 && parameters <= procedure.arity() - 2) {
        push(module, goal, 1, Use.closure(procedure.arity() - 2 - parameters));
      }
    } else if (isLibrarys && goal.is("apply", 2) && length(goal.arg(1)) >= 0) {
      push(module, goal, 0, Use.closure(length(goal.arg(1))));
    } else {
      Map<Integer, Passed> uses = metaArguments.of(procedure);
      for (int i = goal.arity() - 1; i >= 0; i--) {
        Passed passed = uses.get(i);
        if (passed != null) {
          push(Objects.requireNonNullElse(passed.module(), module), goal, i, passed.use());
        }
      }
    }
  }

  /** Negative unless it is a proper list. */
  private static int length(Term list) {
    int length = 0;
    Term rest = list;
    for (; rest.is(".", 2); rest = Terms.arg(rest, 1)) {
      length++;
    }
    return rest.is("[]", 0) ? length : -1;
  }

  private void grammar(PrologModule module, Term body) {
    Indicator name = Indicator.ofHead(body);
    switch (name.name() + "/" + name.arity()) {
      case "./2", "[]/0", "!/0", "{}/0" -> {}
      case "{}/1" -> push(module, (Struct) body, 0, Use.GOAL);
      case "=>/2" -> push(module, (Struct) body, 1, Use.GRAMMAR);
      case ",/2", ";/2", "|/2", "->/2", "*->/2", "&/2", "\\+/1" -> {
        for (int i = name.arity() - 1; i >= 0; i--) {
          push(module, (Struct) body, i, Use.GRAMMAR);
        }
      }
      default -> call(module, body, 2);
    }
  }

  private void clause(PrologModule module, Term clause) {
    if (clause instanceof Struct rule && (rule.is(":-", 2) || rule.is("=>", 2))) {
      push(module, rule, 1, Use.GOAL);
      push(module, rule.arg(0).is(",", 2) ? (Struct) rule.arg(0) : rule, 0, Use.ASSERT);
    } else {
      provided(Indicator.ofHead(clause));
    }
  }

  private void declaration(PrologModule module, Term term) {
    if (!(term instanceof Struct pair) || pair.arity() != 2) {
      return;
    } else if (pair.is(",", 2) || pair.is(".", 2) || pair.is("as", 2)) {
      push(module, pair, 1, Use.DECLARE);
      push(module, pair, 0, Use.DECLARE);
      return;
    }
    Term name = pair.arg(0).is(":", 2) ? Terms.arg(pair.arg(0), 1) : pair.arg(0);
    if (name instanceof Atom atom && pair.arg(1) instanceof Int arity) {
      provided(new Indicator(atom.name(), arity.value().intValue() + (pair.is("//", 2) ? 2 : 0)));
    }
  }
}
