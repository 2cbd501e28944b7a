package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks at the stack sets while every agent is stopped: for traces, and to check invariants. */
final class Inspector {
  private final Scheduler scheduler;
  private final List<Task> tasks = new ArrayList<>();
  private final List<Parcall> parcalls = new ArrayList<>();
  private final Map<Section, Task> owners = new IdentityHashMap<>();

  Inspector(Scheduler scheduler) {
    assert scheduler.isLocked();
    this.scheduler = scheduler;
    scheduler.survey(tasks, parcalls);
    for (Task task : tasks) {
      if (task.agent != null) {
        task.agent.processor().seal();
      }
      for (Section section = task.section; section != null; section = section.previous()) {
        require(owners.put(section, task) == null, "a section is in two chains");
      }
    }
  }

  List<SectionView> sections() {
    List<SectionView> views = new ArrayList<>();
    for (Station station : scheduler.stations) {
      StackSet stackSet = station.stackSet;
      for (Section section : stackSet.sections()) {
        Task task = owners.get(section);
        long number = task == null ? 0 : task.number;
        String marker = section.marker.kind.name().toLowerCase(Locale.ROOT);
        String state = state(section, task);
        views.add(new SectionView(stackSet.number, marker, number, section.cells(), state));
        if (state.equals("suspended") && section.suspension() != null) {
          int saved = section.suspension().registers.length;
          views.add(new SectionView(stackSet.number, "suspend", number, saved, state));
        }
      }
    }
    return views;
  }

  private static String state(Section section, @Nullable Task task) {
    if (section.isDead()) {
      return "garbage";
    } else if (task == null || !section.equals(task.section)) {
      return "done";
    } else if (task.agent != null) {
      return "running";
    }
    return task.wait == Wait.ANSWERED || task.wait == Wait.FAILED ? "done" : "suspended";
  }

  /** Throws {@link IllegalStateException} naming the first invariant that does not hold. */
  void check() {
    for (Station station : scheduler.stations) {
      checkOrder(station.stackSet);
    }
    List<Parcall> marked = new ArrayList<>();
    for (Task task : tasks) {
      require(task.equals(task.scope.find().task), "a task is not at its leaf");
      for (Section section = task.section; section != null; section = section.previous()) {
        require(!section.isDead() && !section.isFloating(), "a chain holds a section that is gone");
        require(section.suspension() == null || section.equals(task.section), "a stray suspension");
        if (section.marker instanceof Parcall parcall && parcall.open) {
          require(task.scope.isWithin(parcall.left), "a parcall marker is outside its left goal");
          marked.add(parcall);
        }
        if (section.previous() == null && section.marker instanceof GoalMarker start) {
          require(start.parcall.equals(task.origin()), "a chain starts at another's goal");
        }
      }
      if (task.agent != null) {
        Section last = task.section();
        require(last.equals(last.stackSet.top()), "a running section is not on top");
        require(task.agent.equals(scheduler.stationOf(last).agent), "an agent is not attached");
      }
    }
    for (Parcall parcall : parcalls) {
      require(marked.contains(parcall) || parcall.unwinding != null, "a parcall has no marker");
    }
    require(tasks.isEmpty() || scheduler.isLeftmost(tasks.get(0)), "the leftmost task is wrong");
  }

  /** Sections, and the choice points in them, follow each other on all four stacks. */
  private void checkOrder(StackSet stackSet) {
    long[] control = stackSet.control();
    long[] ceiling = {Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE};
    int controlCeiling = Integer.MAX_VALUE;
    for (Section s = stackSet.top(); s != null; s = s.below()) {
      descend(ceiling, stackSet, s.heapTop(), s.localTop(), s.trailTop());
      require(s.controlTop() <= controlCeiling, "sections overlap on the control stack");
      int top = s.controlTop();
      for (; top > s.controlStart() && !s.isDead(); top = Choice.start(control, top)) {
        int heap = Choice.heapTop(control, top);
        descend(
            ceiling, stackSet, heap, Choice.localTop(control, top), Choice.trailTop(control, top));
      }
      require(s.isDead() || top == s.controlStart(), "a choice point straddles a marker");
      descend(ceiling, stackSet, s.heapStart(), s.localStart(), s.trailStart());
      controlCeiling = s.controlStart();
    }
  }

  private void descend(long[] ceiling, StackSet stackSet, int heap, int local, int trail) {
    Memory memory = scheduler.memory;
    require(stackSet.heap.isAbove(heap, stackSet.heap.bottom()), "a heap top is in another stack");
    require(stackSet.local.isAbove(local, stackSet.local.bottom()), "a frame is in another stack");
    long[] here = {memory.order(heap), memory.order(local), trail};
    for (int i = 0; i < here.length; i++) {
      require(here[i] <= ceiling[i], "a stack is out of order");
      ceiling[i] = here[i];
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
