package dev.andiamo.engine;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Event;
import dev.andiamo.scheduler.SectionView;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Keeps what a {@link Scenario} has done: its gates, marks, events, snapshots and roll-backs. */
final class Recorder implements Tracer {
  /** Where a goal ran {@code mark/1}. */
  record Mark(String name, int agent, Section section, Thread thread) {}

  record RollBack(String section, int agent, long time) {}

  /** The sections at one moment: by stack set from the bottom up, and each one's logical chain. */
  record Picture(Map<Integer, List<String>> stackSets, Map<Section, List<String>> chains) {}

  final List<Mark> marks = new ArrayList<>();
  final List<Event> events = new ArrayList<>();
  final List<RollBack> rollBacks = new ArrayList<>();
  final Map<String, Picture> pictures = new HashMap<>();

  /** Every event and change of state, with its time and agent. */
  final List<String> log = new ArrayList<>();

  List<StackSet> stackSets;
  private final Set<String> gates = new HashSet<>();
  private volatile String wantedPicture;

  synchronized void open(String gate) {
    gates.add(gate);
  }

  synchronized boolean isOpen(String gate) {
    return gates.contains(gate);
  }

  synchronized void mark(String name, Context w) {
    marks.add(
        new Mark(
            name, Cpu.of(w).agent.number, Sections.running(Cpu.of(w)), Thread.currentThread()));
    open(name);
  }

  void wantPicture(String name) {
    wantedPicture = isOpen(name) ? null : name;
  }

  @Override
  public synchronized void state(long time, int agent, AgentState state) {
    log.add(time + " " + agent + " " + state);
  }

  @Override
  public synchronized void event(long time, int agent, Event kind, int site, long value) {
    log.add(time + " " + agent + " " + kind + " " + site + " " + value);
    events.add(kind);
    open(kind.name().toLowerCase(Locale.ROOT));
  }

  @Override
  public void site(int site, String text) {}

  @Override
  public void forks(int site, long count) {}

  @Override
  public boolean wantsSnapshot(long time) {
    return wantedPicture != null;
  }

  @Override
  public synchronized void snapshot(long time, List<SectionView> views) {
    Picture picture = new Picture(new HashMap<>(), new HashMap<>());
    Map<Integer, Integer> positions = new HashMap<>();
    for (SectionView view : views) {
      String text = view.marker();
      // A suspend marker ends a section, and starts none.
      if (!text.equals("suspend")) {
        int position = positions.merge(view.stackSet(), 1, Integer::sum) - 1;
        Section section = stackSets.get(view.stackSet()).sections().get(position);
        text = describe(view, section);
        picture.chains().put(section, chain(section));
      }
      picture.stackSets().computeIfAbsent(view.stackSet(), n -> new ArrayList<>()).add(text);
    }
    pictures.put(wantedPicture, picture);
    open(wantedPicture);
    wantedPicture = null;
  }

  @Override
  public synchronized void rolledBack(long time, int agent, int stackSet, int position) {
    rollBacks.add(
        new RollBack(nameOf(stackSets.get(stackSet).sections().get(position)), agent, time));
  }

  private String describe(SectionView view, Section section) {
    String name = nameOf(section);
    return view.marker()
        + (name.isEmpty() ? "" : "(" + name + ")")
        + (section.hasChoices() && !section.isDead() ? " choices" : "")
        + (view.state().equals("done") ? "" : " " + view.state());
  }

  private List<String> chain(Section last) {
    List<String> names = new ArrayList<>();
    for (Section section = last; section != null; section = section.previous()) {
      if (!nameOf(section).isEmpty()) {
        names.add(0, nameOf(section));
      }
    }
    return names;
  }

  /** The first mark made in a section names it. */
  private String nameOf(Section section) {
    return marks.stream()
        .filter(mark -> mark.section().equals(section))
        .map(Mark::name)
        .findFirst()
        .orElse("");
  }
}
