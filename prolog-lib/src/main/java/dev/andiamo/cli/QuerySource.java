package dev.andiamo.cli;

import dev.andiamo.compiler.read.Budget;
import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.Machine;
import dev.andiamo.lib.runtime.Notation;
import org.jspecify.annotations.Nullable;

/** Takes one query from some input, and keeps its text. Lines count from the query's first. */
final class QuerySource implements CharSource, Budget {
  /** A query that outgrows the memory limit. Its end may never come. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int BYTES_A_CHARACTER = 4;

  private final Machine machine;
  private final CharSource input;
  private final StringBuilder text = new StringBuilder();
  private int line = 1;
  private int column = 1;
  private boolean metEnd;

  private QuerySource(Machine machine, CharSource input) {
    this.machine = machine;
    this.input = input;
  }

  /** As {@link Console#nextQuery}. What follows on the line is left, unless it is only layout. */
  static @Nullable String take(Machine machine, CharSource input) {
    while (input.peek(0) == '\n' || input.peek(0) == '\r') {
      input.read();
    }
    QuerySource source = new QuerySource(machine, input);
    try {
      ReadTerm query = source.reader().read();
      return query == null || query.term().is("end_of_file", 0) ? null : source.text.toString();
    } finally {
      if (!source.metEnd) {
        skipBlankRest(input);
      }
    }
  }

  /** Whether the text stops in the middle of a query, so that another line must be asked for. */
  static boolean isUnfinished(Machine machine, String text) {
    StringSource input = new StringSource(text + "\n");
    while (true) {
      QuerySource source = new QuerySource(machine, input);
      try {
        if (source.reader().read() == null) {
          return false;
        }
      } catch (SyntaxError e) {
        // After an unclosed quote the reader may miss the full stop, but the typist has finished.
        if (source.metEnd) {
          return !text.stripTrailing().endsWith(".");
        }
      }
    }
  }

  /** Skips spaces, a comment and the end of the line, so that a goal that reads starts after it. */
  static void skipBlankRest(CharSource input) {
    while (input.peek(0) == ' ' || input.peek(0) == '\t' || input.peek(0) == '\r') {
      input.read();
    }
    if (input.peek(0) == '%') {
      while (input.peek(0) != '\n' && input.peek(0) != END) {
        input.read();
      }
    }
    if (input.peek(0) == '\n') {
      input.read();
    }
  }

  private TermReader reader() {
    TermReader reader = Notation.goalReader(machine, this);
    reader.setTyped(true);
    reader.setBudget(this);
    return reader;
  }

  @Override
  public void checkpoint() {
    // No query is running, so there is none to stop.
  }

  @Override
  public void require(long bytes) {
    if (bytes + (long) BYTES_A_CHARACTER * text.length() > machine.settings().memoryBytes()) {
      throw new TooLong();
    }
  }

  @Override
  public int peek(int ahead) {
    int c = input.peek(ahead);
    metEnd |= c == END && ahead == 0;
    return c;
  }

  @Override
  public int read() {
    int c = input.read();
    if (c == END) {
      metEnd = true;
    } else {
      text.appendCodePoint(c);
      line += c == '\n' ? 1 : 0;
      column = c == '\n' ? 1 : column + 1;
    }
    return c;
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
    return text.toString().lines().skip(wanted - 1L).findFirst().orElse("");
  }
}
