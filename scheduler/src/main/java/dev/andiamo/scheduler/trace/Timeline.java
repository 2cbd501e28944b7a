package dev.andiamo.scheduler.trace;

import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Event;
import dev.andiamo.scheduler.LockUse;
import dev.andiamo.scheduler.SectionView;
import dev.andiamo.scheduler.Tracer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Records a run, and writes it as one self-contained page.
 *
 * <p>Agents put events into an {@link EventRing}. Its one reader folds them into a {@link Summary},
 * whose size does not depend on the length of the run.
 */
public final class Timeline implements Tracer {
  private final String title;
  private final boolean simulated;
  private final Map<Integer, String> siteTexts = new ConcurrentHashMap<>();
  private final Waits waits = new Waits();
  private final List<Json> unshared = new ArrayList<>();
  private final Summary summary;
  private final Snapshots snapshots;
  private final EventRing ring;
  private volatile List<LockUse> lockUses = List.of();

  /** Times are virtual ticks if the run is simulated, and otherwise nanoseconds. */
  public Timeline(String title, int agents, boolean simulated) {
    this.title = title;
    this.simulated = simulated;
    summary = new Summary(agents);
    snapshots = new Snapshots(simulated ? 200 : 2_000_000);
    ring = new EventRing(summary);
  }

  @Override
  public void state(long time, int agent, AgentState state) {
    ring.state(time, agent, state);
  }

  @Override
  public void event(long time, int agent, Event kind, int site, long value) {
    ring.event(time, agent, kind, site, value);
  }

  @Override
  public void waitedForLock(long time, int agent, long duration) {
    ring.waitedForLock(time, agent, duration);
  }

  @Override
  public void waits(Event kind, String cause) {
    waits.add(kind, cause, 1, 0);
  }

  @Override
  public void waited(Event kind, String cause, long duration) {
    waits.add(kind, cause, 0, duration);
  }

  @Override
  public void locks(List<LockUse> uses) {
    lockUses = uses;
  }

  @Override
  public void site(int site, String text) {
    siteTexts.put(site, text);
  }

  @Override
  public void forks(int site, long count) {
    ring.forks(site, count);
  }

  @Override
  public boolean wantsSnapshot(long time) {
    return snapshots.isDue(time);
  }

  @Override
  public void snapshot(long time, List<SectionView> sections) {
    snapshots.add(time, sections);
  }

  /** Adds a place that was not shared automatically, for as long as an agent was idle. */
  public void notShared(String place, long time, String reason) {
    unshared.add(Json.object("place", place, "time", time, "reason", reason));
  }

  /** Ends the recording and writes the page. Call it once, after the agents have stopped. */
  public void writeTo(Path file) throws IOException {
    ring.drain();
    summary.finish();
    Files.writeString(
        file,
        new TimelinePage(summary, snapshots, siteTexts, lockUses, waits)
            .html(title, simulated, unshared));
  }
}
