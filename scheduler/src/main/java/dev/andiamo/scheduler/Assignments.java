package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Backtrackable global variables. A scope has its own stack of boxes for each key that it assigns
 * to, so goals that assign side by side do not meet; its stacks go on top of the enclosing scope's
 * when the two merge. Only a task that reads a value from before its own scope depends on those to
 * its left: it waits if one of them has assigned already, and is redone if one does later.
 *
 * <p>The stacks change under the scheduler's lock, and are read without it.
 */
public final class Assignments {
  /** One value of a key. */
  public static final class Entry {
    /** A structure of the key and the value, which its scope updates in place. */
    private long box;

    /** A later assignment that backtracking does not undo has replaced it. */
    private boolean superseded;

    private @Nullable Entry under;

    public long box() {
      return box;
    }

    public boolean isSuperseded() {
      return superseded;
    }
  }

  private final Scheduler scheduler;

  /** Reads are noted by groups of keys, one for each bit of {@link Scope#assignedGroups}. */
  private final Resource[] groups = new Resource[Long.SIZE];

  Assignments(Scheduler scheduler) {
    this.scheduler = scheduler;
    for (int i = 0; i < groups.length; i++) {
      groups[i] = new Resource();
    }
  }

  private static int groupOf(long key) {
    return Cell.address(key) & (Long.SIZE - 1);
  }

  public Resource resourceOf(long key) {
    return groups[groupOf(key)];
  }

  /** The newest entry of the task's own scope. */
  public @Nullable Entry own(Task task, long key) {
    return top(task.scope.find(), key);
  }

  /**
   * The newest entry that the task can see. If it is speculative, it has called {@link #beginRead}.
   */
  public @Nullable Entry visible(Task task, long key) {
    Entry entry = null;
    for (Scope scope = task.scope.find(); scope != null && entry == null; scope = scope.parent()) {
      entry = top(scope, key);
    }
    return entry;
  }

  /** For the leftmost task. */
  public List<Long> visibleKeys(Task task) {
    List<Long> keys = new ArrayList<>();
    for (Scope scope = task.scope.find(); scope != null; scope = scope.parent()) {
      Map<Long, Entry> stacks = scope.assigned;
      keys.addAll(stacks == null ? Set.of() : stacks.keySet());
    }
    return keys;
  }

  private static @Nullable Entry top(Scope scope, long key) {
    Map<Long, Entry> stacks = scope.assigned;
    return stacks == null ? null : stacks.get(key);
  }

  /** Before a speculative task first reads a value that is not its own. */
  public void beginRead(Task task, long key) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      scheduler.signals.check(task);
      for (Scope side = task.scope.find(); side != null; side = side.parent()) {
        if (side.parcall != null
            && side.isRightSide()
            && hasAssigned(side.parcall.left, groupOf(key))) {
          throw task.suspendFor(Wait.LEFTMOST, null);
        }
      }
      scheduler.readers.note(task, resourceOf(key));
    } finally {
      scheduler.agenda.exit();
    }
  }

  private static boolean hasAssigned(Scope scope, int group) {
    return (scope.assignedGroups >> group & 1) != 0
        || (scope.child != null
            && (hasAssigned(scope.child.left, group) || hasAssigned(scope.child.right, group)));
  }

  /** Gives the task's scope a new box. The caller trails it. */
  public void push(Agent agent, long key, long box) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      Scope scope = agent.task().scope.find();
      Entry entry = new Entry();
      entry.box = box;
      entry.under = top(scope, key);
      stacksOf(scope).put(key, entry);
      scope.assignedGroups |= 1L << groupOf(key);
      if (resourceOf(key).watched) {
        scheduler.readers.invalidateRightOf(agent, scope, resourceOf(key));
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  void undo(Task task, long key) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      Map<Long, Entry> stacks = stacksOf(task.scope.find());
      Entry under = Objects.requireNonNull(stacks.get(key)).under;
      if (under == null) {
        stacks.remove(key);
      } else {
        stacks.put(key, under);
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** For the leftmost task: none of the values that the key has had will count again. */
  public void supersede(Task task, long key) {
    for (Scope scope = task.scope.find(); scope != null; scope = scope.parent()) {
      for (Entry entry = top(scope, key); entry != null && !entry.superseded; entry = entry.under) {
        entry.superseded = true;
      }
    }
  }

  /** Puts the stacks of a side on top of those of the scope around it. */
  static void merge(Scope outer, Scope side) {
    Map<Long, Entry> stacks = side.assigned;
    outer.assignedGroups |= side.assignedGroups;
    if (stacks == null || outer.assigned == null) {
      outer.assigned = stacks == null ? outer.assigned : stacks;
      return;
    }
    for (Map.Entry<Long, Entry> stack : stacks.entrySet()) {
      Entry bottom = stack.getValue();
      while (bottom.under != null) {
        bottom = bottom.under;
      }
      bottom.under = stacksOf(outer).put(stack.getKey(), stack.getValue());
    }
  }

  private static Map<Long, Entry> stacksOf(Scope scope) {
    Map<Long, Entry> stacks = scope.assigned;
    if (stacks == null) {
      stacks = new ConcurrentHashMap<>();
      scope.assigned = stacks;
    }
    return stacks;
  }

  /** In a collection: forgets the dropped boxes, none of which is on top, and maps the others. */
  void mapBoxes(
      List<Task> tasks, List<Parcall> parcalls, Set<Long> dropped, LongUnaryOperator image) {
    Set<Scope> scopes = new HashSet<>();
    for (Task task : tasks) {
      scopes.add(task.scope.find());
    }
    for (Parcall parcall : parcalls) {
      scopes.add(parcall.enclosing.find());
    }
    for (Scope scope : scopes) {
      Map<Long, Entry> stacks = scope.assigned;
      for (Entry top : stacks == null ? List.<Entry>of() : stacks.values()) {
        for (Entry entry = top; entry != null; entry = entry.under) {
          while (entry.under != null && dropped.contains(entry.under.box)) {
            entry.under = entry.under.under;
          }
          entry.box = image.applyAsLong(entry.box);
        }
      }
    }
  }
}
