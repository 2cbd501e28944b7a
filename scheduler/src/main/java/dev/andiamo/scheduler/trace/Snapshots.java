package dev.andiamo.scheduler.trace;

import dev.andiamo.scheduler.SectionView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Pictures of the stack sets, spread over the run. When there are too many the interval doubles and
 * the close ones go, so the number ever taken grows with the logarithm of the run's length.
 */
final class Snapshots {
  /** The oldest and newest sections of a stack set; those between are only counted. */
  record StackSet(
      int id, List<SectionView> oldest, int folded, long foldedCells, List<SectionView> newest) {}

  record Snapshot(long time, List<StackSet> stackSets) {}

  private static final int LIMIT = 32;
  private static final int SECTIONS_AT_EACH_END = 6;
  private static final int STACK_SETS = 96;

  private List<Snapshot> kept = new ArrayList<>();
  private long interval;
  private volatile long due = Long.MIN_VALUE;

  Snapshots(long firstInterval) {
    interval = firstInterval;
  }

  boolean isDue(long time) {
    return time >= due;
  }

  synchronized void add(long time, List<SectionView> sections) {
    if (!isDue(time)) {
      return;
    }
    Map<Integer, List<SectionView>> byStackSet = new TreeMap<>();
    for (SectionView section : sections) {
      byStackSet.computeIfAbsent(section.stackSet(), unused -> new ArrayList<>()).add(section);
    }
    kept.add(
        new Snapshot(
            time, byStackSet.values().stream().limit(STACK_SETS).map(Snapshots::fold).toList()));
    while (kept.size() > LIMIT) {
      interval *= 2;
      thin();
    }
    due = time + interval;
  }

  private void thin() {
    List<Snapshot> spaced = new ArrayList<>(kept.subList(0, 1));
    for (Snapshot snapshot : kept) {
      if (snapshot.time() - spaced.get(spaced.size() - 1).time() >= interval) {
        spaced.add(snapshot);
      }
    }
    kept = spaced;
  }

  private static StackSet fold(List<SectionView> sections) {
    int from = Math.min(SECTIONS_AT_EACH_END, sections.size());
    int to = Math.max(from, sections.size() - SECTIONS_AT_EACH_END);
    return new StackSet(
        sections.get(0).stackSet(),
        List.copyOf(sections.subList(0, from)),
        to - from,
        sections.subList(from, to).stream().mapToLong(SectionView::cells).sum(),
        List.copyOf(sections.subList(to, sections.size())));
  }

  synchronized List<Snapshot> kept() {
    return List.copyOf(kept);
  }
}
