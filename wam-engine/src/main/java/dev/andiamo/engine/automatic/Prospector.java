package dev.andiamo.engine.automatic;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.ClauseRest;
import dev.andiamo.engine.program.Loop;
import dev.andiamo.engine.program.Places;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.program.Twinned;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.scheduler.Automation;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Joins;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Task;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Decides when an agent looks for work that the program has not offered, and which kind to hand
 * over.
 */
public final class Prospector {
  /** The calls between two looks, which double while nothing comes of them. */
  private static final int SOONEST = 64;

  private static final int LATEST = 1 << 16;

  /** Looking may take one step for so many calls; and once nothing has come of it for long. */
  private static final int RATION = 16;

  private static final int LEAN_RATION = 768;

  private static final int PATIENCE_PERIOD = 1 << 14;

  static final String TOO_SMALL = "the pieces are too small";

  /** Calls may be long, so it also looks after so many nanoseconds. */
  private static final double LATEST_NANOS = 500_000;

  final boolean isStressed;
  final SplittableRandom random;
  final Findings findings;

  private final Cpu w;
  private final Prospects prospects;
  private final Conjunctions conjunctions;
  private final Searches searches;
  private final Map<Long, long[]> originals = new HashMap<>();

  private long nextLook;
  private long interval = SOONEST;
  private long nextPatience;
  private long nextLeaving;
  private boolean hasHandedOver;
  private String offering = "";
  private int tracedSite = -1;
  private long nextTime;

  public Prospector(Cpu w, Prospects prospects, SplittableRandom random) {
    this.w = w;
    this.prospects = prospects;
    this.random = random;
    this.isStressed = w.scheduler.options.stress();
    this.findings = prospects.findings;
    this.conjunctions = new Conjunctions(w, this);
    this.searches = new Searches(w, this, prospects);
  }

  /** The agent has another task, or its terms have moved. */
  public void forget(boolean isNew) {
    originals.clear();
    if (isNew) {
      nextLook = 0;
      interval = SOONEST;
    }
  }

  /** Under stress, whether to pass a candidate over, so that every one gets its turn. */
  boolean passesOver() {
    return isStressed && w.scheduler.options.takesDetour(random, 3);
  }

  void expectForks() {
    prospects.compilers.expectMore();
    prospects.program.expectForks();
  }

  void noteHandOver() {
    hasHandedOver = true;
    findings.shared(offering);
  }

  /** The number that a tracer knows it by. */
  public int tracedSite() {
    return tracedSite;
  }

  /** Names what is about to be offered. */
  void willOffer(String text) {
    offering = text;
    tracedSite = prospects.program.isTraced() ? prospects.program.siteNamed(text) : -1;
  }

  /** The task is about to wait at this label, which its site will have to answer for. */
  public void willWait(int label) {
    Task task = w.agent.task();
    Parcall origin = task.origin();
    if (origin != null && findings.isWanted() && task.waitsFor() == Wait.CLAIM) {
      origin.site.noteObstacle("it waits for a variable that the goal before it binds");
    } else if (origin != null && findings.isWanted() && task.waitsFor() == Wait.LEFTMOST) {
      SourcePlace place =
          label < Label.FIRST_CODE ? null : Places.at(prospects.program, w.routine(label), label);
      origin.site.noteObstacle(
          "it waits for its turn at " + (place == null ? "a side effect" : place));
    }
  }

  /** Whether the last offer has handed anything over. */
  public boolean hasHandedOver() {
    return hasHandedOver;
  }

  /** The calls until it would like to look again. */
  public long callsToNextLook() {
    return Math.max(1, nextLook - w.calls - w.steps());
  }

  /**
   * Hands something over, if it is time to look and there is anything.
   *
   * @param label where the task is about to go on
   * @param unasked whether that may be although no agent is idle
   * @param leaving whether the task is about to suspend
   * @return where it goes on now
   */
  public int offer(int label, boolean unasked, boolean leaving) {
    hasHandedOver = false;
    long work = w.calls + w.steps();
    if (work < nextLook && !unasked && !isStressed && w.agent.now() < nextTime) {
      return label;
    }
    if (w.isShared() && !leaving && (isStressed ? random.nextInt(64) == 0 : interval > SOONEST)) {
      w.scheduler.automation.dismissIdle(w.agent);
    }
    conjunctions.forget();
    searches.effort = 0;
    findings.beginLook(w);
    int next = isAllowed(label) ? look(label, unasked, leaving) : label;
    conjunctions.evidence.endLook();
    interval = hasHandedOver ? SOONEST : Math.min(LATEST, 2 * interval);
    long rest =
        (long) (interval == LATEST ? LEAN_RATION : RATION)
            * (conjunctions.effort + searches.effort);
    nextLook = work + Math.max(interval, rest);
    nextTime = w.agent.now() + w.scheduler.meter.timeOf(LATEST_NANOS + Costs.FRAME * rest);
    if (!prospects.program.hasForks() && random.nextInt(4) == 0 && conjunctions.hasFound()) {
      // To see whether its left side lasts.
      nextLook = Math.min(nextLook, work + conjunctions.callsToLast());
    }
    return next;
  }

  private boolean isAllowed(int label) {
    Routine routine = w.routine(label);
    boolean isRetrying =
        routine instanceof Unit unit
            ? unit.ops[label - unit.entry].opcode == Opcode.RETRY
                || unit.ops[label - unit.entry].opcode == Opcode.TRUST_ELSE
            : routine instanceof Images;
    return label >= Label.FIRST_CODE
        && !isRetrying
        && w.woken == 0
        && !findings.isBarred(w.agent.task().evaluation() != null, "it is inside a tabled goal")
        && !findings.isBarred(
            w.licence() == Licence.NONE || w.platform.barsAutomation,
            "a global variable holds a variable")
        && !findings.isBarred(
            !w.scheduler.automation.isPossible(), "dep/1 or the restricted scheduler is in use")
        && !prospects.program.isDebugging()
        && !w.platform.settings.backtracksIntelligently()
        && !findings.isBarred(
            !w.scheduler.automation.isAffordable(w.agent), "too much speculation has been wasted")
        && !findings.isBarred(
            !prospects.compilers.leavesCore(w), "the JVM's compilers need the other core");
  }

  private int look(int label, boolean unasked, boolean leaving) {
    List<Section> sections = w.scheduler.branches.ownSections(w.agent);
    boolean hasRest = conjunctions.find(label, sections);
    boolean maySearch =
        !findings.isBarred(
                !w.licence().allows(Licence.COPIES), "b_setval/2 rules out sharing a search")
            && !w.job.hasLooseHandler;
    ChoicePoint choice = maySearch ? searches.find(sections) : null;
    if (hasRest
        && (choice == null || conjunctions.owns(choice) != passesOver())
        && conjunctions.isReady()) {
      return conjunctions.offer(sections, unasked);
    } else if (choice != null) {
      searches.offer(sections, !leaving);
    }
    return label;
  }

  /** At a speculative task's poll. */
  public void checkPatience() {
    if (w.calls >= nextPatience) {
      nextPatience = w.calls + PATIENCE_PERIOD;
      w.scheduler.automation.losePatience(w.agent);
    }
  }

  /** At the poll of a task that is alone: see {@link Images#leave}. */
  public void considerLeaving(int label) {
    if ((w.calls >= nextLeaving || (isStressed ? passesOver() : w.hasReentered))
        && label >= Label.FIRST_CODE
        && w.woken == 0
        && !(w.routine(label) instanceof Images)
        && w.agent.task().evaluation() == null) {
      nextLeaving = w.calls + PATIENCE_PERIOD;
      w.hasReentered = false;
      prospects.images.leave(w, label);
      originals.clear();
    }
  }

  /** Starts what this agent has taken. Returns STOP if only its owner can. */
  public int start(Parcall parcall) {
    if (parcall.branch() instanceof SharedChoice shared) {
      prospects.images.place(w, parcall, shared.image);
      searches.inherit(shared.image.links().length);
      return Label.FAIL;
    }
    if (parcall.site instanceof Loop loop) {
      Frames.allocate(w, Joins.BASE_FRAME);
      w.cp = Label.GOAL_END;
      w.scheduler.joins.beginRest(w.agent, parcall, w.e, 0, new boolean[0]);
      Frames.loadRegisters(w, parcall.goal().registers);
      // By way of a MEET, which may be abandoned and run again.
      return loop.betweenSteps();
    }
    int label = conjunctions.start(parcall, (ClauseRest) parcall.site);
    return label == Label.FAIL ? Label.STOP : label;
  }

  /**
   * A twin has come to a MEET. Returns the label of what runs next, or STOP if the task has ended.
   */
  public int meet(Twinned site) {
    hasHandedOver = false;
    if (site instanceof ClauseRest rest) {
      return w.isShared() && conjunctions.meet(rest) ? Label.STOP : rest.label();
    }
    Loop loop = (Loop) site;
    int next = prospects.loops.isCounted(w, loop) ? prospects.loops.count(w, loop) : Label.FAIL;
    if (next == Label.FAIL || next == LoopSteps.TAKEN_BACK) {
      next = divide(loop, next == LoopSteps.TAKEN_BACK);
    }
    return next == Label.FAIL ? loop.link().enter(w) : next;
  }

  /**
   * The rest of a loop that pays waits in the queue, so that the next agent to finish need not ask.
   */
  private int divide(Loop loop, boolean isTakenBack) {
    Automation automation = w.scheduler.automation;
    boolean unasked = isStressed || loop.hasPaid();
    if (!(unasked || w.scheduler.isHungry())
        || !w.isSharing()
        || w.agent.isOfLane()
        || !w.platform.settings.automatic()
        || w.job.callLimit() != Job.UNLIMITED
        || automation.standing(w.agent, loop) != Automation.Standing.GOOD
        || !isAllowed(Label.PROCEED)) {
      return Label.FAIL;
    }
    willOffer(findings.describe(w, Frame.link(w.e, w.cp), loop.text));
    int next =
        prospects.loops.divide(
            w, loop, 1 + (isStressed ? random.nextInt(3) : loop.chunk()), unasked, isTakenBack);
    if (next != Label.FAIL) {
      noteHandOver();
    }
    return next;
  }

  /** See {@link Supervisor#originalsOf}. */
  public int[] originalsOf(long image, int offset) {
    long[] known =
        originals.computeIfAbsent(image, unused -> prospects.images.originalsOf(w, image));
    int[] places = new int[known.length];
    Arrays.setAll(places, i -> Cell.address(known[i]) + offset);
    return places;
  }
}
