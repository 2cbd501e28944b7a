package dev.andiamo.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Speed-up against agents, a panel for each program: simulated curves and the paper's points. */
final class SpeedUpPlot {
  /** A scheduler's speed-ups by number of agents. */
  record Curve(
      String scheduler, SortedMap<Integer, Double> simulated, Map<Integer, Double> paper) {}

  private record Panel(String program, List<Curve> curves, double limit) {}

  private static final int PANEL = 420;
  private static final int LEFT = 45;
  private static final int WIDTH = 350;
  private static final int TOP = 40;
  private static final int BOTTOM = 300;
  private static final int AGENTS = 64;

  private final List<Panel> panels = new ArrayList<>();

  void add(String program, List<Curve> curves, double limit) {
    panels.add(new Panel(program, curves, limit));
  }

  boolean isEmpty() {
    return panels.isEmpty();
  }

  String svg() {
    Svg svg = new Svg(2 * PANEL, BOTTOM + 75);
    for (int i = 0; i < panels.size(); i++) {
      draw(svg, panels.get(i), PANEL * i + LEFT);
    }
    int x = LEFT;
    int y = BOTTOM + 58;
    List<Curve> curves = panels.get(0).curves();
    for (int i = 0; i < curves.size(); i++, x += 170) {
      svg.line(x, y, x + 20, y, Svg.COLOURS.get(i), 2, false);
      svg.label(x + 26, y + 4, "start", curves.get(i).scheduler() + ", simulated");
    }
    svg.dot(x + 10, y, Svg.MUTED, true);
    svg.label(x + 22, y + 4, "start", "the paper's figures");
    svg.line(x + 160, y, x + 180, y, Svg.MUTED, 1, true);
    svg.label(x + 186, y + 4, "start", "limit: agents, or work / critical path");
    return svg.toString();
  }

  private static void draw(Svg svg, Panel panel, int left) {
    double ceiling = Math.min(AGENTS, panel.limit());
    double greatest = ceiling;
    for (Curve curve : panel.curves()) {
      greatest = curve.paper().values().stream().reduce(greatest, Math::max);
      greatest = curve.simulated().values().stream().reduce(greatest, Math::max);
    }
    double across = (double) WIDTH / AGENTS;
    double up = (BOTTOM - TOP) / (1.05 * greatest);
    double step = Svg.tickStep(greatest);
    svg.title(left, 24, panel.program() + ": speed-up over commas");
    for (int tick = 0; tick * step <= 1.05 * greatest; tick++) {
      double y = BOTTOM - tick * step * up;
      svg.line(left, y, left + WIDTH, y, Svg.GRID, 1, false);
      svg.label(left - 6, y + 4, "end", Svg.tickLabel(tick * step));
    }
    for (int agents : List.of(1, 10, 20, 30, 40, 50, AGENTS)) {
      svg.label(left + agents * across, BOTTOM + 16, "middle", Integer.toString(agents));
    }
    svg.label(left + WIDTH / 2.0, BOTTOM + 34, "middle", "simulated agents");
    double top = BOTTOM - ceiling * up;
    svg.line(left, BOTTOM, left + ceiling * across, top, Svg.MUTED, 1, true);
    svg.line(left + ceiling * across, top, left + WIDTH, top, Svg.MUTED, 1, true);
    for (int i = 0; i < panel.curves().size(); i++) {
      Curve curve = panel.curves().get(i);
      String colour = Svg.COLOURS.get(i);
      Map.Entry<Integer, Double> last = null;
      for (Map.Entry<Integer, Double> point : curve.simulated().entrySet()) {
        double x = left + point.getKey() * across;
        double y = BOTTOM - point.getValue() * up;
        if (last != null) {
          svg.line(
              left + last.getKey() * across, BOTTOM - last.getValue() * up, x, y, colour, 2, false);
        }
        svg.dot(x, y, colour, false);
        last = point;
      }
      curve.paper().entrySet().stream()
          .sorted(Map.Entry.comparingByKey())
          .forEach(
              point ->
                  svg.dot(
                      left + point.getKey() * across,
                      BOTTOM - point.getValue() * up,
                      colour,
                      true));
    }
  }
}
