package dev.andiamo.engine.automatic;

import dev.andiamo.compiler.code.Operand;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.engine.program.ClauseRest;
import dev.andiamo.engine.program.ClauseRests;
import dev.andiamo.engine.program.Loop;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Steps;
import dev.andiamo.engine.program.Twinned;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.scheduler.Automation;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.GoalStack;
import dev.andiamo.scheduler.Joins;
import dev.andiamo.scheduler.Offer;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Site;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An agent's side of a {@link ClauseRest}: it finds the oldest environment with one, sends the left
 * side to its twin, starts the right side, and lets the two meet. As a goal stack it holds one
 * goal.
 */
final class Conjunctions implements GoalStack {
  private static final int REACH = 4096;
  private static final long[] NO_CELLS = {};

  /** The choice points among which a step's branch is looked for. */
  private static final int BRANCH_REACH = 64;

  /** The least chunk of a site whose last hand-over was short. */
  private static final int SHORT = 3;

  // What is known of an environment, in the map of those that have been seen.
  private static final int OLDER = 0;
  private static final int NEWER = 1;

  private final Cpu w;
  private final Prospector prospector;
  private final Sighting sighting = new Sighting();
  final Evidence evidence;
  private final LongIntMap seen = new LongIntMap();

  /**
   * The addresses of the links to the environment, and the tops and sections of such choice points.
   */
  private final LongStack links = new LongStack();

  private final List<ChoicePoint> choices = new ArrayList<>();

  /** The task's own. */
  private List<Section> sections = List.of();

  /** Where the task is about to go on. */
  private int label;

  private @Nullable Twinned chosen;

  /** The same, unless it is a loop or has been ruled out. */
  private @Nullable ClauseRest rest;

  private int frame;
  private int at;
  private long level;
  private boolean isProposed;

  /** Environments and choice points that the last search has read. */
  int effort;

  Conjunctions(Cpu w, Prospector prospector) {
    this.w = w;
    this.prospector = prospector;
    this.evidence = new Evidence(w);
  }

  /** Finds what it would hand over, and returns whether there is anything. */
  boolean find(int resumption, List<Section> sections) {
    this.sections = sections;
    label = resumption;
    isProposed = false;
    w.scheduler.forks.fill(w.agent.task(), this);
    return chosen != null;
  }

  @Override
  public void search(@Nullable Parcall open, int room) {
    chosen = null;
    Continuation walk = new Continuation(w.m, Frames.continuation(w, label));
    boolean hasOwnLabel = false;
    for (effort = 0; walk.hasFrame() && effort < REACH; walk.next(), effort++) {
      Routine routine = w.routine(walk.label());
      if (routine instanceof Images || (open != null && open.environment() == walk.frame())) {
        break;
      } else if (routine instanceof Unit unit && !hasOwnLabel) {
        if (!unit.forksAround(walk.label()).isEmpty() && !prospector.isStressed) {
          // The program's own fork has to go first.
          chosen = null;
          break;
        }
        Twinned best = best(unit, walk);
        if (best != null && (chosen == null || !prospector.passesOver())) {
          chosen = best;
          frame = walk.frame();
          at = walk.label();
        }
      }
      hasOwnLabel = routine.holdsLabel(walk.label());
    }
    w.scheduler.meter.charge(Costs.FRAME * effort);
    if (chosen != null) {
      noteSighting(chosen);
    }
  }

  /** What has been too small is tried again at once if this one has lasted. */
  private void noteSighting(Twinned found) {
    long hash = Frame.link(frame, at) + Sighting.attemptAt(w, sections, Frame.link(frame, at));
    for (int slot : found.unit.liveSlots(at)) {
      hash = 31 * hash + w.m[frame + Frame.FIRST_SLOT + slot];
    }
    sighting.note(w, hash);

    Automation automation = w.scheduler.automation;
    long since = found instanceof Loop ? w.agent.now() : sighting.since;
    if (automation.standing(w.agent, found) == Automation.Standing.SMALL
        && !automation.isOverdue(w.agent, since)) {
      prospector.findings.refused(describe(found, Frame.link(frame, at)), Prospector.TOO_SMALL);
      chosen = null;
    }
  }

  /** A loop whose steps have been short is shared many steps at a time. */
  private @Nullable Twinned best(Unit unit, Continuation walk) {
    ClauseRests.Found found = unit.rests().at(walk.label());
    Twinned barred = null;
    ClauseRest best = null;
    for (ClauseRest each : found.rests()) {
      boolean isWanted =
          best == null
              && (prospector.isStressed || !(each.isDependent || awaitsResult(each, walk)));
      if (isWanted && isConflicting(each)) {
        barred = barred == null ? each : barred;
      } else if (isWanted && !prospector.passesOver()) {
        best = each;
      }
    }
    Loop loop = walk.label() == label ? null : found.loop();
    if (loop != null && isConflicting(loop)) {
      barred = loop;
    } else if (loop != null
        && (best == null
            || prospector.passesOver()
            || (best.chunk() >= SHORT && !loop.isCoarse() && !loop.isUnforeseeable))) {
      return loop;
    }
    if (best == null && prospector.findings.isWanted() && barred != null) {
      prospector.findings.refused(describe(barred, walk.link()), barred.obstacle());
    } else if (best == null && prospector.findings.isWanted() && found.obstacle() != null) {
      prospector.findings.refused(
          prospector.findings.describe(w, walk.link(), "a conjunction"), found.obstacle());
    }
    return best;
  }

  private boolean isConflicting(Twinned site) {
    return w.scheduler.automation.standing(w.agent, site) == Automation.Standing.CONFLICTING;
  }

  private boolean awaitsResult(ClauseRest candidate, Continuation walk) {
    for (int slot : candidate.plan.passedToBoth()) {
      if (isLiveAt(walk.label(), slot) && Cell.isVar(w.derefPlain(walk.slot(slot)))) {
        return true;
      }
    }
    return false;
  }

  private String describe(Twinned candidate, long link) {
    return prospector.findings.describe(w, link, candidate.text);
  }

  @Override
  public void endSearch(boolean isValid) {
    chosen = isValid ? chosen : null;
    rest = chosen instanceof ClauseRest found ? found : null;
  }

  /** Whether the code can meet claims, or has just been found worth making so. */
  boolean isReady() {
    Twinned found = Objects.requireNonNull(chosen);
    Program program = found.unit.module.program();
    if (!program.hasForks()
        && (prospector.isStressed || evidence.suffices(found, at, w.m[frame], sighting))) {
      prospector.expectForks();
    }
    return program.hasForks();
  }

  /** Before a look. */
  void forget() {
    chosen = null;
    effort = 0;
  }

  boolean hasFound() {
    return chosen != null;
  }

  /** For how many calls what it has found would have to last. */
  int callsToLast() {
    return evidence.expect(Objects.requireNonNull(chosen), at);
  }

  /** Whether one of the task's choice points was pushed by the left side. */
  boolean owns(ChoicePoint choice) {
    mapChain();
    if (rest != null) {
      return isLeft(choice);
    }
    Continuation walk = new Continuation(w.m, choice.continuation());
    while (walk.hasFrame()
        && walk.frame() != frame
        && seen.get(walk.frame()) == LongIntMap.ABSENT) {
      walk.next();
      effort++;
    }
    return walk.frame() == frame || (walk.hasFrame() && seen.get(walk.frame()) == NEWER);
  }

  /** Hands it over if that is wanted, and returns the label that the task now goes on at. */
  int offer(List<Section> sections, boolean unasked) {
    ClauseRest found = rest;
    mapChain();
    if (found == null) {
      if (chosen instanceof Loop loop) {
        divideAfterStep(loop, sections);
      }
      return label;
    }
    level = Cell.intValue(Levels.level(w));
    for (ChoicePoint choice : ChoicePoint.newestFirst(sections)) {
      effort++;
      if (!isLeft(choice)) {
        break;
      }
      // The oldest need not be the lowest: the levels of a left goal run past its sibling's.
      level = Math.min(level, choice.levelUnder());
    }
    if (rest == null || !hasInputs(found)) {
      return label;
    }
    int shift = found.twin().entry - found.unit.entry;
    prospector.willOffer(describe(found, Frame.link(frame, at)));
    boolean isHanded = w.scheduler.forks.offer(w.agent, this, unasked);
    if (isHanded) {
      prospector.noteHandOver();
    }
    return isProposed && w.e == frame && found.isLeft(label) ? label + shift : label;
  }

  /** Sends this step to the twin, by whichever of its branches it ends. */
  private void divideAfterStep(Loop loop, List<Section> sections) {
    int shift = loop.twin().entry - loop.unit.entry;
    moveLinks(shift, w.cp == at);
    int left = BRANCH_REACH;
    for (ChoicePoint choice : ChoicePoint.newestFirst(sections)) {
      if (left-- == 0) {
        break;
      } else if (choice.continuation() == Frame.link(frame, choice.alternative())
          && w.routine(choice.alternative()).equals(loop.unit)) {
        choice.shift(frame, shift);
      }
    }
  }

  /** Some are kept only for another branch, which may have been cut. */
  private boolean hasInputs(ClauseRest found) {
    for (int slot : found.plan.inputs()) {
      boolean isLive = isLiveAt(at, slot);
      for (ChoicePoint choice : choices) {
        isLive |= isLiveAt(Frame.label(choice.continuation()), slot);
      }
      if (!isLive) {
        return false;
      }
    }
    return true;
  }

  private boolean isLiveAt(int place, int slot) {
    return Arrays.binarySearch(w.labels.liveSlots(place), slot) >= 0;
  }

  /**
   * Notes which environments of the task's own chain lead to the chosen one, and the link that
   * does.
   */
  private void mapChain() {
    seen.clear();
    links.clear();
    choices.clear();
    Continuation walk = new Continuation(w.m, Frames.continuation(w, label));
    for (; walk.frame() != frame; walk.next()) {
      seen.put(walk.frame(), NEWER);
      if (Frame.environment(w.m[walk.frame()]) == frame) {
        links.push(walk.frame());
      }
    }
    for (walk.next(); walk.hasFrame() && effort < 2 * REACH; walk.next(), effort++) {
      seen.put(walk.frame(), OLDER);
    }
  }

  /** Notes its link too. One that could not be sent to the twin rules the hand-over out. */
  private boolean isLeft(ChoicePoint choice) {
    ClauseRest found = rest;
    if (found == null) {
      return false;
    }
    Continuation walk = new Continuation(w.m, choice.continuation());
    boolean hasOwnLabel = w.routine(choice.alternative()).holdsLabel(choice.alternative());
    int child = 0;
    LongStack passed = new LongStack();
    for (; walk.hasFrame() && walk.frame() != frame; walk.next(), effort++) {
      if (seen.get(walk.frame()) != LongIntMap.ABSENT) {
        break;
      }
      child = walk.frame();
      hasOwnLabel = w.routine(walk.label()).holdsLabel(walk.label());
      passed.push(child);
    }
    boolean arrives = walk.frame() == frame;
    boolean isLeft =
        arrives ? found.isLeft(walk.label()) : walk.hasFrame() && seen.get(walk.frame()) == NEWER;
    if (arrives && isLeft && hasOwnLabel) {
      rest = null;
    } else if (arrives && isLeft && child != 0) {
      links.push(child);
    } else if (arrives && isLeft) {
      choices.add(choice);
    }
    while (isLeft && !passed.isEmpty()) {
      seen.put(passed.pop(), NEWER);
    }
    return isLeft;
  }

  @Override
  public boolean isEmpty() {
    return rest == null;
  }

  @Override
  public long filledAt() {
    return sighting.since;
  }

  @Override
  public @Nullable Site nextSite() {
    return rest;
  }

  /**
   * A twin whose rest nobody has taken leads back into its unit, so the links never need restoring.
   */
  @Override
  public Offer nextOffer() {
    ClauseRest found = Objects.requireNonNull(rest);
    int shift = found.twin().entry - found.unit.entry;
    moveLinks(shift, found.isLeft(w.cp));
    for (ChoicePoint choice : choices) {
      choice.shift(frame, shift);
    }
    isProposed = true;
    long[] inputs = new long[found.plan.inputs().length];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = w.m[frame + Frame.FIRST_SLOT + found.plan.inputs()[i]];
    }
    SuspendMarker goal = new SuspendMarker(found.label(), Frame.link(0, Label.STOP), inputs);
    return new Offer(found, frame, level, goal, NO_CELLS);
  }

  private void moveLinks(int shift, boolean returnsThere) {
    for (int i = 0; i < links.size(); i++) {
      int address = (int) links.get(i);
      w.m[address] = Frame.link(frame, Frame.label(w.m[address]) + shift);
    }
    w.cp += w.e == frame && returnsThere ? shift : 0;
  }

  @Override
  public void remove(boolean handedOver) {
    rest = null;
  }

  /** Starts a right side that this agent has taken. Returns FAIL if only its owner can. */
  int start(Parcall parcall, ClauseRest taken) {
    ClauseRest.Plan plan = taken.plan;
    Frames.allocate(w, Joins.BASE_FRAME);
    int base = w.e;
    w.cp = Label.GOAL_END;
    Frames.allocate(w, taken.unit.frameCells(taken.label()));
    w.needRegisters(taken.unit.wam.registers());
    for (int i = 0; i < plan.inputs().length; i++) {
      Frames.setSlot(w, plan.inputs()[i], parcall.goal().registers[i]);
    }
    try {
      for (Op op : plan.slice()) {
        Steps.run(w, op);
      }
    } catch (PrologError | Suspension e) {
      taken.noteObstacle("its arithmetic has to wait for the goal before");
      return Label.FAIL;
    }
    int first = w.alloc(plan.futures().size());
    for (int i = 0; i < plan.futures().size(); i++) {
      Operand.Reg place = plan.futures().get(i);
      long future = Cell.ref(first + i);
      w.m[first + i] = future;
      if (place.permanent()) {
        Frames.setSlot(w, place.index(), future);
      } else {
        w.x[place.index()] = future;
      }
    }
    w.scheduler.joins.beginRest(w.agent, parcall, base, first, plan.areNumbers());
    return taken.label();
  }

  /**
   * A left side has an answer. Returns whether its task has ended, since the rest runs elsewhere.
   */
  boolean meet(ClauseRest met) {
    Sections.publish(w, true);
    long[] values = new long[met.plan.futures().size()];
    for (int i = 0; i < values.length; i++) {
      Operand.Reg place = met.plan.futures().get(i);
      values[i] = place.permanent() ? Frames.slot(w, place.index()) : w.x[place.index()];
    }
    // A cut that the right side makes early could not run a cleanup handler at its proper time.
    boolean takeBack = met.plan.cuts() && w.job.hasLooseHandler;
    if (takeBack) {
      met.noteObstacle("its cut may run a cleanup handler");
    }
    return w.scheduler.joins.arrive(
        w.agent, met, w.e, Frame.link(w.e, met.label()), true, takeBack, values);
  }
}
