package dev.andiamo.engine;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.automatic.Prospector;
import dev.andiamo.engine.backtrace.TimelineNames;
import dev.andiamo.engine.control.Wakeups;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.engine.cpu.Supervisor;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.engine.parallel.Forking;
import dev.andiamo.engine.parallel.IntelligentBacktracking;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Twinned;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.AutomaticSite;
import dev.andiamo.scheduler.Claim;
import dev.andiamo.scheduler.Offer;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Processor;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Site;
import dev.andiamo.scheduler.Task;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An agent's trampoline. Code returns the label of what runs next; here the agent polls, and takes
 * and gives up tasks. No Prolog state is in a Java frame when control is here.
 */
final class Executor extends Padded implements Processor, Supervisor {
  /** Calls between polls when nobody asks for one; the first few after a change are closer. */
  private static final int QUANTUM = 4096;

  private static final int FIRST_QUANTUM = 3;

  /** While some agents are idle and several are not. */
  private static final int CROWDED_QUANTUM = 256;

  private static final int SLICE = 16;
  private static final int STRESS_QUANTUM = 3;
  private static final int PREEMPTION_ODDS = 16;

  /** Checkpoints for which a speculative built-in may keep other agents waiting. */
  private static final int GRACE = 256;

  /** Nothing is shared automatically until the machine's agents have made so many calls. */
  private static final int WARM_UP = 20_000;

  final Cpu w;
  final Forking forking;
  private final Machine machine;
  private final Scheduler scheduler;
  private final Housekeeping housekeeping;
  private final Recovery recovery;
  private final @Nullable TimelineNames names;
  private final SplittableRandom random;
  private final boolean isOfLane;

  /** The count of forks when it took its task. */
  private long forksAtStart;

  private long callsAtStart;

  private int quantum = FIRST_QUANTUM;

  /** In the simulator: the count of calls at which a thread would poll, and this slice's end. */
  private long nextPoll;

  private long sliceEnd = -1;

  /** The count of calls up to which its job has paid. */
  private long meteredCalls;

  private @Nullable Prospector prospector;

  private boolean offersAll;
  private int overrun;
  private long overrunAt;

  Executor(Machine machine, Platform platform, Housekeeping housekeeping, Agent agent) {
    this.machine = machine;
    this.scheduler = agent.scheduler;
    this.isOfLane = agent.isOfLane();
    this.housekeeping = housekeeping;
    this.random = new SplittableRandom(scheduler.options.seed() * 1031 + agent.number);
    this.w = new Cpu(platform, agent, this, housekeeping);
    this.forking = new Forking(w, machine.program(), housekeeping, random);
    this.recovery = new Recovery(this, housekeeping);
    Tracer tracer = scheduler.options.tracer();
    this.names = tracer == null ? null : new TimelineNames(w, machine.program(), tracer);
  }

  @Override
  public boolean step() {
    if (!w.agent.hasTask()) {
      if (scheduler.world.isStopping()) {
        scheduler.world.pause();
      }
      if (scheduler.signals.serveUnbinding(w.agent)) {
        return true;
      } else if (!scheduler.acquire(w.agent)) {
        return false;
      }
    }
    int label = w.resume;
    while (label != Label.STOP) {
      label = serveSafely(run(label));
    }
    return true;
  }

  /** Runs code until it asks for something of the trampoline's own. */
  private int run(int start) {
    Cpu cpu = w;
    Labels table = cpu.labels;
    int label = start;
    try {
      while (true) {
        if (label == Label.FAIL) {
          label = ChoicePoints.backtrack(cpu);
        }
        if (label < Label.FIRST_CODE) {
          return label;
        }
        cpu.at = label;
        label = table.code(label).run(cpu, label);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return cpu.interruptedAt(label, e);
    }
  }

  /** Kept apart from {@link #run}, so that HotSpot compiles that early, small and once. */
  private int serveSafely(int label) {
    try {
      sample(label);
      return serve(label);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return recovery.recover(label, e);
    }
  }

  private void sample(int label) {
    IntConsumer sampler = w.sampler;
    if (sampler != null) {
      sampler.accept(label);
    }
  }

  private int serve(int label) {
    return switch (label) {
      case Label.STOP -> label;
      case Label.POLL -> poll();
      case Label.RESUME -> w.resume;
      case Label.INTERRUPTED -> recovery.recover(w.resume, Objects.requireNonNull(w.interruption));
      case Label.RETREAT -> retreat();
      case Label.THROW -> recovery.raise(w.copier().store(w.x[0]));
      case Label.GOAL_START ->
          forking.starting().site instanceof AutomaticSite ? startAutomatic() : forking.startGoal();
      case Label.GOAL_END -> forking.endGoal();
      case Label.QUERY_START -> Query.of(w).start(w);
      case Label.QUERY_END -> {
        // A shared search is still open if it has alternatives for a later answer.
        scheduler.signals.withdrawAll(w.agent);
        yield finish(Query.of(w).answer(w));
      }
      case Label.QUERY_NEXT -> nextAnswer();
      default -> throw new IllegalStateException("label " + label + " is not code");
    };
  }

  /** A waiting interrupt comes before backtracking. */
  private int nextAnswer() {
    Term ball = w.job.takeInterrupt();
    return ball == null ? Label.FAIL : recovery.raise(ball, Label.FAIL);
  }

  private int poll() {
    w.calls--;
    int label = w.resume;
    if (w.deadline == sliceEnd && sliceEnd < nextPoll) {
      beginSlice();
      return Label.STOP;
    }
    boolean stress = scheduler.options.stress();
    setDeadline(stress);
    if (scheduler.world.isStopping()) {
      scheduler.world.pause();
    } else {
      housekeeping.attend(w, random);
    }
    if (!w.agent.hasTask()) {
      return Label.STOP;
    }
    Task task = w.agent.task();
    task.setLastCall(w.lastCall);
    Sections.look(w);
    if (scheduler.signals.arePending(w.agent)) {
      scheduler.signals.serve(w.agent);
    }
    if (w.isSpeculative() && scheduler.automation.hasSearched()) {
      prospector().checkPatience();
    } else if (!w.isShared() && scheduler.automation.hasSearched()) {
      prospector().considerLeaving(label);
    }
    if (task.isDoomed()
        || (w.isSpeculative() && scheduler.leftmostWaits())
        || (stress && w.isShared() && scheduler.options.takesDetour(random, PREEMPTION_ODDS))) {
      return suspendFor(Wait.AGENT, null, label);
    } else if (w.isSpeculative() && task.isHeld()) {
      return suspendFor(Wait.MEMORY, null, label);
    }
    Job.Visitor visitor = w.isSpeculative() ? null : w.job.takeVisitor();
    if (visitor != null) {
      label = visitor.visit(w, label);
      w.resume = label;
    }
    readMeter();
    Term ball = w.isSpeculative() ? null : w.job.takeInterrupt();
    if (ball != null) {
      return recovery.raise(ball, label);
    }
    Job job = w.job;
    if (job.callLimit() != Job.UNLIMITED || job.isMetered()) {
      return pollUnderLimit(job, label);
    } else if (isOfLane) {
      return pollInLane(label);
    }
    Sections.publish(w, false);
    if (w.isDependent() && housekeeping.collections() > 0) {
      Parcall backlog = scheduler.backlogs.backlog(task);
      if (backlog != null) {
        return suspendFor(Wait.CONSUMER, backlog, label);
      }
      forking.considerRestart(label);
    }
    if (w.isShared()
        && w.platform.settings.backtracksIntelligently()
        && IntelligentBacktracking.fails(w, label)) {
      return Label.FAIL;
    }
    w.resume = offer(label, false);
    return scheduler.options.simulate() ? Label.STOP : w.resume;
  }

  /**
   * The program's own forks go first. Returns where the task goes on, which may now be in a twin.
   */
  private int offer(int label, boolean leaving) {
    boolean unasked = forking.isUnasked(leaving);
    if (!(unasked || scheduler.isHungry()) || !w.isSharing() || forking.offer(label, unasked)) {
      return label;
    } else if (!sharesAutomatically()) {
      return label;
    }
    Prospector known = prospector();
    forking.extendSpan();
    int next = known.offer(label, unasked, leaving);
    if (known.hasHandedOver()) {
      forking.hasHandedOver();
    }
    scheduler.requests.answered(w.agent, known.hasHandedOver());
    if (scheduler.isHungry() && !leaving && !scheduler.options.stress()) {
      pollWithin(known.callsToNextLook());
    }
    return next;
  }

  private boolean sharesAutomatically() {
    return w.platform.settings.automatic()
        && !w.job.isMetered()
        && (prospector != null || work() > WARM_UP || scheduler.options.miniature());
  }

  /** An interrupt that this overwrites is seen at that poll, which is sooner than any other. */
  private void pollWithin(long calls) {
    long deadline = w.calls + 1 + calls;
    if (scheduler.options.simulate() && !scheduler.options.miniature()) {
      nextPoll = Math.min(nextPoll, deadline);
    } else if (deadline < w.deadline) {
      w.deadline = deadline;
    }
  }

  private Prospector prospector() {
    if (prospector == null) {
      prospector = new Prospector(w, machine.prospects(), random);
    }
    return prospector;
  }

  private int startAutomatic() {
    int label = prospector().start(forking.starting());
    if (label != Label.STOP) {
      return label;
    }
    scheduler.signals.shelveOwn(w.agent);
    return suspendFor(Wait.AGENT, null, Label.FAIL);
  }

  /** Returns the label of what follows a twin. */
  private int meet(Twinned site) {
    forking.extendSpan();
    int next = prospector().meet(site);
    if (prospector().hasHandedOver()) {
      forking.hasHandedOver();
    }
    return next == Label.STOP || next == Label.FAIL ? next : w.resumeAt(next);
  }

  @Override
  public int[] originalsOf(long image, int offset) {
    return prospector().originalsOf(image, offset);
  }

  /** A lane has nobody to hand a goal to. Its task may move to the machine's agents instead. */
  private int pollInLane(int label) {
    boolean isLong = w.platform.settings.automatic() && w.calls - callsAtStart > WARM_UP;
    if ((w.forks != forksAtStart || isLong) && w.isSharing() && Query.of(w).claimsAgents()) {
      w.job.need = Job.Need.AGENTS;
      return suspendFor(Wait.CALLER, null, label);
    }
    return label;
  }

  private void readMeter() {
    if (w.job.isMetered()) {
      w.job.callsLeft -= w.calls - meteredCalls;
      meteredCalls = w.calls;
    }
  }

  /** The task is alone, and stays so. */
  private int pollUnderLimit(Job job, int label) {
    if (w.calls + 1 >= job.callLimit()) {
      job.limitCalls(Job.UNLIMITED);
      return recovery.raise(new Atom("inference_limit_exceeded"), Label.FAIL);
    } else if (job.callLimit() < w.deadline) {
      // An interrupt that this overwrites is seen at that poll, within a quantum.
      w.deadline = job.callLimit();
      sliceEnd = -1;
    }
    return scheduler.options.simulate() ? Label.STOP : label;
  }

  /** The deadline is set before any reason to poll is read, so no request is lost. */
  private void setDeadline(boolean stress) {
    if (stress) {
      quantum = scheduler.options.chooser() != null ? 1 : 1 + random.nextInt(STRESS_QUANTUM);
    } else if (scheduler.options.simulate() && scheduler.options.miniature()) {
      quantum = SLICE / 2 + random.nextInt(SLICE);
    } else {
      // An interrupt may come from an idle agent, and a fork may be only a few calls away.
      quantum = w.deadline == 0 ? FIRST_QUANTUM : quantum;
      boolean wanted = scheduler.requests.isAsked(w.agent) || forking.isLookingAhead() || isOfLane;
      int most = scheduler.requests.areMany() ? CROWDED_QUANTUM : QUANTUM;
      quantum = wanted ? Math.min(most, 4 * quantum) : most;
    }
    w.deadline = w.calls + 1 + quantum;
    if (scheduler.options.simulate() && !scheduler.options.miniature()) {
      nextPoll = w.deadline;
      beginSlice();
    }
  }

  /** A simulated agent polls when a thread would. In between it only lets the others catch up. */
  private void beginSlice() {
    sliceEnd = Math.min(nextPoll, w.calls + 1 + SLICE / 2 + random.nextInt(SLICE));
    w.deadline = sliceEnd;
  }

  private int retreat() {
    forking.forgetGoals();
    forking.extendSpan();
    return scheduler.backward.retreat(w.agent)
        ? Label.FAIL
        : w.agent.hasTask() ? finish(false) : Label.STOP;
  }

  /** Gives the query back to its caller, with an answer or without. */
  private int finish(boolean answered) {
    Query.of(w).stopped(w, answered);
    return park(Label.QUERY_NEXT);
  }

  /** The query's only task will go on at the label when its caller next runs it. */
  private int park(int label) {
    readMeter();
    w.job.parkAs(w.agent.task());
    forking.extendSpan();
    machine.reportForks();
    scheduler.finish(w.agent, Frames.snapshot(w, label));
    return Label.STOP;
  }

  int suspendFor(Wait reason, @Nullable Parcall parcall, int label) {
    w.agent.task().suspendFor(reason, parcall);
    return suspend(label);
  }

  /** Gives up the task, which goes on at the label once what it has noted to wait for is over. */
  int suspend(int label) {
    Task task = w.agent.task();
    Wait wait = task.waitsFor();
    task.setLastCall(w.lastCall);
    if (names != null) {
      names.suspends(label);
    }
    if (wait == Wait.CALLER) {
      return park(label);
    }
    readMeter();
    int next = label;
    boolean all = offersAll && !w.job.isMetered();
    offersAll = false;
    if (Sections.running(w) != null && !task.isDoomed() && !isOfLane) {
      Sections.publish(w, true);
      if (all && label != Label.FAIL) {
        forking.offerAll(label);
      } else if (label != Label.FAIL
          && (wait == Wait.LEFTMOST || wait == Wait.CLAIM || wait == Wait.PRODUCER)) {
        if (prospector != null) {
          prospector.willWait(label);
        }
        Parcall awaited = task.awaitedParcall();
        Claim claim = task.awaitedClaim();
        next = offer(label, true);
        task.restoreWait(wait, awaited, claim);
      }
    }
    forking.extendSpan();
    scheduler.suspend(w.agent, Frames.snapshot(w, next));
    if (wait == Wait.FAILED && w.platform.settings.backtracksIntelligently()) {
      scheduler.interruptAll();
    }
    return Label.STOP;
  }

  // What instructions ask for.

  /** The task can only be abandoned here. */
  @Override
  public void checkpoint() {
    Task task = w.agent.task();
    scheduler.signals.check(task);
    if (scheduler.isHungry() || (isOfLane && w.forks != forksAtStart)) {
      // A goal of few but long calls would otherwise not poll, and so keep its sibling.
      w.deadline = w.calls;
      sliceEnd = -1;
    }
    if (!w.isSpeculative()) {
      Term ball = w.job.takeInterrupt();
      if (ball != null) {
        throw PrologError.ball(ball);
      }
    } else if (scheduler.isLeftmost(task)) {
      Sections.look(w);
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

  @Override
  public void expectAttributes() {
    w.platform.provide(Wakeups.class, new Wakeups(machine.program()));
    machine.program().expectAttributes();
    if (w.isSharing() && machine.program().hasWrittenForks()) {
      // The forks so far have left no marks. Only their parcall markers can show that the
      // variables to come are the left goal's own.
      offersAll = true;
      throw w.agent.task().suspendFor(Wait.AGENT, null);
    }
  }

  @Override
  public int join(Site site) {
    if (site instanceof Twinned twinned) {
      return meet(twinned);
    }
    sample(((ForkSite) site).joined);
    return forking.join((ForkSite) site);
  }

  @Override
  public void countFork(int site) {
    ForkSite fork = machine.program().librarySite(site);
    forking.countFork(fork == null || names == null ? site : names.site(fork, w.e));
  }

  @Override
  public int tracedSite(Offer offer) {
    if (offer.site() instanceof AutomaticSite) {
      return prospector().tracedSite();
    }
    return names != null && offer.site() instanceof ForkSite fork
        ? names.site(fork, offer.environment())
        : offer.site().number;
  }

  // What the scheduler asks for.

  @Override
  public void start(@Nullable Parcall origin) {
    begin(origin);
    Sections.adopt(w);
    forgetTerms(true);
    w.woken = 0;
    w.e = 0;
    w.cp = Label.STOP;
    w.resume = origin != null ? Label.GOAL_START : Label.QUERY_START;
    meteredCalls = w.calls;
  }

  @Override
  public void resume(SuspendMarker state, boolean isNew) {
    if (isNew) {
      begin(null);
    }
    meteredCalls = w.calls;
    if (names != null) {
      names.resumes();
    }
    Sections.adopt(w);
    w.hasMoved = true;
    forgetTerms(isNew);
    Frames.loadRegisters(w, state.registers);
    w.attributes.restore(state);
    w.e = Frame.environment(state.continuation());
    w.cp = Frame.label(state.continuation());
    w.resume = isNew && Query.of(w).takeSkip() ? Label.QUERY_NEXT : state.label;
  }

  private void begin(@Nullable Parcall origin) {
    w.job = (Job) Objects.requireNonNull(scheduler.query());
    forksAtStart = w.forks;
    w.forksOffered = isOfLane || origin != null ? w.forks : -1;
    callsAtStart = w.calls;
    w.effects.forgetReads();
    w.lastCall = w.agent.task().lastCall();
    forking.begin(origin);
    quantum = scheduler.options.chooser() != null ? 1 : FIRST_QUANTUM;
    quantum = isOfLane && !machine.program().hasForks() ? QUANTUM : quantum;
    w.deadline = w.calls + quantum;
    sliceEnd = -1;
  }

  @Override
  public SuspendMarker freeze() {
    forking.forgetGoals();
    return Frames.snapshot(w, w.resume);
  }

  @Override
  public void lookAhead() {
    forking.lookAhead();
  }

  @Override
  public void interrupt() {
    w.deadline = 0;
  }

  @Override
  public long ticks() {
    return w.ticks + w.steps();
  }

  @Override
  public long work() {
    return w.calls + w.steps();
  }

  @Override
  public void seal() {
    Sections.seal(w);
  }

  @Override
  public void adopt() {
    Sections.adopt(w);
    forgetTerms(false);
  }

  private void forgetTerms(boolean isNew) {
    if (prospector != null) {
      prospector.forget(isNew);
    }
  }

  @Override
  public void detach() {
    Sections.detach(w);
  }
}
