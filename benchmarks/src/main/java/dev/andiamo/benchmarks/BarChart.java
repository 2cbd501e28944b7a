package dev.andiamo.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** Two ratios for each program, as horizontal bars, with a rule at 1. */
final class BarChart {
  private record Row(String name, double first, double second) {}

  private static final int WIDTH = 720;
  private static final int LEFT = 110;
  private static final int TOP = 60;
  private static final int ROW = 28;

  private final String title;
  private final List<String> series;
  private final List<Row> rows = new ArrayList<>();

  BarChart(String title, String first, String second) {
    this.title = title;
    series = List.of(first, second);
  }

  void add(String name, double first, double second) {
    rows.add(new Row(name, first, second));
  }

  String svg() {
    int bottom = TOP + ROW * rows.size();
    double greatest =
        rows.stream().mapToDouble(row -> Math.max(row.first(), row.second())).reduce(1, Math::max);
    double scale = (WIDTH - LEFT - 50) / greatest;
    double step = Svg.tickStep(greatest);
    Svg svg = new Svg(WIDTH, bottom + 30);
    svg.title(LEFT, 22, title);
    for (int i = 0; i < series.size(); i++) {
      svg.box(LEFT + 120 * i, 35, 10, 10, Svg.COLOURS.get(i));
      svg.label(LEFT + 120 * i + 15, 44, "start", series.get(i));
    }
    for (int tick = 0; tick * step <= greatest; tick++) {
      double x = LEFT + tick * step * scale;
      svg.line(x, TOP - 4, x, bottom, Svg.GRID, 1, false);
      svg.label(x, bottom + 16, "middle", Svg.tickLabel(tick * step));
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      int y = TOP + ROW * i;
      svg.label(LEFT - 8, y + 15, "end", row.name());
      bar(svg, y, row.first(), scale, 0);
      bar(svg, y + 12, row.second(), scale, 1);
    }
    svg.line(LEFT + scale, TOP - 4, LEFT + scale, bottom, Svg.MUTED, 1, true);
    return svg.toString();
  }

  private static void bar(Svg svg, int y, double value, double scale, int colour) {
    svg.box(LEFT, y, value * scale, 11, Svg.COLOURS.get(colour));
    svg.label(LEFT + value * scale + 4, y + 10, "start", Table.number(value));
  }
}
