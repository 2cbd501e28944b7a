package dev.andiamo.engine.automatic;

import dev.andiamo.engine.control.Findall;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.ClauseRest;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.Bag;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Automation;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Offer;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An agent's side of sharing a search: it finds the choice point to give away, and has it copied.
 */
final class Searches {
  private static final int MAX_CHOICES = 4096;
  private static final int MAX_FRAMES = 2048;

  /** Copies nest no deeper than this, and the one that a task is in is looked for so far off. */
  private static final int MAX_DEPTH = 64;

  private static final int IMAGE_REACH = 256;

  /** Copying may take a cell for so much time, and at most so many in all. */
  private static final double NANOS_PER_CELL = 12 * Costs.COPIED_CELL;

  private static final long FIRST_CREDIT = 1 << 11;
  private static final long MAX_CREDIT = 1 << 22;

  /** Each solution that leaves a copy takes time for all its pairs. */
  private static final int PAIRS_FOR_MANY_EXITS = 64;

  /**
   * A copy that counts is no longer speculative. It may take one part in so many of the memory, and
   * less if it is nested.
   */
  private static final int MEMORY_SHARE = 32;

  private final Cpu w;
  private final Prospector prospector;
  private final Prospects prospects;
  private final Sighting sighting = new Sighting();

  /**
   * For each link that has been followed: the program's first label, doubled, and one more if it is
   * sure to fail.
   */
  private final LongIntMap outcomes = new LongIntMap();

  private final LongStack followed = new LongStack();
  private final Map<Routine, Onward[]> onwards = new WeakHashMap<>();

  private long credit = FIRST_CREDIT;
  private long creditedTime;

  private @Nullable ChoicePoint chosen;
  private @Nullable SearchSite site;
  private boolean isSure;

  int effort;

  Searches(Cpu w, Prospector prospector, Prospects prospects) {
    this.w = w;
    this.prospector = prospector;
    this.prospects = prospects;
    this.creditedTime = w.agent.now();
  }

  /**
   * Finds the oldest choice point that is sure to be retried. Failing that, it goes one further
   * down than the task has been seen to backtrack, since most that nothing has come back to are
   * leftovers.
   */
  @Nullable ChoicePoint find(List<Section> sections) {
    long earned =
        (w.agent.now() - creditedTime) / Math.max(1, w.scheduler.meter.timeOf(NANOS_PER_CELL));
    credit = Math.min(MAX_CREDIT, credit + earned);
    creditedTime += w.scheduler.meter.timeOf(NANOS_PER_CELL * earned);
    outcomes.clear();
    chosen = null;
    effort = 0;
    long frontier = w.agent.task().frontier();
    boolean isPastFrontier = !prospects.compilers.allowsGuessing(w);

    for (ChoicePoint choice : ChoicePoint.newestFirst(sections)) {

      if (++effort > MAX_CHOICES) {
        break;
      } else if (Choice.isForkMark(choice.control(), choice.top())
          || !w.routine(choice.alternative()).isShareable(choice.alternative())) {
        continue;
      }
      int outcome = outcomeOf(choice.continuation());
      boolean sure = (outcome & 1) != 0;
      SearchSite at = prospects.siteOf(w, choice, outcome >>> 1);
      boolean isInReach = sure || !isPastFrontier || prospector.isStressed;
      if (isInReach && isInGoodStanding(at) && (chosen == null || !prospector.passesOver())) {
        // A small search that is sure gives way to a larger one around it.
        chosen = choice;
        site = at;
        isSure = sure;

        isPastFrontier |= !sure && choice.levelUnder() < frontier;
      }
    }
    w.scheduler.meter.charge(Costs.FRAME * effort);
    return chosen == null || isTooSmall(chosen) ? null : chosen;
  }

  private boolean isInGoodStanding(SearchSite at) {
    if (w.scheduler.automation.standing(w.agent, at) == Automation.Standing.CONFLICTING) {
      prospector.findings.refused(at.text, at.obstacle());
      return false;
    } else if (at.cells > credit && !prospector.isStressed) {
      prospector.findings.refused(at.text, "its terms are too large to copy so often");
      return false;
    }
    return true;
  }

  private boolean isTooSmall(ChoicePoint choice) {
    sighting.note(w, choice.hash());
    SearchSite at = Objects.requireNonNull(site);
    boolean isSmall =
        w.scheduler.automation.standing(w.agent, at) == Automation.Standing.SMALL
            && !w.scheduler.automation.isOverdue(w.agent, sighting.since);
    if (isSmall) {
      prospector.findings.refused(at.text, Prospector.TOO_SMALL);
    }
    return isSmall;
  }

  private int outcomeOf(long link) {
    followed.clear();
    Continuation walk = new Continuation(w.m, link);
    int outcome = 0;
    for (; walk.hasFrame() && followed.size() < MAX_FRAMES; walk.next(), effort++) {
      if (outcomes.get(walk.link()) != LongIntMap.ABSENT) {
        outcome = outcomes.get(walk.link());
        break;
      }
      followed.push(walk.link());
      Onward onward = onwardAt(untwinned(walk));
      if (!onward.leadsOn()) {
        outcome = onward == Onward.FAILS ? 1 : 0;
        break;
      }
    }
    while (!followed.isEmpty()) {
      long each = followed.pop();
      if (w.routine(Frame.label(each)) instanceof Unit unit && !unit.module.isLibrary()) {
        outcome = 2 * Frame.label(each) + (outcome & 1);
      }
      outcomes.put(each, outcome);
    }
    return outcome;
  }

  /** A twin whose rest nobody has any more stands for its unit. */
  private int untwinned(Continuation walk) {
    return w.routine(walk.label()) instanceof Unit twin
            && twin.handedOver instanceof ClauseRest rest
            && w.scheduler.joins.awaiting(w.agent, rest, walk.frame()) == null
        ? walk.label() - twin.entry + rest.unit.entry
        : walk.label();
  }

  private Onward onwardAt(int label) {
    Routine routine = w.routine(label);
    if (!(routine instanceof Unit unit)) {
      return Onward.of(routine, label);
    }
    Onward[] known = onwards.computeIfAbsent(unit, unused -> new Onward[unit.size()]);
    if (known[label - unit.entry] == null) {
      known[label - unit.entry] = Onward.of(unit, label);
    }
    return known[label - unit.entry];
  }

  /**
   * Copies the chosen one and hands it over.
   *
   * @param keepsSome whether the task may keep the first part of a range
   */
  void offer(List<Section> sections, boolean keepsSome) {
    ChoicePoint choice = Objects.requireNonNull(chosen);
    SearchSite at = Objects.requireNonNull(site);
    if (!w.scheduler.branches.isDue(w.agent, sighting.since)) {
      return;
    }
    Licence licence = w.licence();
    Extent extent = extentOf(choice, licence);
    if (extent.depth() > MAX_DEPTH) {
      return;
    }
    long room = w.scheduler.memory.limit() / MEMORY_SHARE / (1 + extent.depth());
    Imaging imaging =
        new Imaging(
            w,
            choice,
            extent,
            licence,
            Math.min(room, prospector.isStressed ? MAX_CREDIT : credit));
    Dividers.Part part = null;
    Image image = null;
    if (imaging.rewind(sections)) {
      int wanted =
          !keepsSome ? 0 : prospector.isStressed ? prospector.random.nextInt(4) : at.chunk();
      part = prospects.dividers.divide(imaging, choice, wanted, isSure);
      image = imaging.copy(part);
    }
    double cost = Costs.COPIED_CELL * imaging.spent();
    w.scheduler.meter.charge(cost);
    credit = Math.max(0, credit - imaging.spent());
    at.cells = image == null ? Math.min(2 * MAX_CREDIT, 2 * imaging.spent() + FIRST_CREDIT) : 0;
    if (image != null
        && image.pairs() > PAIRS_FOR_MANY_EXITS
        && !prospector.isStressed
        && exitsOften(extent)) {
      w.scheduler.automation.refuse(
          w.agent, at, "each of its solutions would be copied out of catch/3 or the like");
    } else if (image != null) {
      Bag into = extent.collector() == 0 ? null : Findall.bagOf(w, extent.collector());
      SharedChoice branch = new SharedChoice(prospects, image, part, into, !isSure, cost);
      prospector.willOffer(at.text);
      Offer offer = new Offer(at, 0, choice.levelUnder(), image.goal(), new long[0]);
      if (w.scheduler.branches.handOver(
          w.agent, offer, branch, choice.section(), choice.top(), w.job.permit, licence)) {
        prospector.noteHandOver();
      }
    }
  }

  /** Whether every solution will be asked for, from beyond where the copy ends. */
  private boolean exitsOften(Extent extent) {
    List<Long> frames = extent.frames();
    if (!frames.isEmpty() && !onwardAt(Frame.label(frames.get(frames.size() - 1))).leadsOn()) {
      return false;
    }
    Continuation walk = new Continuation(w.m, extent.beyond());
    Onward onward = Onward.RETURNS;
    for (int left = IMAGE_REACH;
        left > 0 && walk.hasFrame() && (onward.leadsOn() || onward == Onward.NEEDS_ORIGINAL);
        left--, walk.next()) {
      onward = onwardAt(untwinned(walk));
    }
    return onward == Onward.FAILS;
  }

  /** One that has been given a copy may make two of the same size. */
  void inherit(long cells) {
    credit = Math.max(credit, Math.min(MAX_CREDIT, 2 * cells));
  }

  private Extent extentOf(ChoicePoint choice, Licence licence) {
    List<Long> frames = new ArrayList<>();
    Continuation walk = new Continuation(w.m, choice.continuation());
    Onward onward = Onward.RETURNS;
    while (walk.hasFrame() && onward.leadsOn() && frames.size() < MAX_FRAMES) {
      int label = untwinned(walk);
      onward = onwardAt(label);
      if (onward != Onward.NEEDS_ORIGINAL) {
        frames.add(Frame.link(walk.frame(), label));
        walk.next();
      }
    }
    long beyond = walk.link();
    long last = frames.isEmpty() ? 0 : frames.get(frames.size() - 1);
    Findall findall = last != 0 && w.routine(Frame.label(last)) instanceof Findall it ? it : null;
    boolean isClosed =
        findall != null
            ? findall.alwaysFails(Frame.label(last))
            : onward == Onward.FAILS || onward == Onward.CUTS_AND_FAILS;
    for (int left = IMAGE_REACH;
        left > 0 && walk.hasFrame() && !prospects.images.isBase(walk.label());
        left--) {
      walk.next();
    }
    int base = walk.hasFrame() && prospects.images.isBase(walk.label()) ? walk.frame() : 0;
    Images.Base outer = base == 0 ? null : new Images.Base(w.m, base);
    // A search that is all that remains of the one around it takes that one's place.
    boolean replaces =
        outer != null
            && walk.link() == beyond
            && outer.licence() == licence
            && outer.isClosed() == isClosed
            && w.scheduler.branches.isOldestAbove(choice.section(), choice.top(), outer.level());
    return new Extent(
        frames, beyond, isClosed, findall == null ? 0 : Frame.environment(last), outer, replaces);
  }
}
