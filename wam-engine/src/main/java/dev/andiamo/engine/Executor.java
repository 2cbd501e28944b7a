package dev.andiamo.engine;

import dev.andiamo.compiler.CompileError;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.code.Labels;
import dev.andiamo.engine.code.Routine;
import dev.andiamo.engine.control.Cleanup;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Processor;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.scheduler.Task;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.OutOfCells;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * An agent's trampoline. Code returns the label of what runs next; here the agent polls, takes and
 * gives up tasks, and deals with whatever interrupts an instruction. No Prolog state is in a Java
 * frame when control is here.
 */
final class Executor extends Padded implements Processor {
  /** Calls between polls when nobody asks for one; the first few after a change are closer. */
  private static final int QUANTUM = 4096;

  private static final int FIRST_QUANTUM = 3;
  private static final int SIMULATED_QUANTUM = 16;
  private static final int STRESS_QUANTUM = 3;
  private static final int PREEMPTION_ODDS = 16;

  /** Checkpoints for which a speculative built-in may keep other agents waiting. */
  private static final int GRACE = 256;

  static final Term OUT_OF_MEMORY =
      new Struct("error", new Struct("resource_error", new Atom("memory")), new Var("_"));

  private final Worker w;
  private final Scheduler scheduler;
  private final Labels labels;
  final SplittableRandom random;
  private boolean hasTask;
  private int quantum = FIRST_QUANTUM;
  private int overrun;
  private long overrunAt;

  /** The call at which memory last ran out, so that it is collected and tried again only once. */
  private long exhaustedAt = -1;

  Executor(Worker w) {
    this.w = w;
    this.scheduler = w.scheduler;
    this.labels = w.machine.program().labels();
    this.random = new SplittableRandom(scheduler.options.seed() * 1031 + w.agent.number);
  }

  @Override
  public boolean step() {
    if (!hasTask && !acquire()) {
      return false;
    }
    int label = w.resume;
    while (label != Label.STOP) {
      label = serveSafely(run(label));
    }
    return true;
  }

  /** Runs code until it asks for something of the trampoline's own. */
  private int run(int start) {
    Worker worker = w;
    Labels table = labels;
    int label = start;
    try {
      while (true) {
        if (label == Label.FAIL) {
          label = worker.backtrack();
        }
        if (label < Label.FIRST_CODE) {
          return label;
        }
        label = table.code(label).run(worker, label);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return worker.interruptedAt(label, e);
    }
  }

  /** Kept apart from {@link #run}, so that HotSpot compiles that early, small and once. */
  private int serveSafely(int label) {
    try {
      return serve(label);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return recover(label, e);
    }
  }

  private int serve(int label) {
    return switch (label) {
      case Label.STOP -> label;
      case Label.POLL -> poll();
      case Label.INTERRUPTED -> recover(w.resume, Objects.requireNonNull(w.interruption));
      case Label.RETREAT -> retreat();
      case Label.THROW -> raise(w.copier.store(w.x[0]));
      case Label.GOAL_START -> w.parallel.startGoal();
      case Label.GOAL_END -> w.parallel.endGoal();
      case Label.QUERY_START -> w.query().start(w);
      case Label.QUERY_END -> finish(w.query().answer(w));
      case Label.QUERY_NEXT -> w.query().resume(w);
      default -> throw new IllegalStateException("label " + label + " is not code");
    };
  }

  private boolean acquire() {
    if (scheduler.world.isStopping()) {
      scheduler.world.pause();
    }
    synchronized (scheduler) {
      Task task = scheduler.acquire(w.agent);
      if (task == null) {
        return false;
      }
      hasTask = true;
      w.forgetReads();
      w.parallel.begin();
      if (task.section().suspension != null) {
        thaw();
      } else {
        w.adopt();
        w.e = 0;
        w.cp = Label.STOP;
        w.resume = w.parallel.isGoal(task) ? Label.GOAL_START : Label.QUERY_START;
      }
      quantum = FIRST_QUANTUM;
      w.deadline = w.calls + quantum;
    }
    return true;
  }

  private int poll() {
    w.calls--;
    int label = w.resume;
    boolean stress = scheduler.options.stress();
    setDeadline(stress);
    Housekeeping housekeeping = w.machine.housekeeping;
    if (scheduler.world.isStopping()) {
      scheduler.world.pause();
    } else {
      housekeeping.attend(w);
    }
    if (!hasTask) {
      return Label.STOP;
    }
    Task task = w.agent.task();
    w.look();
    if (scheduler.signals.arePending(w.agent)) {
      scheduler.signals.serve(w.agent);
    }
    if (task.isDoomed()
        || (w.speculative && scheduler.leftmostWaits())
        || (stress && w.shared && random.nextInt(PREEMPTION_ODDS) == 0)) {
      task.suspendFor(Wait.AGENT, null);
      return suspend(label);
    }
    if (w.speculative && task.isHeld()) {
      task.suspendFor(Wait.MEMORY, null);
      return suspend(label);
    }
    Term ball = w.speculative ? null : w.query().takeInterrupt();
    if (ball != null) {
      return raise(StoredTerm.of(w.machine.constants(), ball));
    }
    w.parallel.publish(false);
    if (w.dependent && housekeeping.collections() > 0) {
      Parcall backlog = scheduler.streams.backlog(task);
      if (backlog != null) {
        task.suspendFor(Wait.CONSUMER, backlog);
        return suspend(label);
      }
      w.checkpoints.consider(label);
    }
    if (w.shared
        && w.machine.backtracksIntelligently()
        && IntelligentBacktracking.fails(w, label)) {
      return Label.FAIL;
    }
    w.parallel.offer(label, false);
    return scheduler.options.simulate() ? Label.STOP : label;
  }

  /** The deadline is set before any reason to poll is read, so no request is lost. */
  private void setDeadline(boolean stress) {
    if (stress) {
      quantum = 1 + random.nextInt(STRESS_QUANTUM);
    } else if (scheduler.options.simulate()) {
      quantum = SIMULATED_QUANTUM / 2 + random.nextInt(SIMULATED_QUANTUM);
    } else {
      // An interrupt may come from an idle agent, and a fork may be only a few calls away.
      quantum = w.deadline == 0 ? FIRST_QUANTUM : quantum;
      boolean wanted = scheduler.isHungry() || w.parallel.isLookingAhead();
      quantum = wanted ? Math.min(QUANTUM, 4 * quantum) : QUANTUM;
    }
    w.deadline = w.calls + 1 + quantum;
  }

  /** From inside a long built-in, where the task can only be abandoned. */
  void checkpoint() {
    Task task = w.agent.task();
    scheduler.signals.check(task);
    if (scheduler.isHungry()) {
      // A goal of few but long calls would otherwise not poll, and so keep its sibling.
      w.deadline = w.calls;
    }
    if (!w.speculative) {
      Term ball = w.query().takeInterrupt();
      if (ball != null) {
        throw PrologError.ball(ball);
      }
    } else if (scheduler.isLeftmost(task)) {
      w.look();
    } else if (scheduler.options.simulate()
        || scheduler.world.isStopping()
        || scheduler.leftmostWaits()
        || scheduler.signals.arePending(w.agent)) {
      overrun = overrunAt == w.calls ? overrun + 1 : 0;
      overrunAt = w.calls;
      if (overrun > GRACE) {
        throw task.suspendFor(Wait.LEFTMOST, null);
      }
    }
  }

  private int retreat() {
    synchronized (scheduler) {
      w.seal();
      w.section = null;
      w.parallel.forgetGoals();
      if (!scheduler.backward.retreat(w.agent)) {
        return finish(false);
      }
      w.adopt();
      return Label.FAIL;
    }
  }

  int raise(StoredTerm ball) {
    Query query = w.query();
    if (!w.choices.unwind(ball, !query.isAbort(ball))) {
      query.endWith(new Uncaught(ball.describe(w.machine.constants())));
    }
    return Label.FAIL;
  }

  /** Gives the query back to its caller, with an answer or without. */
  private int finish(boolean answered) {
    w.query().stopped(w.agent.task(), answered);
    w.parallel.end();
    w.parallel.reportForks();
    w.seal();
    leave();
    scheduler.finish(w.agent, snapshot(Label.QUERY_NEXT));
    return Label.STOP;
  }

  /** Decides what follows an instruction that threw. That decision may throw in turn. */
  private int recover(int at, Throwable first) {
    w.interruption = null;
    w.steering = false;
    int label = at == Label.POLL ? w.resume : at == Label.RETREAT ? Label.FAIL : at;
    Routine code = labels.routine(label);
    long culprit = code.culprit(label);
    int otherwise = code.whenUndecided(label);

    Throwable cause = first;
    for (int attempts = 0; ; attempts++) {
      try {
        if (w.agent.task().isDoomed()) {
          // It may have seen anything since it was signalled.
          return suspend(Label.FAIL);
        } else if (otherwise >= 0 && (cause instanceof Suspension || isFalsehood(cause))) {
          return otherwise;
        } else if (cause instanceof Suspension) {
          return suspend(code.abandon(w, label));
        } else if (cause instanceof Choices.Detour detour) {
          return Cleanup.detour(w, snapshot(label), detour.cleanup);
        } else if (cause instanceof Halt halt) {
          w.query().endWith(halt);
          w.choices.cutAll();
          return Label.FAIL;
        } else if (cause instanceof PrologError error) {
          // The ball may be made of what an open guard has built and bound, so that stays.
          w.x[0] = error.toBall(w, culprit);
          return Label.THROW;
        } else if (cause instanceof CompileError error) {
          cause = PrologError.formal(error.formal());
        } else if (cause instanceof OutOfCells || cause instanceof VirtualMachineError) {
          boolean repeatable = code.isRepeatable(label) && cause.equals(first);
          if (repeatable && cause instanceof OutOfCells request && request.isOverRation) {
            w.agent.task().suspendFor(Wait.LEFTMOST, null);
            return suspend(code.abandon(w, label));
          }
          return exhausted(code.abandon(w, label), repeatable && cause instanceof OutOfCells);
        } else if (label < Label.FIRST_CODE || w.machine.settings().checkInvariants()) {
          break;
        } else {
          cause = Errors.system(cause.toString());
        }
      } catch (OutOfCells | OutOfMemoryError e) {
        if (attempts > 2) {
          throw e;
        }
        cause = e;
      }
    }
    throw new IllegalStateException("the engine has failed", cause);
  }

  /** An error makes a CGE's test false, but an interrupt that came during the test is not one. */
  private static boolean isFalsehood(Throwable cause) {
    return cause instanceof OutOfCells || (cause instanceof PrologError error && error.isFormal());
  }

  private int exhausted(int label, boolean repeatable) {
    if (scheduler.signals.shelveOwn(w.agent)) {
      w.machine.housekeeping.collectSoon();
      return suspend(Label.FAIL);
    }
    w.look();
    if (repeatable && exhaustedAt != w.calls) {
      exhaustedAt = w.calls;
      w.resume = label;
      w.machine.housekeeping.makeRoom(w);
      w.calls -= labels.routine(label).countsCall(label) ? 1 : 0;
      return label;
    }
    return raise(StoredTerm.of(w.machine.constants(), OUT_OF_MEMORY));
  }

  /** Gives up the task, which goes on at the label once what it has noted to wait for is over. */
  int suspend(int label) {
    Task task = w.agent.task();
    if (w.section != null && !task.isDoomed()) {
      w.parallel.publish(true);
      Wait wait = task.waitsFor();
      if (label != Label.FAIL
          && (wait == Wait.LEFTMOST || wait == Wait.CLAIM || wait == Wait.PRODUCER)) {
        w.parallel.offer(label, true);
      }
    }
    SuspendMarker state = snapshot(label);
    w.parallel.end();
    synchronized (scheduler) {
      w.seal();
      leave();
      scheduler.suspend(w.agent, state);
      if (task.waitsFor() == Wait.FAILED && w.machine.backtracksIntelligently()) {
        scheduler.interruptAll();
      }
    }
    return Label.STOP;
  }

  /** The task is no longer this agent's. */
  void leave() {
    w.section = null;
    hasTask = false;
  }

  /** The link that describes the environments of the code at this label. */
  long continuation(int label) {
    if (label == Label.FAIL || label == Label.THROW || label == Label.QUERY_NEXT) {
      // Whatever runs next takes its environment from a choice point.
      return Frame.link(0, Label.STOP);
    }
    return Frame.link(w.e, labels.routine(label).isFramed(label) ? label : w.cp);
  }

  SuspendMarker snapshot(int label) {
    int[] live = labels.routine(label).liveRegisters(label);
    long[] saved = new long[live.length == 0 ? 0 : live[live.length - 1] + 1];
    Arrays.fill(saved, Cell.smallInt(0));
    for (int register : live) {
      saved[register] = w.x[register];
    }
    return new SuspendMarker(label, continuation(label), saved);
  }

  /** For a collection: suspends the task where it is, or stops it if it has been signalled. */
  void freeze() {
    if (hasTask) {
      w.seal();
      w.parallel.forgetGoals();
      if (w.agent.task().isDoomed()) {
        leave();
        scheduler.signals.obey(w.agent);
      } else {
        w.agent.task().section().suspension = snapshot(w.resume);
      }
    }
  }

  /** Loads the registers from the task's suspend marker, and takes that away. */
  void thaw() {
    if (hasTask) {
      Section section = w.agent.task().section();
      SuspendMarker state = Objects.requireNonNull(section.suspension);
      section.suspension = null;
      w.adopt();
      w.needRegisters(state.registers.length);
      System.arraycopy(state.registers, 0, w.x, 0, state.registers.length);
      w.e = Frame.environment(state.continuation);
      w.cp = Frame.label(state.continuation);
      w.resume = state.label;
    }
  }

  @Override
  public void interrupt() {
    w.deadline = 0;
  }

  @Override
  public long ticks() {
    return w.ticks + w.steps;
  }

  @Override
  public long work() {
    return w.calls + w.steps;
  }

  @Override
  public void seal() {
    w.seal();
  }
}
