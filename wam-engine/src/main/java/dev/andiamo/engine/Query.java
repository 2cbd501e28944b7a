package dev.andiamo.engine;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A goal and its answers, one at a time. The caller's thread and the leftmost task take turns with
 * its fields.
 */
public final class Query implements AutoCloseable {
  /** The ball of a cancelled query, which catch/3 lets pass. */
  public static final Atom ABORTED = new Atom("$aborted");

  private final Machine machine;
  private final Term goal;
  private final Map<Var, Long> variables = new LinkedHashMap<>();
  private final Map<Var, Term> values = new IdentityHashMap<>();

  private boolean alternatives = true;
  private boolean answered;
  private boolean ended;
  private @Nullable RuntimeException outcome;

  /** For when the thread that waits for an answer is interrupted. Not a lambda, for start-up. */
  final Runnable canceller =
      new Runnable() {
        @Override
        public void run() {
          cancel();
        }
      };

  final Job job;

  Query(Machine machine, Term goal, Job job) {
    this.machine = machine;
    this.goal = goal;
    this.job = job;
  }

  /** The query that a built-in runs in. */
  public static Query of(Context w) {
    return Machine.of(w).running();
  }

  /** Runs to the next answer. Throws {@link Uncaught} or {@link Halt}. */
  public boolean next() {
    answered = false;
    if (!ended && alternatives) {
      machine.run(this);
    }
    if (!answered || !alternatives) {
      end();
    }
    RuntimeException thrown = outcome;
    outcome = null;
    if (thrown != null) {
      throw thrown;
    }
    return answered;
  }

  /** The value of a variable of the goal in the current answer. */
  public Term value(Var variable) {
    Term value = values.get(variable);
    if (value == null && variables.containsKey(variable)) {
      throw new Uncaught(StoredTerm.cyclicError());
    }
    return value == null ? variable : value;
  }

  public boolean hasAlternatives() {
    return alternatives && !ended;
  }

  /** Makes the query throw the ball at its next poll. Any thread. */
  public void interrupt(Term ball) {
    job.interrupt(ball);
  }

  /** Takes back an interrupt, and says whether it had not been thrown yet. */
  public boolean withdraw(Term ball) {
    return job.withdraw(ball);
  }

  /** Ends the query with a ball that it cannot catch. Any thread. */
  public void cancel() {
    interrupt(ABORTED);
  }

  /** Frees the query, after running the cleanup handlers that its choice points hold. */
  @Override
  public void close() {
    if (!ended && job.hasHandlers() && !machine.isClosed()) {
      cancel();
      machine.run(this);
      outcome = null;
    }
    end();
  }

  private void end() {
    if (!ended) {
      ended = true;
      machine.discard(this);
    }
  }

  int start(Cpu w) {

    variables.clear();
    long term = w.build(goal, variables);
    long[] cells = new long[variables.size()];
    int count = 0;
    for (long variable : variables.values()) {
      cells[count++] = variable;
    }
    long answer = w.struct(Atoms.NIL, cells);
    Frames.allocate(w, w.labels.frameCells(Label.QUERY_END));
    Frames.setSlot(w, 0, answer);
    w.cp = Label.QUERY_END;
    w.x[0] = term;
    return Label.CALL;
  }

  boolean answer(Cpu w) {
    values.clear();
    Map<Integer, Var> shared = new HashMap<>();
    int index = 0;
    for (Var variable : variables.keySet()) {
      try {
        values.put(variable, w.detach(w.arg(Frames.slot(w, 0), index++), shared));
      } catch (PrologError e) {
        // A cyclic value has no detached form; asking for it says so.
        if (!e.isFormal()) {
          throw e;
        }
      }
    }
    alternatives = Levels.anyAbove(w, Cell.smallInt(-1));
    return true;
  }

  void stopped(Task last, boolean withAnswer) {
    job.parkAs(last);
    answered = withAnswer;
  }

  void endWith(RuntimeException thrown) {
    outcome = thrown;
  }

  boolean isAbort(StoredTerm ball) {
    return ball.isAtom(machine.constants().atom(ABORTED.name()));
  }
}
