package dev.andiamo.scheduler.trace;

import dev.andiamo.scheduler.Event;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How often and how long goals have waited, by cause. Any agent adds to it. */
final class Waits {
  /** Further causes are counted together. */
  private static final int MOST_CAUSES = 1000;

  private static final class Total {
    final Event kind;
    final String cause;
    long count;
    long time;

    Total(Event kind, String cause) {
      this.kind = kind;
      this.cause = cause;
    }
  }

  private final Map<String, Total> byCause = new LinkedHashMap<>();

  synchronized void add(Event kind, String cause, int count, long time) {
    boolean hasRoom = byCause.size() < MOST_CAUSES || byCause.containsKey(cause);
    Total total =
        byCause.computeIfAbsent(hasRoom ? cause : "other causes", name -> new Total(kind, name));
    total.count += count;
    total.time += time;
  }

  /** The longest first. */
  synchronized List<Json> toJson() {
    return byCause.values().stream()
        .sorted((a, b) -> Long.compare(b.time, a.time))
        .map(t -> Json.object("kind", t.kind, "cause", t.cause, "count", t.count, "time", t.time))
        .toList();
  }
}
