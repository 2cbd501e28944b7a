package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Handles;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.StackSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A processing element: a thread, or a virtual one. Its fields are guarded by the lock. */
public final class Agent extends Padded {
  public final int number;
  public final Scheduler scheduler;
  final Counters counters = new Counters();

  /** Numbers the claims that it makes without the lock. */
  final Handles<Claim>.Writer claims;

  final CostMeter meter;
  final LockUses lockUses = new LockUses();
  private final boolean simulated;
  private final long epoch;
  private @Nullable Processor processor;

  /** The stack set that it is attached to while it has a task, and otherwise the last one. */
  Station station;

  @Nullable Task task;

  /** Set by the agent that takes it off the idle stack; read by its own thread. */
  volatile boolean awake;

  /** The same under the scheduler's lock, where it is set earlier. */
  boolean isCalled;

  @Nullable Agent nextToWake;

  long busySince;
  long busyTime;

  /** Its {@link Processor#work} when it last published, which needs no lock. */
  long workAtPublication;

  final Rationing.Ration ration = new Rationing.Ration();

  /** Simulated time that was not spent on instructions. */
  private long overhead;

  /** The part of that which was work, not waiting. */
  long charged;

  Agent(
      Scheduler scheduler,
      Station station,
      Handles<Claim>.Writer claims,
      CostMeter meter,
      long epoch) {
    this.claims = claims;
    this.scheduler = scheduler;
    this.number = station.stackSet.number;
    this.station = station;
    this.meter = meter;
    this.simulated = meter.isSimulated;
    this.epoch = epoch;
  }

  void setProcessor(Processor processor) {
    this.processor = processor;
  }

  public Processor processor() {
    return Objects.requireNonNull(processor);
  }

  /** Whether it is that of a {@link CallerLane}. */
  public boolean isOfLane() {
    return number >= StackSet.MAX_STACK_SETS;
  }

  public boolean hasTask() {
    return task != null;
  }

  /** The task that it is running. */
  public Task task() {
    return Objects.requireNonNull(task);
  }

  public long now() {
    return simulated ? processor().ticks() + overhead : System.nanoTime() - epoch;
  }

  void charge(long ticks) {
    charged += ticks;
    delay(ticks);
  }

  void delay(long ticks) {
    overhead += ticks;
  }

  /** Moves a simulated clock on to a time that another agent has reached. */
  void catchUp(long time) {
    if (simulated) {
      delay(Math.max(0, time - now()));
    }
  }
}
