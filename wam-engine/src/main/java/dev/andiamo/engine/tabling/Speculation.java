package dev.andiamo.engine.tabling;

import dev.andiamo.scheduler.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Keeps the tables of speculative tasks from showing. Such a table is <em>unconfirmed</em>: any
 * task may use it, since it is what that task would have made, but it goes as soon as that might
 * stop being so, and is never listed. It is confirmed when work that is certain has made or used
 * it.
 *
 * <p>Guarded by the {@link TableStore}'s lock.
 */
final class Speculation {
  private static final int FEW = 64;

  /** Counts the events after which speculative evaluations that are under way must not publish. */
  volatile long epoch;

  /** Whether there is nothing to settle or drop. */
  volatile boolean isClear = true;

  /** What each task has used outside any tabled goal. It may have ended. */
  private final Map<Task, TableSet> used = new HashMap<>();

  private final List<CompleteTable> unconfirmed = new ArrayList<>();
  private int settleAt = FEW;
  private int trimAt = FEW;

  void made(CompleteTable table, CompleteTable[] uses) {
    table.uses = uses;
    if (unconfirmed.size() >= trimAt) {
      unconfirmed.removeIf(each -> each.uses == null);
      trimAt = FEW + 2 * unconfirmed.size();
    }
    unconfirmed.add(table);
    if (isClear) {
      isClear = false;
    }
  }

  void used(Task task, CompleteTable table) {
    TableSet set = used.get(task);
    if (set == null) {
      if (used.size() >= settleAt) {
        settle();
      }
      set = new TableSet();
      used.put(task, set);
      isClear = false;
    }
    set.add(table);
  }

  static void confirm(CompleteTable... tables) {
    ArrayDeque<CompleteTable[]> pending = new ArrayDeque<>();
    CompleteTable[] last = tables;
    for (CompleteTable[] next = tables; next != null; next = pending.poll()) {
      for (CompleteTable table : next) {
        CompleteTable[] uses = table.uses;
        table.uses = null;
        // The tables of a component share one array, which holds them all.
        if (uses != null && uses.length > 0 && uses != next && uses != last) {
          pending.push(uses);
          last = uses;
        }
      }
    }
  }

  /** Confirms what has turned out to be certain, and forgets the tasks that have been undone. */
  void settle() {
    for (Iterator<Map.Entry<Task, TableSet>> all = used.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Task, TableSet> entry = all.next();
      if (entry.getKey().isCertain()) {
        confirm(entry.getValue().toArray());
        all.remove();
      } else if (entry.getKey().isUndone()) {
        all.remove();
      }
    }
    settleAt = FEW + 2 * used.size();
  }

  /**
   * Removes the tables that are not certain. Every task that has used one is about to be redone.
   */
  void dropAll(Consumer<CompleteTable> remove) {
    settle();
    for (CompleteTable table : unconfirmed) {
      if (table.uses != null && table.place >= 0) {
        remove.accept(table);
      }
    }
    unconfirmed.clear();
    used.clear();
    trimAt = FEW;
    isClear = true;
  }
}
