package dev.andiamo.scheduler.trace;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.YieldingWaitStrategy;
import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Event;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Carries events from any thread to the summary, losing none.
 *
 * <p>The reader would compete with the agents for a core, so it sleeps until a quarter of the ring
 * has been filled. An agent that finds the ring full waits for it. The reader cannot sleep through
 * that: it may have stopped at a slot that was claimed but not yet published, so whoever finds the
 * ring full wakes it again.
 */
final class EventRing {
  private static final int SIZE = 1 << 14;
  private static final int BATCH = SIZE / 4;

  /** A change of state, or an event, or (with neither) a count of forks. */
  private static final class Slot {
    @Nullable AgentState state;
    @Nullable Event kind;
    long time;
    int agent;
    int site;
    long value;
  }

  // A poller never blocks, so the wait strategy only has to cost publishers nothing.
  private final RingBuffer<Slot> ring =
      RingBuffer.createMultiProducer(Slot::new, SIZE, new YieldingWaitStrategy());
  private final EventPoller<Slot> poller = ring.newPoller();
  private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
  private final Summary summary;
  private final Thread reader;
  private volatile boolean draining;

  EventRing(Summary summary) {
    this.summary = summary;
    ring.addGatingSequences(poller.getSequence());
    reader = new Thread(this::read, "andiamo-timeline");
    reader.setDaemon(true);
    reader.start();
  }

  void state(long time, int agent, AgentState state) {
    publish(state, null, time, agent, 0, 0);
  }

  void event(long time, int agent, Event kind, int site, long value) {
    publish(null, kind, time, agent, site, value);
  }

  void waitedForLock(long time, int agent, long duration) {
    publish(AgentState.WAITING_FOR_LOCK, null, time, agent, 0, duration);
  }

  void forks(int site, long count) {
    publish(null, null, 0, 0, site, count);
  }

  /** Returns once the summary holds all that was published. Later events are dropped. */
  void drain() {
    draining = true;
    LockSupport.unpark(reader);
    drained.join();
  }

  private void publish(
      @Nullable AgentState state,
      @Nullable Event kind,
      long time,
      int agent,
      int site,
      long value) {
    long sequence = claim();
    if (sequence < 0) {
      return;
    }
    Slot slot = ring.get(sequence);
    slot.state = state;
    slot.kind = kind;
    slot.time = time;
    slot.agent = agent;
    slot.site = site;
    slot.value = value;
    ring.publish(sequence);
    if (sequence % BATCH == 0) {
      LockSupport.unpark(reader);
    }
  }

  /** The next slot, or -1 once the reader has ended. */
  private long claim() {
    while (true) {
      try {
        return ring.tryNext();
      } catch (InsufficientCapacityException full) {
        if (drained.isDone()) {
          return -1;
        }
        LockSupport.unpark(reader);
        Thread.yield();
      }
    }
  }

  private void read() {
    try {
      while (!draining) {
        poller.poll(this::deliver);
        LockSupport.park();
      }
      poller.poll(this::deliver);
      drained.complete(true);
    } catch (Exception | Error e) {
      drained.completeExceptionally(e);
    }
  }

  private boolean deliver(Slot slot, long unusedSequence, boolean unusedEndOfBatch) {
    if (slot.state == AgentState.WAITING_FOR_LOCK) {
      summary.waitedForLock(slot.time, slot.agent, slot.value);
    } else if (slot.state != null) {
      summary.state(slot.time, slot.agent, slot.state);
    } else if (slot.kind != null) {
      summary.event(slot.time, slot.agent, slot.kind, slot.site, slot.value);
    } else {
      summary.forks(slot.site, slot.value);
    }
    return true;
  }
}
