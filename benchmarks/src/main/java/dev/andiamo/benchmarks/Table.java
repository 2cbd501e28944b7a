package dev.andiamo.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Rows of figures, as Markdown and as CSV. A cell is text, a number or a {@link Sample}. */
final class Table {
  static final String NONE = "-";

  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  Table(String... columns) {
    this.columns = List.of(columns);
  }

  void add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(Arrays.toString(cells) + " does not fit " + columns);
    }
    rows.add(List.of(cells));
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  static Object orNone(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : NONE;
  }

  static String number(double value) {
    return String.format(Locale.ROOT, Math.abs(value) >= 100 ? "%.0f" : "%.2f", value);
  }

  String markdown() {
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    rows.forEach(row -> lines.add(row.stream().map(Table::text).toList()));
    int[] widths = new int[columns.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length()));
    }
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    StringBuilder out = new StringBuilder();
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        out.append("| ")
            .append(line.get(i))
            .append(" ".repeat(widths[i] - line.get(i).length() + 1));
      }
      out.append("|\n");
    }
    return out.toString();
  }

  private static String text(Object cell) {
    if (cell instanceof Long count) {
      return String.format(Locale.ROOT, "%,d", count);
    }
    return cell instanceof Double value ? number(value) : cell.toString();
  }

  /** A column of samples becomes three: median, least and greatest. */
  String csv() {
    List<List<Object>> lines = new ArrayList<>();
    for (int row = 0; row <= rows.size(); row++) {
      lines.add(new ArrayList<>());
    }
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      String name = columns.get(i);
      boolean spread = rows.stream().anyMatch(row -> row.get(column) instanceof Sample);
      lines.get(0).addAll(spread ? List.of(name, name + " min", name + " max") : List.of(name));
      for (int row = 0; row < rows.size(); row++) {
        Object cell = rows.get(row).get(i);
        List<Object> line = lines.get(row + 1);
        if (cell instanceof Sample sample && !sample.isEmpty()) {
          line.addAll(List.of(sample.median(), sample.min(), sample.max()));
        } else {
          line.addAll(spread ? List.of(cell, NONE, NONE) : List.of(cell));
        }
      }
    }
    return lines.stream()
        .map(line -> line.stream().map(Table::field).collect(joining(",", "", "\n")))
        .collect(joining());
  }

  private static String field(Object cell) {
    if (cell instanceof Double value) {
      return String.format(Locale.ROOT, "%.4f", value);
    }
    String text = cell.toString();
    if (text.equals(NONE)) {
      return "";
    }
    return text.matches("[^\",\n]*") ? text : "\"" + text.replace("\"", "\"\"") + "\"";
  }
}
