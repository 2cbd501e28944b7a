package dev.andiamo.engine;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.memory.Globals;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A bare engine with a program and write/1, for tests that need no library. */
final class Harness implements AutoCloseable {
  final Machine machine;
  final StringBuilder output = new StringBuilder();

  Harness(Settings settings, String program) {
    machine = new Machine(settings);
    define(
        "write",
        1,
        Effect.ORDERED,
        (w, args) -> {
          output.append(text(w.detach(args[0]))).append(' ');
          return true;
        });
    defineGlobals();
    consult(program);
  }

  void define(String name, int arity, Effect effect, Builtin builtin) {
    machine.program().system().define(name, arity).setBuiltin(builtin, effect);
  }

  /** Clauses, and directives of the form {@code :- dynamic(Name/Arity)}. */
  void consult(String program) {
    consult(machine.program().user(), program);
  }

  void consultInSystem(String program) {
    consult(machine.program().system(), program);
  }

  private static void consult(PrologModule module, String program) {
    for (ReadTerm read : TermReader.parseAll(program, Operators.standard())) {
      Term clause = read.term();
      if (clause.is(":-", 1)) {
        Struct indicator = (Struct) ((Struct) ((Struct) clause).arg(0)).arg(0);
        int arity = ((Int) indicator.arg(1)).value().intValue();
        module.define(((Atom) indicator.arg(0)).name(), arity).setDynamic();
        continue;
      }
      Term head = clause.is(":-", 2) ? ((Struct) clause).arg(0) : clause;
      String name = head instanceof Struct struct ? struct.name() : ((Atom) head).name();
      module
          .define(name, head instanceof Struct struct ? struct.arity() : 0)
          .addClause(clause, null);
    }
  }

  /** The first answers of {@code Template - Goal}, and then the exception that ended it, if any. */
  List<String> answers(String templateAndGoal, int most) {
    Struct pair = (Struct) TermReader.parse(templateAndGoal);
    Var answer = new Var("Answer");
    List<String> answers = new ArrayList<>();
    Term goal = new Struct(",", pair.arg(1), new Struct("=", answer, pair.arg(0)));
    try (Query query = machine.query(goal)) {
      while (answers.size() < most && query.next()) {
        answers.add(text(query.value(answer)));
      }
    } catch (Uncaught e) {
      answers.add("uncaught " + text(e.ball()));
    }
    return answers;
  }

  List<String> answers(String templateAndGoal) {
    return answers(templateAndGoal, Integer.MAX_VALUE);
  }

  long statistic(String name) {
    return machine.statistics().get(name);
  }

  static int intOf(Context w, long cell) {
    return (int) Cell.intValue(w.deref(cell));
  }

  /** Canonical text, with variables numbered in order. */
  static String text(Term term) {
    return text(term, new IdentityHashMap<>());
  }

  private static String text(Term term, Map<Var, Integer> numbers) {
    if (term instanceof Var variable) {
      numbers.putIfAbsent(variable, numbers.size());
      return "_" + numbers.get(variable);
    } else if (term.is(".", 2)) {
      StringJoiner items = new StringJoiner(",");
      Term rest = term;
      for (; rest.is(".", 2); rest = ((Struct) rest).arg(1)) {
        items.add(text(((Struct) rest).arg(0), numbers));
      }
      return "[" + items + (rest.is("[]", 0) ? "" : "|" + text(rest, numbers)) + "]";
    } else if (term instanceof Struct struct) {
      StringJoiner args = new StringJoiner(",", struct.name() + "(", ")");
      for (int i = 0; i < struct.arity(); i++) {
        args.add(text(struct.arg(i), numbers));
      }
      return args.toString();
    } else if (term instanceof Int integer) {
      return integer.value().toString();
    }
    return term instanceof Real real ? Double.toString(real.value()) : ((Atom) term).name();
  }

  @Override
  public void close() {
    machine.close();
  }

  /** What the library's global variables are made of. */
  private void defineGlobals() {
    Globals globals = machine.service(Globals.class);
    define(
        "$store_global",
        2,
        Effect.CHANGES,
        (w, args) -> {
          globals.store(w, w.deref(args[0]), args[1]);
          return true;
        });
    define(
        "$stored_global",
        2,
        Effect.READS,
        (w, args) -> {
          long value = globals.get(w, w.deref(args[0]));
          return value != Globals.NONE && w.unify(args[1], value);
        });
  }
}
