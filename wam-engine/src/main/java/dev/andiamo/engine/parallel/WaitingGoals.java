package dev.andiamo.engine.parallel;

import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.scheduler.AutomaticSite;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.GoalStack;
import dev.andiamo.scheduler.Offer;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Site;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * An agent's goal stack. A fork writes one slot of its environment, its goal frame, and nothing
 * else. The stack is filled only when another agent asks for work: the labels in the chain of
 * environments say which forks are waiting. A listed goal frame is flagged, which sends its join to
 * {@link Forking}.
 */
final class WaitingGoals extends Padded implements GoalStack {
  /** Searching for goals may take one part in this many of an agent's time. */
  private static final int SEARCH_RATION = 8;

  private static final int SHORT_SEARCH = 32;
  private static final long[] NO_CELLS = {};

  private record Waiting(int environment, ForkSite site) {
    int slots() {
      return environment + Frame.FIRST_SLOT;
    }
  }

  private final Cpu w;

  /** Oldest first. */
  private final ArrayDeque<Waiting> goals = new ArrayDeque<>();

  /** Where the task is about to go on. */
  private int label;

  private boolean isNew;
  private long filledAt;
  private long nextSearch;

  WaitingGoals(Cpu w) {
    this.w = w;
  }

  void forget() {
    goals.clear();
    Binder.takeGoalsUndone(w);
  }

  private void forgetIfStale() {
    if (Binder.takeGoalsUndone(w)) {
      goals.clear();
    }
  }

  /** Offers its goals to the scheduler, and returns whether any was handed over. */
  boolean offer(int resumption, boolean unasked) {
    forgetIfStale();
    label = resumption;
    isNew = false;
    boolean any = w.scheduler.forks.offer(w.agent, this, unasked);
    if (isNew && !goals.isEmpty() && !Binder.watchGoals(w)) {
      goals.clear();
    }
    return any;
  }

  /** The same for all of them, when the task is about to suspend. */
  void offerAll(int resumption) {
    forget();
    label = resumption;
    nextSearch = 0;
    w.scheduler.forks.offerAll(w.agent, this);
    goals.clear();
  }

  /** At a join: takes the fork off the stack, and returns false if it was not there. */
  boolean takeBack(ForkSite site) {
    forgetIfStale();
    Waiting newest = goals.peekLast();
    boolean isThere = newest != null && newest.environment() == w.e && newest.site().equals(site);
    if (isThere) {
      goals.removeLast();
    }
    return isThere;
  }

  @Override
  public boolean isEmpty() {
    return goals.isEmpty();
  }

  /** Just after a long search, it lists only the nearest. */
  @Override
  public void search(@Nullable Parcall open, int room) {
    int reach = w.calls < nextSearch ? SHORT_SEARCH : Integer.MAX_VALUE;
    int frames = 0;
    boolean done = false;
    for (Continuation walk = new Continuation(w.m, Frames.shareableContinuation(w, label));
        walk.hasFrame() && !done;
        walk.next()) {
      done =
          open != null && open.site instanceof AutomaticSite && open.environment() == walk.frame();
      if (w.routine(walk.label()) instanceof Unit unit) {
        for (ForkSite site : unit.forksAround(walk.label())) {
          done |= open != null && open.isOf(site, walk.frame());
          if (!done) {
            goals.addFirst(new Waiting(walk.frame(), site));
          }
        }
      }
      frames++;
      done |= frames == reach || goals.size() >= room;
    }
    w.scheduler.meter.charge(Costs.FRAME * frames);
    isNew = true;
    filledAt = w.agent.now();
    nextSearch = frames > SHORT_SEARCH ? w.calls + (long) SEARCH_RATION * frames : nextSearch;
  }

  @Override
  public void endSearch(boolean isValid) {
    if (!isValid) {
      goals.clear();
    }
    for (Waiting goal : goals) {
      w.m[goal.slots() + goal.site().slot] |= GoalFrames.LISTED;
    }
  }

  @Override
  public long filledAt() {
    return filledAt;
  }

  private Waiting next() {
    return w.platform.settings.newestFirst() ? goals.getLast() : goals.getFirst();
  }

  @Override
  public @Nullable Site nextSite() {
    Waiting goal = next();
    ForkSite site = goal.site();
    boolean passes = site.condition < 0 || w.m[goal.slots() + site.condition] == Atoms.TRUE;
    return passes && !ConsumerRestarts.isRestart(w.m[goal.slots() + site.slot]) ? site : null;
  }

  @Override
  public Offer nextOffer() {
    Waiting goal = next();
    ForkSite site = goal.site();
    SuspendMarker start =
        new SuspendMarker(
            site.rightEntry(), Frame.link(0, Label.STOP), read(goal.slots(), site.inputs));
    long level = GoalFrames.level(w.m[goal.slots() + site.slot]);
    return new Offer(site, goal.environment(), level, start, read(goal.slots(), site.dependent));
  }

  private long[] read(int slots, int[] wanted) {
    long[] values = wanted.length == 0 ? NO_CELLS : new long[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      values[i] = w.m[slots + wanted[i]];
    }
    return values;
  }

  @Override
  public void remove(boolean handedOver) {
    if (!w.platform.settings.newestFirst()) {
      goals.removeFirst();
    } else if (handedOver) {
      // Parcalls nest, so the older goals have to wait for this one's join.
      goals.clear();
    } else {
      goals.removeLast();
    }
  }
}
