package dev.andiamo.scheduler.trace;

import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.LockUse;
import dev.andiamo.scheduler.SectionView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts a finished summary, as JSON, and the script that draws it into {@code timeline.html}. */
final class TimelinePage {
  // Goals shorter than about ten hand-overs hardly pay for one.

  private static final long SMALL_GRAIN_NANOS = 20_000;

  private final Summary summary;
  private final Snapshots snapshots;
  private final Map<Integer, String> siteTexts;
  private final List<LockUse> lockUses;
  private final Waits waits;

  TimelinePage(
      Summary summary,
      Snapshots snapshots,
      Map<Integer, String> siteTexts,
      List<LockUse> lockUses,
      Waits waits) {
    this.waits = waits;
    this.lockUses = lockUses;
    this.summary = summary;
    this.snapshots = snapshots;
    this.siteTexts = siteTexts;
  }

  String html(String title, boolean simulated, List<Json> unshared) throws IOException {
    List<Object> counts = new ArrayList<>();
    summary.marks().forEach((kind, marks) -> counts.addAll(List.of(kind, marks.count())));
    Json trace =
        Json.object(
            "title",
            title,
            "simulated",
            simulated,
            "smallGrain",
            SMALL_GRAIN_NANOS * (simulated ? Costs.TICKS_PER_NANO : 1),
            "duration",
            summary.duration(),
            "bucketWidth",
            summary.bucketWidth(),
            "activities",
            Lane.ACTIVITIES,
            "lanes",
            summary.lanes().stream().map(Lane::times).toList(),
            "counts",
            Json.object(counts.toArray()),
            "marks",
            marks(),
            "sites",
            summary.sites().entrySet().stream().map(e -> site(e.getKey(), e.getValue())).toList(),
            "waits",
            waits.toJson(),
            "unshared",
            unshared,
            "locks",
            lockUses.stream().map(TimelinePage::lockUse).toList(),
            "snapshots",
            snapshots.kept().stream().map(this::snapshot).toList());
    return Pages.html("timeline", trace);
  }

  private List<Json> marks() {
    List<Json> all = new ArrayList<>();
    summary
        .marks()
        .forEach(
            (kind, marks) -> {
              for (Marks.Mark mark : marks.kept()) {
                all.add(
                    Json.object(
                        "kind",
                        kind,
                        "time",
                        mark.time(),
                        "agent",
                        mark.agent(),
                        "site",
                        mark.site(),
                        "value",
                        mark.value()));
              }
            });
    return all;
  }

  private Json site(int id, SiteTotals totals) {
    return Json.object(
        "id", id,
        "text", siteTexts.getOrDefault(id, "(outside any conjunction)"),
        "forks", totals.forks,
        "steals", totals.steals,
        "joins", totals.joins,
        "joinedTime", totals.joinedTime,
        "suspensions", totals.suspensions,
        "conflicts", totals.conflicts,
        "kills", totals.kills,
        "redos", totals.redos,
        "wasted", totals.wasted);
  }

  private static Json lockUse(LockUse use) {
    return Json.object(
        "holder",
        use.holder(),
        "count",
        use.count(),
        "held",
        use.held(),
        "longest",
        use.longest(),
        "waited",
        use.waited());
  }

  private Json snapshot(Snapshots.Snapshot snapshot) {
    return Json.object(
        "time", summary.elapsed(snapshot.time()),
        "stackSets", snapshot.stackSets().stream().map(TimelinePage::stackSet).toList());
  }

  private static Json stackSet(Snapshots.StackSet stackSet) {
    List<Json> sections = new ArrayList<>();
    stackSet.oldest().forEach(section -> sections.add(section(section)));
    if (stackSet.folded() > 0) {
      sections.add(Json.object("folded", stackSet.folded(), "cells", stackSet.foldedCells()));
    }
    stackSet.newest().forEach(section -> sections.add(section(section)));
    return Json.object("id", stackSet.id(), "sections", sections);
  }

  private static Json section(SectionView section) {
    return Json.object(
        "marker",
        section.marker(),
        "task",
        section.task(),
        "cells",
        section.cells(),
        "state",
        section.state());
  }
}
