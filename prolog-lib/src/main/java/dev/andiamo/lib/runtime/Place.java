package dev.andiamo.lib.runtime;

/**
 * A place in a source text, for a message. Lines and columns count from 1.
 *
 * @param sourceLine the text of the line, or nothing
 */
public record Place(String file, int line, int column, String sourceLine) {
  private static final int WIDTH = 100;

  /** {@code file:line:column: text}. */
  public String before(String text) {
    return file + ":" + line + ":" + column + ": " + text;
  }

  /** As {@link #before}, and then the source line with a caret under the column. */
  public String around(String text) {
    return before(text) + excerpt();
  }

  /** Two more lines for a message, the source line and a caret, or nothing. */
  public String excerpt() {
    if (sourceLine.isBlank()) {
      return "";
    }
    int[] characters = sourceLine.codePoints().toArray();
    int caret = Math.max(0, Math.min(column - 1, characters.length));
    int start = Math.max(0, Math.min(caret - WIDTH / 2, characters.length - WIDTH));
    int end = Math.min(characters.length, start + WIDTH);
    StringBuilder shown = new StringBuilder(start > 0 ? "\n    ..." : "\n    ");
    StringBuilder pointer = new StringBuilder(start > 0 ? "\n       " : "\n    ");
    for (int i = start; i < end; i++) {
      int c = characters[i];
      // A binary file must not be able to send control codes to the terminal.
      shown.appendCodePoint(c != '\t' && Character.isISOControl(c) ? '?' : c);
      if (i < caret) {
        pointer.append(c == '\t' ? '\t' : ' ');
      }
    }
    return shown + (end < characters.length ? "..." : "") + pointer + "^";
  }
}
