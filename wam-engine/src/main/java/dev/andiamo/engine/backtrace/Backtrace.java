package dev.andiamo.engine.backtrace;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.SourcePlace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The calls that a task is inside, the innermost first. It starts and ends in the program's own
 * code, and a stretch of the library between is one frame. Where there are many, a place that
 * recurs is listed once, where it first comes, with its count.
 */
public record Backtrace(List<Backtrace.Frame> frames) {
  /** A place, and how many of the calls were made there. */
  public record Frame(SourcePlace place, long count) {
    @Override
    public String toString() {
      return count == 1
          ? place.toString()
          : String.format(Locale.ROOT, "%s (%,d nested calls)", place, count);
    }
  }

  public static final Backtrace NONE = new Backtrace(List.of());

  /** Up to so many hops are listed in their order. */
  private static final int EXACT = 16;

  /** A text has so many of the innermost frames, and of the outermost. */
  private static final int INNER_LINES = 20;

  private static final int OUTER_LINES = 8;

  /** Of the goal that has called a built-in. */
  public static Backtrace of(Context w) {
    return of(Cpu.of(w), 0);
  }

  /**
   * Of the agent's task, for the agent itself.
   *
   * @param label the instruction that is about to run or has thrown
   */
  public static Backtrace of(Cpu w, int label) {
    return of(w, Walk.withLastCall(w, label));
  }

  /** Of a part of the task's environments, from this link outwards. */
  public static Backtrace from(Cpu w, long link) {
    return of(w, new Walk(w, link));
  }

  private static Backtrace of(Cpu w, Walk walk) {
    Hops hops = new Hops();
    List<Hop> first = new ArrayList<>();
    long[] counts = new long[EXACT];
    for (Hop hop = hops.next(walk, null); hop != null; hop = hops.next(walk, hop)) {
      counts = hop.number < counts.length ? counts : Arrays.copyOf(counts, 2 * hop.number);
      counts[hop.number]++;
      if (first.size() <= EXACT) {
        first.add(hop);
      }
    }
    boolean isExact = first.size() <= EXACT;
    List<Frame> frames = new ArrayList<>();
    for (Hop hop : isExact ? first : hops.all()) {
      for (SourcePlace place : hop.places(Program.of(w))) {
        add(frames, new Frame(place, isExact ? 1 : counts[hop.number]));
      }
    }
    if (!frames.isEmpty() && frames.get(frames.size() - 1).place.isLibrarys()) {
      frames.remove(frames.size() - 1);
    }
    return new Backtrace(List.copyOf(isExact ? frames : summary(frames)));
  }

  private static void add(List<Frame> frames, Frame frame) {
    int last = frames.size() - 1;
    if (last < 0) {
      if (!frame.place.isLibrarys()) {
        frames.add(frame);
      }
    } else if (frame.place.isLibrarys() && frames.get(last).place.isLibrarys()) {
      frames.set(last, frame);
    } else if (frame.place.equals(frames.get(last).place)) {
      frames.set(last, new Frame(frame.place, frames.get(last).count + frame.count));
    } else {
      frames.add(frame);
    }
  }

  /** A frame of the library recurs only with the frame that called it. */
  private static Collection<Frame> summary(List<Frame> frames) {
    Map<List<SourcePlace>, Frame> distinct = new LinkedHashMap<>();
    for (int i = 0; i < frames.size(); i++) {
      SourcePlace place = frames.get(i).place;
      distinct.merge(
          place.isLibrarys() ? List.of(place, frames.get(i + 1).place) : List.of(place),
          frames.get(i),
          (one, other) -> new Frame(place, one.count + other.count));
    }
    return distinct.values();
  }

  /** A message with its frames. The name of a lone predicate that has no file joins its line. */
  public String after(String message) {
    boolean isName =
        frames.size() == 1 && frames.get(0).place.file().isEmpty() && message.indexOf('\n') < 0;
    return isName ? message + ", in " + frames.get(0) : message + lines();
  }

  /** A line for each frame, to follow a message: each starts with its newline. */
  public String lines() {
    StringBuilder text = new StringBuilder();
    int hidden = frames.size() - INNER_LINES - OUTER_LINES;
    for (int i = 0; i < frames.size(); i++) {
      if (i == INNER_LINES && hidden > 1) {
        text.append("\n  ... ").append(hidden).append(" more");
        i += hidden;
      }
      text.append("\n  in ").append(frames.get(i));
    }
    return text.toString();
  }
}
