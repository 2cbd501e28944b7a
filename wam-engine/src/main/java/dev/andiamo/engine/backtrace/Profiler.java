package dev.andiamo.engine.backtrace;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.program.TableClause;
import dev.andiamo.scheduler.trace.Profile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Samples all of a machine's agents, for as long as any profile is open. Guarded by itself. */
public final class Profiler {
  /** The mean time between samples. It varies, so that it cannot keep step with a loop. */
  private static final long INTERVAL_NANOS = 4_000_000;

  private static final Profile.Predicate COLLECTING =
      new Profile.Predicate("(garbage collection)", "", Profile.Kind.MACHINE);
  private static final Profile.Predicate ELSEWHERE =
      new Profile.Predicate("(the machine)", "", Profile.Kind.MACHINE);

  /** A profile, the library's predicate inside which it starts, and the clock when it did. */
  private record Open(Profile profile, String root, long ticks, long nanos) {}

  private final Program program;
  private final Platform platform;
  private final Map<Cpu, Sampler> samplers = new HashMap<>();
  private final ArrayDeque<Open> open = new ArrayDeque<>();
  private final Map<SourcePlace, Profile.Predicate> predicates = new HashMap<>();
  private @Nullable Thread timer;
  private long ticks;
  private long collecting;

  public Profiler(Program program, Platform platform) {
    this.program = program;
    this.platform = platform;
  }

  /**
   * Opens a profile, inside any that are open. No other task is running.
   *
   * @param root the name of the library's predicate whose callers are left out, or nothing
   */
  public synchronized void start(String root) {
    program.expectProfiling();
    collectAll();
    open.push(new Open(new Profile(), root, ticks, System.nanoTime()));
    if (timer == null) {
      timer = new Thread(this::keepTime, "andiamo-profiler");
      timer.setDaemon(true);
      timer.start();
    }
  }

  /** Ends the newest profile. */
  public synchronized Profile stop() {
    Open newest = open.element();
    newest.profile.setSpan(ticks - newest.ticks, System.nanoTime() - newest.nanos);
    collectAll();
    open.pop();
    if (open.isEmpty()) {
      close();
    }
    return newest.profile;
  }

  /** Ends them all, since halt/1 may have left some open, and gives the first. */
  public synchronized Profile stopOutermost() {
    while (open.size() > 1) {
      open.pop();
    }
    return stop();
  }

  /** Ends the timer's thread. */
  public synchronized void close() {
    LockSupport.unpark(timer);
    timer = null;
    predicates.clear();
  }

  private void keepTime() {
    SplittableRandom random = new SplittableRandom();
    do {
      LockSupport.parkNanos(INTERVAL_NANOS / 2 + random.nextLong(INTERVAL_NANOS));
    } while (tick());
  }

  /** Says whether to go on. */
  private synchronized boolean tick() {
    if (!Thread.currentThread().equals(timer)) {
      return false;
    }
    ticks++;
    for (Cpu w : platform.cpus) {
      int at = w.at;
      int continuation = w.cp;
      if (w.agent.hasTask() && w.scheduler.world.isStopping()) {
        collecting++;
      } else if (w.agent.hasTask()) {
        samplers.computeIfAbsent(w, cpu -> new Sampler(cpu, this)).tick(at, continuation);
        if (!platform.settings.simulate()) {
          // A simulated agent stops often enough, and must not owe a poll to the real time.
          w.agent.processor().interrupt();
        }
      }
    }
    return true;
  }

  private void collectAll() {
    samplers.values().forEach(this::collect);
    for (Open each : open) {
      if (collecting > 0) {
        each.profile.add(List.of(COLLECTING), collecting);
      }
    }
    collecting = 0;
  }

  synchronized void collect(Sampler sampler) {
    for (Map.Entry<List<Hop>, Long> stack : sampler.takeStacks().entrySet()) {
      for (Open each : open) {
        each.profile.add(calls(stack.getKey(), each.root), stack.getValue());
      }
    }
  }

  /** The outermost first. A stretch of the library is the predicate by which it was entered. */
  private List<Profile.Predicate> calls(List<Hop> stack, String root) {
    List<SourcePlace> places = new ArrayList<>();
    for (Hop hop : stack) {
      places.addAll(hop.places(program));
    }
    List<Profile.Predicate> calls = new ArrayList<>();
    boolean isInLibrary = false;
    for (int i = places.size() - 1; i >= 0; i--) {
      SourcePlace place = places.get(i);
      if (place.isLibrarys() && place.name().equals(root)) {
        calls.clear();
        isInLibrary = false;
      } else if (!isInLibrary || !place.isLibrarys()) {
        calls.add(predicates.computeIfAbsent(place.at("", 0), Profiler::describe));
        isInLibrary = place.isLibrarys();
      }
    }
    return calls.isEmpty() ? List.of(ELSEWHERE) : calls;
  }

  private static Profile.Predicate describe(SourcePlace predicate) {
    if (predicate.isLibrarys()) {
      return new Profile.Predicate(predicate.predicate(), "", Profile.Kind.LIBRARY);
    }
    Procedure procedure = predicate.module().own(predicate.name(), predicate.arity());
    List<Clause> clauses = procedure == null ? List.of() : procedure.store().clauses();
    SourcePlace first = clauses.isEmpty() ? null : ((TableClause) clauses.get(0)).place();
    return new Profile.Predicate(
        predicate.predicate(), first == null ? "" : first.location(), Profile.Kind.PROGRAM);
  }
}
