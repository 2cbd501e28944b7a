package dev.andiamo.lib.debug;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Messages;
import dev.andiamo.lib.runtime.Predicates;
import dev.andiamo.lib.runtime.Reporter;
import dev.andiamo.lib.runtime.Suggestions;
import dev.andiamo.stacksets.Atoms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds and reports the calls in a program that would find no procedure. */
public final class UndefinedCalls {
  private record Call(PrologModule module, Indicator predicate, SourcePlace caller) {}

  private final Machine machine;
  private final Runnable checkpoint;
  private final Set<Call> calls = new LinkedHashSet<>();

  /** What the program asserts or declares as it runs, in whichever module. */
  private final Set<Indicator> provided = new HashSet<>();

  private final Walk walk;

  private final class Walk extends GoalWalk {
    /** For a clause that has no text. */
    private SourcePlace whole = new SourcePlace(machine.program().user(), "", 0, "", 0);

    Walk() {
      super(new MetaArguments(checkpoint), checkpoint);
    }

    @Override
    void unknown(PrologModule module, Indicator predicate, @Nullable Origin place) {
      calls.add(new Call(module, predicate, place instanceof SourcePlace known ? known : whole));
    }

    @Override
    void provided(Indicator predicate) {
      provided.add(predicate);
    }
  }

  /** No other task may change the program meanwhile. */
  public UndefinedCalls(Machine machine, Runnable checkpoint) {
    this.machine = machine;
    this.checkpoint = checkpoint;
    this.walk = new Walk();
  }

  /**
   * Also looks at a goal that is in no clause.
   *
   * @param line 0 if it is in no file
   */
  public void add(Term goal, String file, int line) {
    PrologModule user = machine.program().user();
    walk.whole = new SourcePlace(user, "", 0, file, line);
    walk.body(user, new Struct(":-", Atom.TRUE, goal));
  }

  /** Warns of each call, in the order of the text, and gives their number. */
  public int report() {
    if (machine.service(Flags.class).atomValue("unknown").equals("fail")) {
      return 0;
    }
    for (Procedure procedure : Predicates.ofProgram(machine.program())) {
      walk.whole = SourcePlace.of(procedure);
      for (Term rule : procedure.rules()) {
        walk.body(procedure.module(), (Struct) rule);
      }
    }
    List<Call> undefined = new ArrayList<>(calls);
    undefined.removeIf(call -> provided.contains(call.predicate));
    undefined.sort(
        Comparator.<Call, String>comparing(call -> call.caller.file())
            .thenComparingInt(call -> call.caller.line()));
    Set<Indicator> explained = new HashSet<>();
    for (Call call : undefined) {
      warn(call, explained.add(call.predicate));
    }
    return undefined.size();
  }

  private void warn(Call call, boolean explains) {
    SourcePlace caller = call.caller;
    Term indicator = indicator(call.module, call.predicate);
    machine
        .service(Reporter.class)
        .report(
            Reporter.Kind.WARNING,
            new Struct("undefined_procedure", indicator),
            (caller.line() == 0 ? "" : caller.location() + ": ")
                + "Unknown procedure: "
                + Messages.show(machine, indicator)
                + (caller.name().isEmpty() ? "" : ", called by " + caller.predicate())
                + (explains ? Suggestions.forProcedure(machine, call.module, call.predicate) : ""));
  }

  /** With its module, if that is one of the program's own. */
  static Term indicator(PrologModule module, Indicator predicate) {
    return module.isLibrary() || module.atom() == Atoms.USER
        ? predicate.toTerm()
        : new Struct(":", new Atom(module.name()), predicate.toTerm());
  }
}
