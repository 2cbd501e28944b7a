package dev.andiamo.engine;

import dev.andiamo.engine.code.ForkSite;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.control.Control;
import dev.andiamo.scheduler.Offer;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Task;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.SuspendMarker;
import dev.andiamo.stacksets.Trail;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An agent's side of forks and joins.
 *
 * <p>A fork writes one slot of its environment, its goal frame, and nothing else. The agent's
 * private goal stack is filled only when another agent asks for work: the labels in the chain of
 * environments say which forks are waiting. A listed goal frame is marked, which sends the end of
 * its left goal here.
 */
final class Parallel extends Padded {
  /** Searching for goals may take one part in this many of an agent's time. */
  private static final int SEARCH_RATION = 8;

  private static final int SHORT_SEARCH = 32;
  private static final int UNASKED_ODDS = 4;
  private static final int POLLS_AHEAD = 3;
  private static final long[] NO_CELLS = {};

  private record Waiting(int environment, ForkSite site) {}

  private final Worker w;
  private final Scheduler scheduler;

  /** Oldest first. */
  private final ArrayDeque<Waiting> goals = new ArrayDeque<>();

  /** For how many more polls it will offer a goal unasked. */
  private int pollsAhead;

  private long listedAt;
  private long publishedAt;
  private long nextSearch;
  private long spanMark;
  private @Nullable Parcall starting;
  private long[] forksBySite = {};

  Parallel(Worker w) {
    this.w = w;
    this.scheduler = w.scheduler;
  }

  /** The agent has taken a task. */
  void begin() {
    pollsAhead = 0;
    forgetGoals();
    spanMark = w.executor.ticks();
  }

  /** Brings the task's span up to date. */
  void end() {
    long now = w.executor.ticks();
    w.agent.task().span += now - spanMark;
    spanMark = now;
  }

  /** Whether a task that has not started is a handed-over goal. Called under the lock. */
  boolean isGoal(Task task) {
    starting = task.origin();
    pollsAhead = starting != null && scheduler.forks.looksAhead(starting) ? POLLS_AHEAD : 0;
    return starting != null;
  }

  boolean isLookingAhead() {
    return pollsAhead > 0;
  }

  void forgetGoals() {
    goals.clear();
    w.goalsUndone = false;
  }

  void publish(boolean stopping) {
    if (w.agent.task().hasUnpublished()) {
      w.seal();
      if (scheduler.dependence.publish(w.agent, w.calls - publishedAt, stopping)) {
        publishedAt = w.calls;
      }
      w.dependent = true;
    }
  }

  /**
   * Hands waiting goals over for as long as they are wanted.
   *
   * @param label where the task is about to go on
   * @param leaving whether it is about to suspend instead, which frees this agent
   */
  void offer(int label, boolean leaving) {
    boolean stress = scheduler.options.stress();
    boolean ahead = isLookingAhead();
    pollsAhead -= ahead ? 1 : 0;
    boolean unasked = leaving || ahead || (stress && w.executor.random.nextInt(UNASKED_ODDS) == 0);
    if (!(unasked || scheduler.isHungry())
        || !w.machine.isSharing()
        || !w.machine.program().hasForks()) {
      return;
    }
    if (w.goalsUndone) {
      forgetGoals();
    }
    if (!goals.isEmpty() && !scheduler.forks.isDue(w.agent, listedAt)) {
      return;
    }
    end();
    synchronized (scheduler) {
      boolean listed = goals.isEmpty();
      if (listed) {
        list(w.executor.continuation(label));
      }
      boolean wanted = scheduler.forks.isDue(w.agent, listedAt);
      while (wanted && !goals.isEmpty() && scheduler.forks.mayHandOver(w.agent)) {
        wanted = handOverNext(unasked);
      }
      listed &= !goals.isEmpty() && !isListingOnTrail();
      if (listed && w.tr < w.trail.length) {
        w.pushTrail(Trail.GOALS_LISTED);
      } else if (listed) {
        forgetGoals();
      }
    }
  }

  /** Whether any backtracking from here would already find the goal stack stale. */
  private boolean isListingOnTrail() {
    int floor =
        w.b > w.controlFloor
            ? Choice.trailTop(w.control, w.b)
            : w.agent.task().section().trailStart;
    return w.tr > floor && w.trail[w.tr - 1] == Trail.GOALS_LISTED;
  }

  /** Returns whether to go on to another goal. */
  private boolean handOverNext(boolean unasked) {
    boolean newestFirst = w.machine.settings().newestFirst();
    Waiting goal = newestFirst ? goals.getLast() : goals.getFirst();
    ForkSite site = goal.site();
    int slots = goal.environment() + Frame.FIRST_SLOT;
    boolean offered =
        (site.condition < 0 || w.m[slots + site.condition] == Atoms.TRUE)
            && !Checkpoints.isCheckpoint(w.m[slots + site.slot])
            && scheduler.forks.isWorthOffering(site);
    if (offered) {
      SuspendMarker start =
          new SuspendMarker(site.rightEntry(), Frame.link(0, Label.STOP), read(slots, site.inputs));
      long level = ForkSite.level(w.m[slots + site.slot]);
      Offer offer = new Offer(site, goal.environment(), level, start, read(slots, site.dependent));
      // What is pending belongs to the scope that is about to be divided.
      publish(true);
      w.seal();
      if (!scheduler.forks.handOver(w.agent, offer, unasked)) {
        return false;
      }
      w.adopt();
      pollsAhead = 0;
    }
    if (!newestFirst) {
      goals.removeFirst();
    } else if (offered) {
      // Parcalls nest, so the older goals have to wait for this one's join.
      goals.clear();
    } else {
      goals.removeLast();
    }
    return !offered || (scheduler.isHungry() && scheduler.forks.isDue(w.agent, listedAt));
  }

  private long[] read(int slots, int[] wanted) {
    long[] values = wanted.length == 0 ? NO_CELLS : new long[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      values[i] = w.m[slots + wanted[i]];
    }
    return values;
  }

  /**
   * Fills the goal stack with the forks that are newer than the task's innermost open parcall: no
   * more than could be handed over, and, just after a long search, only the nearest.
   */
  private void list(long continuation) {
    Parcall open = w.agent.task().openParcall();
    int reach = w.calls < nextSearch ? SHORT_SEARCH : Integer.MAX_VALUE;
    int room = scheduler.roomForTasks() / 2 + 1;
    int frames = 0;
    boolean done = false;
    for (long link = continuation; Frame.environment(link) != 0 && !done; ) {
      int environment = Frame.environment(link);
      int label = Frame.label(link);
      for (ForkSite site : w.routine(label).forksAround(label)) {
        done |= open != null && open.environment == environment && open.site.equals(site);
        if (!done) {
          goals.addFirst(new Waiting(environment, site));
          w.m[environment + Frame.FIRST_SLOT + site.slot] |= ForkSite.LISTED;
        }
      }
      link = w.m[environment];
      frames++;
      done |= frames == reach || goals.size() >= room;
    }
    listedAt = w.agent.now();
    nextSearch = frames > SHORT_SEARCH ? w.calls + (long) SEARCH_RATION * frames : nextSearch;
  }

  int join(ForkSite site) {
    if (ForkSite.isMarked(w.slot(site.slot))) {
      dropMark(site);
    }
    if ((w.slot(site.slot) & ForkSite.LISTED) == 0) {
      return ForkSite.IN_LINE;
    }
    if (w.goalsUndone) {
      forgetGoals();
    }
    Waiting newest = goals.peekLast();
    boolean wasWaiting =
        newest != null && newest.environment() == w.e && newest.site().equals(site);
    if (wasWaiting) {
      goals.removeLast();
    } else if (w.shared && arrive(site)) {
      return Label.STOP;
    }
    long frame = w.slot(site.slot);
    if (Checkpoints.isCheckpoint(frame)) {
      return w.checkpoints.resume(site, frame);
    }
    w.setSlot(site.slot, frame & ~ForkSite.LISTED);
    return ForkSite.IN_LINE;
  }

  private void dropMark(ForkSite site) {
    long frame = w.slot(site.slot);
    if (!w.choices.anyAbove(Cell.smallInt(ForkSite.level(frame) + Choice.WORDS))) {
      w.cut(Cell.smallInt(ForkSite.level(frame)));
      w.setSlot(site.slot, frame & ~ForkSite.MARKED);
    }
  }

  /** Returns whether the right goal was running elsewhere, so that this task has ended. */
  private boolean arrive(ForkSite site) {
    publish(true);
    end();
    synchronized (scheduler) {
      Task task = w.agent.task();
      Parcall open = task.openParcall();
      if (open == null || open.environment != w.e || !open.site.equals(site)) {
        return false;
      }
      if (w.machine.backtracksIntelligently()) {
        IntelligentBacktracking.skipAlternatives(w, open);
      }
      long continuation = continuationAfter(site, task);
      // A cut that the right goal makes early could not run a cleanup handler at its proper time.
      boolean takeBack = site.cuts && !w.speculative && w.query().cleanups > 0;
      SuspendMarker onAnswer = new SuspendMarker(Label.PROCEED, continuation, NO_CELLS);
      int baseFrame = open.baseFrame;
      open.leftSpan = task.span;
      w.seal();
      if (!scheduler.forks.arrive(w.agent, open, takeBack, onAnswer)) {
        w.adopt();
        if (scheduler.forks.looksAhead(open)) {
          pollsAhead = POLLS_AHEAD;
          w.executor.interrupt();
        }
        return false;
      }
      if (baseFrame != 0) {
        connect(open, baseFrame);
      }
      w.executor.leave();
      return true;
    }
  }

  /**
   * A right goal in last position returns straight to the caller, so that a loop needs no stack.
   */
  private long continuationAfter(ForkSite site, Task task) {
    if (!site.last) {
      return Frame.link(w.e, site.joined);
    }
    long link = w.m[w.e];
    while (Frame.label(link) == Label.GOAL_END && isConnected(Frame.environment(link))) {
      int frame = Frame.environment(link);
      task.span = Math.max(task.span, Cell.intValue(w.m[frame + Frame.FIRST_SLOT]));
      link = w.m[frame];
    }
    return link;
  }

  private void connect(Parcall parcall, int baseFrame) {
    w.m[baseFrame] = parcall.continuation;
    w.m[baseFrame + Frame.FIRST_SLOT] = Cell.smallInt(parcall.leftSpan);
  }

  private boolean isConnected(int baseFrame) {
    return Frame.label(w.m[baseFrame]) != Label.STOP;
  }

  /** Starts a goal that this agent has taken. */
  int startGoal() {
    Parcall parcall = Objects.requireNonNull(starting);
    // The goal returns through a base frame, whose one slot will be its sibling's span.
    w.allocate(Control.frameCellsAt(Label.GOAL_END));
    w.cp = Label.GOAL_END;
    starting = null;
    synchronized (scheduler) {
      parcall.baseFrame = w.e;
      if (!parcall.isActive()) {
        connect(parcall, w.e);
      }
    }
    long[] arguments = parcall.goal.registers;
    w.needRegisters(arguments.length);
    System.arraycopy(arguments, 0, w.x, 0, arguments.length);
    return parcall.goal.label;
  }

  /** A handed-over goal has an answer. Whichever side is last to answer runs what follows. */
  int endGoal() {
    publish(true);
    end();
    synchronized (scheduler) {
      Task task = w.agent.task();
      scheduler.signals.check(task);
      boolean connected = isConnected(w.e);
      long link = w.m[w.e];
      long leftSpan = Cell.intValue(w.slot(0));
      w.seal();
      boolean determinate = scheduler.forks.answer(w.agent);
      if (connected) {
        task.span = Math.max(task.span, leftSpan);
        scheduler.forks.join(w.agent);
        w.adopt();
        w.e = Frame.environment(link);
        w.cp = Frame.label(link);
        return w.cp;
      }
      Parcall origin = Objects.requireNonNull(task.origin());
      origin.baseFrame = determinate ? 0 : w.e;
      task.suspendFor(Wait.ANSWERED, origin);
      w.section = null;
      return w.executor.suspend(Label.FAIL);
    }
  }

  void countFork(int site) {
    if (site >= forksBySite.length) {
      forksBySite = Arrays.copyOf(forksBySite, 2 * site + 16);
    }
    forksBySite[site]++;
  }

  /** Tells the tracer of every agent's forks. No other task is running. */
  void reportForks() {
    Tracer tracer = scheduler.options.tracer();
    if (tracer == null) {
      return;
    }
    for (Worker worker : w.machine.workers()) {
      long[] counts = worker.parallel.forksBySite;
      for (int site = 0; site < counts.length; site++) {
        if (counts[site] > 0) {
          tracer.forks(site, counts[site]);
          counts[site] = 0;
        }
      }
    }
  }
}
