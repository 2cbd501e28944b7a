package dev.andiamo.engine.parallel;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Program;
import dev.andiamo.scheduler.Joins;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Padded;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An agent's side of forks and joins: offering goals, starting one, and the answers of both sides.
 */
public final class Forking extends Padded {
  private static final int UNASKED_ODDS = 4;
  private static final int POLLS_AHEAD = 3;

  private final Cpu w;
  private final Scheduler scheduler;
  private final Program program;
  private final SplittableRandom random;
  private final WaitingGoals goals;
  private final ConsumerRestarts restarts;

  /** For how many more polls it will offer a goal unasked. */
  private int pollsAhead;

  private long spanMark;
  private @Nullable Parcall starting;
  private long[] forksBySite = {};

  public Forking(Cpu w, Program program, Housekeeping housekeeping, SplittableRandom random) {
    this.w = w;
    this.scheduler = w.scheduler;
    this.program = program;
    this.random = random;
    this.goals = new WaitingGoals(w);
    this.restarts = new ConsumerRestarts(w, program, housekeeping);
  }

  /** The agent has taken a task, which is the right goal of this parcall if it is only starting. */
  public void begin(@Nullable Parcall origin) {
    starting = origin;
    pollsAhead = 0;
    goals.forget();
    spanMark = w.ticks + w.steps();
  }

  /** Brings the task's span up to date. */
  public void extendSpan() {
    long now = w.ticks + w.steps();
    w.agent.task().extendSpan(now - spanMark);
    spanMark = now;
  }

  public void lookAhead() {
    pollsAhead = POLLS_AHEAD;
  }

  public boolean isLookingAhead() {
    return pollsAhead > 0;
  }

  public void forgetGoals() {
    goals.forget();
  }

  /** At a consumer's poll, once a collection has shown that memory matters. */
  public void considerRestart(int label) {
    restarts.consider(label);
  }

  /**
   * At a poll: whether to offer a goal although no agent is idle.
   *
   * @param leaving whether the task is about to suspend instead, which frees this agent
   */
  public boolean isUnasked(boolean leaving) {
    boolean ahead = isLookingAhead();
    pollsAhead -= ahead ? 1 : 0;
    return leaving
        || ahead
        || (scheduler.options.stress() && scheduler.options.takesDetour(random, UNASKED_ODDS));
  }

  /**
   * Hands waiting goals over for as long as they are wanted, and returns whether any was.
   *
   * @param label where the task is about to go on
   */
  public boolean offer(int label, boolean unasked) {
    if (!program.hasWrittenForks() || program.isDebugging()) {
      return false;
    }
    extendSpan();
    boolean any = goals.offer(label, unasked);
    pollsAhead = any ? 0 : pollsAhead;
    return any;
  }

  /** Work has been shared automatically, and the forks around it have to wait for its end. */
  public void hasHandedOver() {
    pollsAhead = 0;
    goals.forget();
  }

  /** Hands over all waiting goals. The task is about to suspend, and go on at this label. */
  public void offerAll(int label) {
    extendSpan();
    goals.offerAll(label);
  }

  /** Returns the label of what runs next, or {@link ForkSite#IN_LINE}. */
  public int join(ForkSite site) {
    if (GoalFrames.isMarked(Frames.slot(w, site.slot))) {
      dropMark(site);
    }
    if ((Frames.slot(w, site.slot) & GoalFrames.LISTED) == 0) {
      return ForkSite.IN_LINE;
    } else if (!goals.takeBack(site) && w.isShared() && arrive(site)) {
      return Label.STOP;
    }
    long frame = Frames.slot(w, site.slot);
    if (ConsumerRestarts.isRestart(frame)) {
      return restarts.resume(site, frame);
    }
    Frames.setSlot(w, site.slot, frame & ~GoalFrames.LISTED);
    return ForkSite.IN_LINE;
  }

  private void dropMark(ForkSite site) {
    long frame = Frames.slot(w, site.slot);
    if (!Levels.anyAbove(w, Cell.smallInt(GoalFrames.level(frame) + Choice.WORDS))) {
      Levels.cut(w, Cell.smallInt(GoalFrames.level(frame)));
      Frames.setSlot(w, site.slot, frame & ~GoalFrames.MARKED);
    }
  }

  /** Returns whether the right goal was running elsewhere, so that this task has ended. */
  private boolean arrive(ForkSite site) {
    Sections.publish(w, true);
    extendSpan();
    if (w.platform.settings.backtracksIntelligently()) {
      IntelligentBacktracking.skipAlternatives(w, site);
    }
    // A cut that the right goal makes early could not run a cleanup handler at its proper time.
    boolean takeBack = site.cuts && !w.isSpeculative() && w.job.hasHandlers();
    return scheduler.joins.arrive(w.agent, site, Frame.link(w.e, site.joined), site.last, takeBack);
  }

  /** The parcall whose right side this agent has taken, and has yet to start. */
  public Parcall starting() {
    return Objects.requireNonNull(starting);
  }

  /** Starts a goal that this agent has taken. */
  public int startGoal() {
    Parcall parcall = starting();
    Frames.allocate(w, Joins.BASE_FRAME);
    w.cp = Label.GOAL_END;
    starting = null;
    scheduler.joins.beginGoal(parcall, w.e);
    Frames.loadRegisters(w, parcall.goal().registers);
    return parcall.goal().label;
  }

  /** A handed-over goal has an answer. Whichever side is last to answer runs what follows. */
  public int endGoal() {
    Sections.publish(w, true);
    extendSpan();
    long continuation = scheduler.joins.answer(w.agent, w.e);
    if (continuation == Joins.WAITING) {
      return Label.STOP;
    }
    w.e = Frame.environment(continuation);
    w.cp = Frame.label(continuation);
    return w.cp;
  }

  public void countFork(int site) {
    if (site >= forksBySite.length) {
      forksBySite = Arrays.copyOf(forksBySite, 2 * site + 16);
    }
    forksBySite[site]++;
  }

  /** Tells the tracer of the forks since the last time. No task is running. */
  public void reportForks(Tracer tracer) {
    for (int site = 0; site < forksBySite.length; site++) {
      if (forksBySite[site] > 0) {
        tracer.forks(site, forksBySite[site]);
        forksBySite[site] = 0;
      }
    }
  }
}
