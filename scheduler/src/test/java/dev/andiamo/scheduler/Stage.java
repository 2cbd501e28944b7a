package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.junit.jupiter.api.function.Executable;

/**
 * A scheduler over real stack sets, with a query that agent {@link #a} has taken. The test says who
 * moves next, the driver's own thread makes the move, and the invariants are checked after each.
 */
final class Stage implements AutoCloseable, Memory.Growth {
  static final FixedLabels LABELS = new FixedLabels(1, 2, 3, 4);

  /** The move has suspended its task. */
  static final class Suspended extends RuntimeException {
    final Wait reason;

    Suspended(Wait reason) {
      super("suspended for " + reason);
      this.reason = reason;
    }
  }

  private record Move(Puppet puppet, Runnable action) {}

  final Memory memory = new Memory(1 << 20, this);
  final List<StackSet> stackSets = new ArrayList<>();
  final Scheduler scheduler;
  final Puppet a;
  final Puppet b;

  /** Null with two agents. */
  final Puppet c;

  private final CompletableFuture<Void> query;
  private Move next;
  private boolean closing;

  /** Under stress, so that nothing is rationed. */
  Stage(boolean simulated, int agents) {
    this(new SchedulerOptions(simulated, 1, true, null), agents, Policy.FLEXIBLE);
  }

  Stage(SchedulerOptions options, int agents, Policy policy) {
    scheduler = new Scheduler(options, memory, LABELS, agent -> new Puppet(this, agent));
    for (int i = 0; i < agents; i++) {
      stackSets.add(new StackSet(memory, i));
    }
    scheduler.configure(agents, policy, stackSets);
    a = puppet(0);
    b = puppet(1);
    c = agents > 2 ? puppet(2) : null;
    Task task = scheduler.newQuery();
    query =
        CompletableFuture.runAsync(
            () -> scheduler.run(task, () -> {}), body -> new Thread(body).start());
    assertTrue(a.takeWhenWoken());
  }

  private Puppet puppet(int number) {
    return (Puppet) scheduler.agents().get(number).processor();
  }

  /** Why a move has to wait. */
  static Wait waitOf(Executable move) {
    return assertThrows(Suspended.class, move).reason;
  }

  /** Has the puppet's agent do this, and waits for it. */
  <T> T play(Puppet puppet, Supplier<T> action) {
    CompletableFuture<T> result = new CompletableFuture<>();
    synchronized (this) {
      next =
          new Move(
              puppet,
              () -> {
                try {
                  T value = action.get();
                  scheduler.agenda.enter(Holder.OTHER);
                  try {
                    new Inspector(scheduler).check();
                  } finally {
                    scheduler.agenda.exit();
                  }
                  result.complete(value);
                } catch (RuntimeException | AssertionError e) {
                  result.completeExceptionally(e);
                }
              });
      notifyAll();
    }
    try {
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Suspended suspended ? suspended : e;
    }
  }

  /**
   * The puppet's next move, or null at the end. The simulator has one thread, so there an agent
   * lets time pass until it is the turn of the one that is to move.
   */
  synchronized Runnable moveFor(Puppet puppet) {
    while (!closing && (next == null || next.puppet() != puppet)) {
      if (next != null && scheduler.options.simulate()) {
        return () -> puppet.agent.charge(1);
      }
      try {
        wait();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
    Runnable action = closing ? null : next.action();
    next = null;
    return action;
  }

  /** Waits until the caller of {@link Scheduler#run} goes on. */
  void awaitQuery() {
    query.join();
  }

  /** The kinds of the markers on a stack set, from the bottom up. */
  List<Marker.Kind> markers(int stackSet) {
    return stackSets.get(stackSet).sections().stream().map(s -> s.marker.kind).toList();
  }

  /** The names of the choice points in each section of a stack set, oldest first. */
  List<List<Integer>> choices(int stackSet) {
    List<List<Integer>> all = new ArrayList<>();
    long[] control = stackSets.get(stackSet).control();
    for (Section section : stackSets.get(stackSet).sections()) {
      List<Integer> names = new ArrayList<>();
      for (int top = section.controlTop();
          top > section.controlStart();
          top = Choice.start(control, top)) {
        names.add(0, Puppet.nameOf(control, top));
      }
      all.add(names);
    }
    return all;
  }

  @Override
  public void growTo(int cells) {
    memory.grow(cells);
  }

  @Override
  public long cellsElsewhere() {
    return 0;
  }

  @Override
  public void close() {
    scheduler.driver.end(0, null);
    synchronized (this) {
      closing = true;
      notifyAll();
    }
    awaitQuery();
    scheduler.close();
  }
}
