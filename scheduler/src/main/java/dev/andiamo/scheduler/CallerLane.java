package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.StackSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lane: one agent with a stack set and a scheduler of its own, which runs on the thread of
 * whoever asks. Lanes share the array and the {@link World} with the machine's agents and with each
 * other, and nothing else, so their transitions never meet. A lane hands no goal over.
 *
 * <p>One thread at a time uses it.
 */
public final class CallerLane extends Padded {
  public final Scheduler scheduler;
  public final StackSet stackSet;
  final Station station;
  private final Agent agent;

  /**
   * Whether it may touch the array. Written by its thread, and read by one that stops the world.
   */
  volatile boolean isInWorld;

  /** The engine's record of the query whose sections are here. */
  private @Nullable Object resident;

  /** The caller is in the world, and no other is making a lane. */
  public CallerLane(Scheduler main) {
    stackSet = new StackSet(main.memory, StackSet.MAX_STACK_SETS + main.world.lanes.size());
    scheduler = new Scheduler(main);
    scheduler.configure(1, Policy.FLEXIBLE, List.of(stackSet));
    agent = scheduler.agents().get(0);
    station = agent.station;
    main.world.lanes.add(this);
  }

  /** As {@link World#enter}, but it writes nothing that another lane does. */
  public void enter() {
    isInWorld = true;
    while (scheduler.world.isStopping()) {
      leave();
      scheduler.world.assist();
      isInWorld = true;
    }
  }

  public void leave() {
    isInWorld = false;
    if (scheduler.world.isStopping()) {
      scheduler.world.recount();
    }
  }

  public @Nullable Object resident() {
    return resident;
  }

  /** Inside the world. */
  public void setResident(@Nullable Object query) {
    resident = query;
  }

  /** For a collection: suspends its task, if that is running. */
  void freeze() {
    if (agent.hasTask()) {
      agent.processor().seal();
      agent.task().section().suspend(agent.processor().freeze());
    }
  }

  /** Its driver, which has no thread but the caller's. */
  static final class Inline extends Driver {
    private final Scheduler scheduler;

    Inline(Scheduler scheduler) {
      this.scheduler = scheduler;
    }

    @Override
    void wake(Agent agent, @Nullable Agent waker) {}

    @Override
    void callHelpers() {}

    @Override
    void close() {}

    @Override
    void work() {
      Processor processor = scheduler.agents().get(0).processor();
      try {
        boolean working = true;
        while (working) {
          working = processor.step();
        }
      } catch (RuntimeException | Error e) {
        end(0, e);
      }
    }
  }
}
