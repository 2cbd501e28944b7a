package dev.andiamo.lib.text;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.lib.write.TextBuffer;
import java.util.ArrayList;
import java.util.List;

/** The column stops of format/2: pads the text since the last stop at its fill points. */
final class Columns {
  private record Fill(int index, int code) {}

  private final Context w;
  private final TextBuffer text;
  private final List<Fill> fills = new ArrayList<>();

  /** The text before this index is counted in {@code column}. */
  private int counted;

  private int column;
  private int lastStop;

  Columns(Context w, TextBuffer text, int startColumn) {
    this.w = w;
    this.text = text;
    this.column = startColumn;
  }

  int column() {
    for (; counted < text.length(); counted++) {
      char c = text.charAt(counted);
      if (c == '\n') {
        lastStop = 0;
        fills.clear();
      }
      if (!Character.isLowSurrogate(c)) {
        column = TextBuffer.columnAfter(column, c);
      }
    }
    return column;
  }

  void addFill(int code) {
    column();
    fills.add(new Fill(text.length(), code));
  }

  void stopAfter(int width) {
    column();
    stopAt((long) lastStop + width);
  }

  /** Text that is already past the stop moves the stop. */
  void stopAt(long stop) {
    long padding = Math.max(0, stop - column());
    if (fills.isEmpty()) {
      addFill(' ');
    }
    int count = fills.size();
    for (int i = count - 1; i >= 0; i--) {
      long share = padding / count + (count - 1 - i < padding % count ? 1 : 0);
      w.spend(text.length() - fills.get(i).index + share);
      text.insert(fills.get(i).index, fills.get(i).code, share);
    }
    fills.clear();
    counted = text.length();
    column += (int) padding;
    lastStop = column;
  }
}
