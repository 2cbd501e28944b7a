package dev.andiamo.compiler.read;

/** The characters of a string. */
public final class StringSource implements CharSource {
  private static final int LONGEST_QUOTED_LINE = 1000;

  private String text;
  private int index;
  private int line = 1;
  private int column = 1;
  private int markedIndex;
  private int markedLine;
  private int markedColumn;

  public StringSource(String text) {
    this.text = text;
  }

  /** Goes on at the same line and column of another text. */
  public void replaceText(String other) {
    int oldLine = line;
    int oldColumn = column;
    text = other;
    index = 0;
    line = 1;
    column = 1;
    while (index < text.length() && (line < oldLine || (line == oldLine && column < oldColumn))) {
      read();
    }
  }

  /** Notes the present place, for {@link #rewind}. */
  void mark() {
    markedIndex = index;
    markedLine = line;
    markedColumn = column;
  }

  void rewind() {
    index = markedIndex;
    line = markedLine;
    column = markedColumn;
  }

  @Override
  public int peek(int ahead) {
    if (ahead == 0 && index < text.length()) {
      char c = text.charAt(index);
      if (c < Character.MIN_SURROGATE) {
        return c;
      }
    }
    return peekFar(ahead);
  }

  private int peekFar(int ahead) {
    int at = index;
    for (int i = 0; i < ahead && at < text.length(); i++) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at < text.length() ? text.codePointAt(at) : END;
  }

  @Override
  public int read() {
    if (index == text.length()) {
      return END;
    }
    int c = peek(0);
    index += Character.charCount(c);
    if (c == '\n') {
      line++;
      column = 1;
    } else {
      column++;
    }
    return c;
  }

  @Override
  public int readWord(char[] into, int from) {
    int room = Math.min(into.length - from, text.length() - index);
    int count = 0;
    for (; count < room; count++) {
      char c = text.charAt(index + count);
      if (!Chars.isAsciiAlphanumeric(c)) {
        break;
      }
      into[from + count] = c;
    }
    index += count;
    column += count;
    return from + count;
  }

  @Override
  public int readPlain(char[] into, int from, int to, int quote) {
    int room = Math.min(to - from, text.length() - index);
    int count = 0;
    for (; count < room; count++) {
      char c = text.charAt(index + count);
      if (c < ' ' || c >= 0x7F || c == quote || c == '\\') {
        break;
      }
      into[from + count] = c;
    }
    index += count;
    column += count;
    return from + count;
  }

  @Override
  public int passBlanks(int most) {
    int start = index;
    int end = start + Math.min(most, text.length() - start);
    int at = start;
    for (; at < end; at++) {
      char c = text.charAt(at);
      if (c == '\n') {
        line++;
        column = 1;
      } else if (c == ' ' || c == '\t') {
        column++;
      } else {
        break;
      }
    }
    index = at;
    return at - start;
  }

  @Override
  public int passUpTo(int most, char one, char other) {
    int room = Math.min(most, text.length() - index);
    int count = 0;
    for (; count < room; count++) {
      char c = text.charAt(index + count);
      if (c < ' ' || c >= 0x7F || c == one || c == other) {
        break;
      }
    }
    index += count;
    column += count;
    return count;
  }

  @Override
  public int line() {
    return line;
  }

  @Override
  public int column() {
    return column;
  }

  @Override
  public String lineText(int wanted) {
    if (wanted == line && column > LONGEST_QUOTED_LINE) {
      return "";
    }
    int start = text.lastIndexOf('\n', index - 1) + 1;
    for (int at = line; at > wanted; at--) {
      start = text.lastIndexOf('\n', start - 2) + 1;
    }
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n') {
      if (++end - start > LONGEST_QUOTED_LINE) {
        return "";
      }
    }
    return text.substring(start, end);
  }
}
