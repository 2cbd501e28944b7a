package dev.andiamo.engine.backtrace;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One agent's samples. The timer notes which code is running, at a moment that the program has no
 * say in. The agent adds the callers at its next poll, which is at most one call away. Taking both
 * there would give the time of a clause or a built-in to whatever is called after it.
 */
final class Sampler implements IntConsumer {
  /** A walk is cut short after so many frames, and ends as the last whole one from there did. */
  private static final int NEAR_FRAMES = 500;

  /** Whole walks of a deep stack take one part in so many of the time. */
  private static final int RATION = 100;

  /** With so many different stacks it hands them on, to keep its memory small. */
  private static final int MOST_STACKS = 10_000;

  private static final class Tick {
    final int at;
    final int continuation;
    int count;

    Tick(int at, int continuation) {
      this.at = at;
      this.continuation = continuation;
    }
  }

  private final Cpu w;
  private final Profiler profiler;
  private final List<Tick> pending = new ArrayList<>();
  private Hops hops = new Hops();

  /** The hops of each stack from the innermost on, each once. */
  private Map<List<Hop>, Long> stacks = new HashMap<>();

  /** By the hop at which a walk was cut short: the others of the whole stack. */
  private final Map<Hop, List<Hop>> farParts = new HashMap<>();

  private long nextWholeWalk = System.nanoTime();

  Sampler(Cpu w, Profiler profiler) {
    this.w = w;
    this.profiler = profiler;
  }

  /** On the timer's thread, with the registers as it has read them. */
  synchronized void tick(int at, int continuation) {
    Tick last = pending.isEmpty() ? null : pending.get(pending.size() - 1);
    if (last == null || last.at != at || last.continuation != continuation) {
      last = new Tick(at, continuation);
      pending.add(last);
    }
    last.count++;
    w.sampler = this;
  }

  /** On the agent's thread, whose code has returned this label. */
  @Override
  public void accept(int label) {
    boolean isFull;
    synchronized (this) {
      w.sampler = null;
      long link = w.agent.hasTask() ? linkAt(label) : Frame.link(0, Label.STOP);
      for (Tick tick : pending) {
        stacks.merge(stack(tick, link), (long) tick.count, Long::sum);
      }
      pending.clear();
      isFull = stacks.size() > MOST_STACKS;
    }
    if (isFull) {
      profiler.collect(this);
    }
  }

  private long linkAt(int label) {
    boolean hasStopped = label == Label.POLL || label == Label.INTERRUPTED || label == Label.RESUME;
    return Frames.continuation(w, hasStopped ? w.resume : label);
  }

  private List<Hop> stack(Tick tick, long link) {
    Set<Hop> near = new LinkedHashSet<>();
    Walk walk = start(tick, link).limit(NEAR_FRAMES);
    Hop last = addAll(walk, near);
    if (last == null || !walk.isCutShort()) {
      return new ArrayList<>(near);
    }
    long began = System.nanoTime();
    List<Hop> far = farParts.get(last);
    if (far == null || began - nextWholeWalk > 0) {
      Set<Hop> whole = new LinkedHashSet<>();
      addAll(start(tick, link), whole);
      whole.removeAll(near);
      far = new ArrayList<>(whole);
      farParts.put(last, far);
      nextWholeWalk = began + RATION * (System.nanoTime() - began);
    }
    near.addAll(far);
    return new ArrayList<>(near);
  }

  /** Returns the last. */
  private @Nullable Hop addAll(Walk walk, Set<Hop> found) {
    Hop last = null;
    for (Hop hop = hops.next(walk, null); hop != null; hop = hops.next(walk, hop)) {
      if (!hop.equals(last)) {
        found.add(hop);
      }
      last = hop;
    }
    return last;
  }

  /** The sampled code may have returned since, and its caller gone on to another call. */
  private Walk start(Tick tick, long link) {
    Routine running = w.routine(tick.at);
    Routine caller = w.routine(tick.continuation);
    boolean addsCaller =
        caller instanceof Unit unit && !caller.equals(running) && tick.continuation > unit.entry;
    boolean isRepeated =
        Frame.environment(link) != 0
            && w.routine(Frame.label(link)).equals(addsCaller ? caller : running);
    Walk walk = new Walk(w, link);
    if (isRepeated) {
      walk.next();
    }
    return walk.after(addsCaller ? tick.continuation - 1 : 0).after(tick.at);
  }

  /** Gives up what it has. Any thread. */
  synchronized Map<List<Hop>, Long> takeStacks() {
    Map<List<Hop>, Long> taken = stacks;
    stacks = new HashMap<>();
    hops = new Hops();
    farParts.clear();
    return taken;
  }
}
