package dev.andiamo.benchmarks;

import java.util.List;
import java.util.Locale;

/** A picture on a white ground, so that it reads the same on light and dark pages. */
final class Svg {
  /** Colours that stay apart under the common colour-vision deficiencies. */
  static final List<String> COLOURS = List.of("#0072b2", "#e69f00", "#009e73");

  static final String GRID = "#e2e2e2";
  static final String MUTED = "#666666";

  private final StringBuilder text = new StringBuilder();

  Svg(int width, int height) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
            + " font-family='sans-serif' font-size='12' fill='#222222'>",
        width, height);
    box(0, 0, width, height, "#ffffff");
  }

  /** The distance between the ticks of an axis from 0: 1, 2 or 5 times a power of ten. */
  static double tickStep(double greatest) {
    double power = Math.pow(10, Math.floor(Math.log10(greatest / 4)));
    double steps = greatest / power;
    return power * (steps <= 8 ? 1 : steps <= 16 ? 2 : 5);
  }

  static String tickLabel(double value) {
    return String.format(Locale.ROOT, "%.1f", value).replaceAll("\\.0$", "");
  }

  void box(double x, double y, double width, double height, String colour) {
    add(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>",
        x, y, width, height, colour);
  }

  void line(
      double x1, double y1, double x2, double y2, String colour, double width, boolean dashed) {
    add(
        "<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' stroke='%s' stroke-width='%.1f'%s/>",
        x1, y1, x2, y2, colour, width, dashed ? " stroke-dasharray='4 3'" : "");
  }

  void dot(double x, double y, String colour, boolean hollow) {
    add(
        "<circle cx='%.1f' cy='%.1f' r='%d' stroke='%s' stroke-width='1.5' fill='%s'/>",
        x, y, hollow ? 5 : 2, colour, hollow ? "none" : colour);
  }

  /** The anchor is start, middle or end. */
  void label(double x, double y, String anchor, String words) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escape(words));
  }

  void title(double x, double y, String words) {
    add("<text x='%.1f' y='%.1f' font-size='14' font-weight='bold'>%s</text>", x, y, escape(words));
  }

  private static String escape(String words) {
    return words.replace("&", "&amp;").replace("<", "&lt;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency of the project.
  private void add(String format, Object... arguments) {
    text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  @Override
  public String toString() {
    return text + "</svg>\n";
  }
}
