package dev.andiamo.engine;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.control.Control;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A goal and its answers, one at a time. The caller's thread and the leftmost task take turns with
 * its fields; only the interrupts are shared.
 */
public final class Query implements AutoCloseable {
  /** The ball of a cancelled query, which catch/3 lets pass. */
  public static final Atom ABORTED = new Atom("$aborted");

  private final Machine machine;
  private final Term goal;
  private final Map<Var, Long> variables = new LinkedHashMap<>();
  private final Map<Var, Term> values = new IdentityHashMap<>();
  private final ArrayDeque<Term> interrupts = new ArrayDeque<>();
  private volatile boolean interrupted;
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

  /** The task that last ran it. */
  Task task;

  /**
   * While another query has the machine: places in lasting terms, each with what this one put
   * there.
   */
  final LongStack hidden = new LongStack();

  /** The cleanup handlers that have yet to run. */
  int cleanups;

  Query(Machine machine, Term goal, Task task) {
    this.machine = machine;
    this.goal = goal;
    this.task = task;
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
    synchronized (interrupts) {
      interrupts.add(ball);
      interrupted = true;
    }
    machine.interrupt();
  }

  /** Takes back an interrupt, and says whether it had not been thrown yet. */
  @SuppressWarnings("ReferenceEquality") // Two time limits have equal balls.
  public boolean withdraw(Term ball) {
    synchronized (interrupts) {
      return interrupts.removeIf(each -> each == ball);
    }
  }

  /** Ends the query with a ball that it cannot catch. Any thread. */
  public void cancel() {
    interrupt(ABORTED);
  }

  /** Frees the query, after running the cleanup handlers that its choice points hold. */
  @Override
  public void close() {
    if (!ended && cleanups > 0 && !machine.isClosed()) {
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

  int start(Worker w) {

    variables.clear();
    long term = w.build(goal, variables);
    long[] cells = new long[variables.size()];
    int count = 0;
    for (long variable : variables.values()) {
      cells[count++] = variable;
    }
    long answer = w.struct(Atoms.NIL, cells);
    w.allocate(Control.frameCellsAt(Label.QUERY_END));
    w.setSlot(0, answer);
    w.cp = Label.QUERY_END;
    w.x[0] = term;
    return Label.CALL;
  }

  /** Where the query goes on after an answer: a waiting interrupt comes before backtracking. */
  int resume(Worker w) {
    Term ball = takeInterrupt();
    return ball == null ? Label.FAIL : w.executor.raise(StoredTerm.of(machine.constants(), ball));
  }

  boolean answer(Worker w) {
    values.clear();
    Map<Integer, Var> shared = new HashMap<>();
    int index = 0;
    for (Var variable : variables.keySet()) {
      try {
        values.put(variable, w.detach(w.arg(w.slot(0), index++), shared));
      } catch (PrologError e) {
        // A cyclic value has no detached form; asking for it says so.
        if (!e.isFormal()) {
          throw e;
        }
      }
    }
    alternatives = w.choices.anyAbove(Cell.smallInt(-1));
    return true;
  }

  void stopped(Task last, boolean withAnswer) {
    task = last;
    answered = withAnswer;
  }

  void endWith(RuntimeException thrown) {
    outcome = thrown;
  }

  boolean isAbort(StoredTerm ball) {
    return ball.isAtom(machine.constants().atom(ABORTED.name()));
  }

  boolean isInterrupted() {
    return interrupted;
  }

  @Nullable Term takeInterrupt() {
    if (!interrupted) {
      return null;
    }
    synchronized (interrupts) {
      Term ball = interrupts.poll();
      interrupted = !interrupts.isEmpty();
      return ball;
    }
  }
}
