package dev.andiamo.stacksets.collector;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SegmentStack;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.SuspendMarker;
import dev.andiamo.stacksets.Trail;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects the control stack and trail of one stack set's young sections: closes their garbage
 * slots, and drops the entries of variables that nothing can reach.
 */
final class ControlSweep {
  private static final int MIN_LENGTH = 256;

  private final Memory memory;
  private final StackSet stackSet;
  private final List<Section> sections;
  private final Folding folding;
  private final LiveMap map;
  private final Client client;
  private long[] trail = new long[MIN_LENGTH];

  /**
   * Where the young sections start in the trail and in the attachments. The two arrays here start
   * there.
   */
  private final int trailFloor;

  private final int attachmentFloor;

  private int trailTop;
  private int controlTop;

  /** Without those that choice points which are gone have left behind. */
  private final @Nullable Object[] attachments;

  ControlSweep(Memory memory, StackSet stackSet, Folding folding, LiveMap map, Client client) {
    this.memory = memory;
    this.stackSet = stackSet;
    this.folding = folding;
    this.map = map;
    this.client = client;
    for (Section section : stackSet.youngSections()) {
      if (section.isDead()) {
        stackSet.unlink(section);
      }
    }
    this.sections = stackSet.youngSections();
    client.worked(Step.SEGMENT, sections.size());
    Section old = stackSet.lastOld();
    trailFloor = old == null ? 0 : old.trailTop();
    trailTop = trailFloor;
    controlTop = old == null ? 0 : old.controlTop();
    attachmentFloor =
        Math.min(
            old == null ? 0 : Choice.attachment(controlTop) + 1, stackSet.attachments().length);
    attachments = new Object[stackSet.attachments().length - attachmentFloor];
  }

  boolean hasSections() {
    return !sections.isEmpty();
  }

  void pushRoots(Marking.Follower follower, long[] cells) {
    long[] control = stackSet.control();
    for (Section section : sections) {
      for (int top = section.controlTop();
          top > section.controlStart();
          top = Choice.start(control, top)) {
        client.markLabel(Choice.alternative(control, top));
        if (client.holdsLabel(Choice.alternative(control, top))) {
          client.markLabel((int) Cell.intValue(control[Choice.start(control, top)]));
        }
        follower.pushFrames(control[top + Choice.CONTINUATION]);
        for (int i = Choice.start(control, top); i < top - Choice.WORDS; i++) {
          follower.push(control[i]);
        }
        follower.keepShort();
      }
      SuspendMarker suspension = section.suspension();
      if (suspension != null) {
        client.markLabel(suspension.label);
        follower.pushFrames(suspension.continuation());
        for (long register : suspension.registers) {
          follower.push(register);
        }
      }
      if (map.hasOld()) {
        rememberWrites(section, follower, cells);
      }
      if (hasUpdates(section)) {
        pushUpdates(section, choices(section), follower, cells);
      }
    }
  }

  /**
   * An old cell is below every young choice point and marker, so each write to one is on a young
   * trail.
   */
  private void rememberWrites(Section section, Marking.Follower follower, long[] cells) {
    for (Folding.Entries entries : folding.entries(section)) {
      for (int i = entries.from(); i < entries.to(); i++) {
        long entry = entries.trail()[i];
        if (Cell.isVar(entry) || Cell.tag(entry) == Trail.UPDATE) {
          follower.remember(Cell.isVar(entry) ? Cell.address(entry) : Trail.placeOf(cells, entry));
          follower.keepShort();
        }
      }
    }
  }

  private boolean hasUpdates(Section section) {
    for (Folding.Entries entries : folding.entries(section)) {
      for (int i = entries.from(); i < entries.to(); i++) {
        if (Trail.isDestructive(entries.trail()[i])) {
          return true;
        }
      }
    }
    return false;
  }

  private void pushUpdates(
      Section section, int[] choices, Marking.Follower follower, long[] cells) {
    Interval interval = new Interval(follower, cells, section);
    List<Folding.Stretch> inherited = folding.after(section);
    int next = 0;
    for (Folding.Entries entries : folding.entries(section)) {
      for (int i = entries.from(); i < entries.to(); i++) {
        for (; next < choices.length && trailTopOf(choices[next]) <= i; next++) {
          interval.end(choices[next]);
        }
        interval.add(entries.trail(), i);
      }
      // Inherited entries are newer than every choice point of the section.
      if (next < choices.length) {
        interval.end(choices[choices.length - 1]);
      }
      next = choices.length;
      interval.givesUp(inherited);
      inherited = List.of();
    }
  }

  /**
   * The entries between two choice points. Of the updates of one place only the first matters, and
   * of the assignments to one key only the last. None matters of a place that backtracking gives up
   * anyway.
   */
  private final class Interval {
    private record Place(long[] trail, int index) {}

    private final Marking.Follower follower;
    private final long[] cells;
    private Set<Integer> updated = new HashSet<>();
    private Map<Long, Place> assigned = new HashMap<>();

    private final Section section;

    /** Backtracking that undoes these entries gives up the section's heap from here on. */
    private int floor;

    /** And these parts of other sections, from one key of {@link Memory#order} up to another. */
    private final NavigableMap<Long, Long> givenUp = new TreeMap<>();

    Interval(Marking.Follower follower, long[] cells, Section section) {
      this.section = section;
      this.floor = section.heapStart();
      this.follower = follower;
      this.cells = cells;
      givesUp(folding.before(section));
    }

    void givesUp(List<Folding.Stretch> stretches) {
      for (Folding.Stretch each : stretches) {
        givenUp.merge(memory.order(each.from()), memory.order(each.to()), Math::max);
      }
    }

    private boolean isGivenUp(int place) {
      SegmentStack heap = stackSet.heap;
      if (heap.isAbove(place, floor) && !heap.isAbove(place, section.heapTop())) {
        return true;
      }
      Map.Entry<Long, Long> stretch = givenUp.floorEntry(memory.order(place));
      return stretch != null && memory.order(place) < stretch.getValue();
    }

    void add(long[] entries, int index) {
      long entry = entries[index];
      if (Cell.tag(entry) == Trail.ASSIGNMENT) {
        Place hidden = assigned.put(Trail.keyOf(cells, entry), new Place(entries, index));
        if (hidden != null) {
          client.dropAssignment(hidden.trail()[hidden.index()]);
          hidden.trail()[hidden.index()] = Trail.GOALS_LISTED;
        }
      } else if (Trail.isDestructive(entry)) {
        int place = Cell.isVar(entry) ? Cell.address(entry) : Trail.placeOf(cells, entry);
        if (!isGivenUp(place) && (Trail.isRedirection(entry) || updated.add(place))) {
          follower.push(entry);
        } else {
          entries[index] = Trail.GOALS_LISTED;
        }
      }
    }

    void end(int choice) {
      floor = Choice.heapTop(stackSet.control(), choice);
      givenUp.clear();
      updated = updated.isEmpty() ? updated : new HashSet<>();
      assigned = assigned.isEmpty() ? assigned : new HashMap<>();
    }
  }

  /** Moves the choice points down and writes a new trail; others may still read the old one. */
  void rewrite() {
    for (Section section : sections) {
      List<Folding.Entries> entries = folding.entries(section);
      int[] choices = choices(section);
      int read = section.trailStart();
      int controlFrom = controlTop;
      int trailFrom = trailTop;
      for (int top : choices) {
        int upTo = trailTopOf(top);
        copyEntries(stackSet.trail(), read, upTo);
        read = upTo;
        moveChoice(top);
      }
      copyEntries(stackSet.trail(), read, section.trailTop());
      for (Folding.Entries inherited : entries.subList(1, entries.size())) {
        copyEntries(inherited.trail(), inherited.from(), inherited.to());
      }
      client.worked(Step.ROOT, choices.length + (long) trailTop - trailFrom);
      section.slide(controlFrom, controlTop, trailFrom, trailTop, map::forward);
      SuspendMarker suspension = section.suspension();
      if (suspension != null) {
        suspension.map(map::relocate);
      }
    }
  }

  void finish() {
    stackSet.replace(trailFloor, trail, attachmentFloor, attachments);
    if (stackSet.control().length > 4 * Math.max(MIN_LENGTH, controlTop)) {
      stackSet.resizeControl(2 * Math.max(MIN_LENGTH, controlTop));
    }

    Folding.tidy(stackSet);
    stackSet.trim();
  }

  private void moveChoice(int oldTop) {
    long[] control = stackSet.control();
    int oldStart = Choice.start(control, oldTop);
    int start = controlTop;
    controlTop += oldTop - oldStart;
    if (start != oldStart) {
      System.arraycopy(control, oldStart, control, start, oldTop - oldStart);
    }
    Object attachment = stackSet.attachment(oldTop);
    if (attachment != null && client.attaches(Choice.alternative(control, controlTop))) {
      attachments[Choice.attachment(controlTop) - attachmentFloor] = attachment;
    }
    relocate(control, start, controlTop + Choice.CONTINUATION + 1);
    int heap = map.forward(Choice.heapTop(control, controlTop));
    int local = map.forward(Choice.localTop(control, controlTop));
    Choice.setTops(control, controlTop, heap, local, trailTop);
  }

  private void copyEntries(long[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      long entry = Cell.isClaim(source[i]) ? client.claimEntry(source[i]) : source[i];
      if (entry != 0 && entry != Trail.GOALS_LISTED && map.isLive(Cell.address(entry))) {
        if (trailTop - trailFloor == trail.length) {
          trail = Arrays.copyOf(trail, 2 * trail.length);
        }
        trail[trailTop++ - trailFloor] = Cell.withAddress(entry, map.forward(Cell.address(entry)));
      }
    }
  }

  private void relocate(long[] cells, int from, int to) {
    for (int i = from; i < to; i++) {
      cells[i] = map.relocate(cells[i]);
    }
  }

  private int trailTopOf(int choice) {
    return Choice.trailTop(stackSet.control(), choice);
  }

  /** The tops of a section's choice points, oldest first. */
  private int[] choices(Section section) {
    long[] control = stackSet.control();
    int count = 0;
    for (int top = section.controlTop(); top > section.controlStart(); count++) {
      top = Choice.start(control, top);
    }
    int[] tops = new int[count];
    for (int top = section.controlTop(); count > 0; top = Choice.start(control, top)) {
      tops[--count] = top;
    }
    return tops;
  }
}
