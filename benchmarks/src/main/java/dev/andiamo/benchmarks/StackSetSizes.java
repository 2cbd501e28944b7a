package dev.andiamo.benchmarks;

import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Event;
import dev.andiamo.scheduler.SectionView;
import dev.andiamo.scheduler.Tracer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Takes the size of each stack set at one moment of a simulated run. */
final class StackSetSizes implements Tracer {
  private final long moment;
  private final Map<Integer, Long> cells = new TreeMap<>();

  StackSetSizes(long moment) {
    this.moment = moment;
  }

  Sample sizes() {
    if (cells.isEmpty()) {
      throw new Failure("no snapshot was taken after tick " + moment);
    }
    Sample sizes = new Sample();
    cells.values().forEach(size -> sizes.add(size.doubleValue()));
    return sizes;
  }

  long stackSets() {
    return cells.size();
  }

  @Override
  public boolean wantsSnapshot(long time) {
    return time >= moment && cells.isEmpty();
  }

  @Override
  public void snapshot(long time, List<SectionView> sections) {
    sections.forEach(section -> cells.merge(section.stackSet(), section.cells(), Long::sum));
  }

  @Override
  public void state(long time, int agent, AgentState state) {}

  @Override
  public void event(long time, int agent, Event kind, int site, long value) {}

  @Override
  public void site(int site, String text) {}

  @Override
  public void forks(int site, long count) {}
}
