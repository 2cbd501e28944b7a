package dev.andiamo.cli;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.engine.Machine;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.runtime.Predicates;
import java.util.List;
import java.util.Objects;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor where a query ends, and which names complete the word at the cursor. */
final class QuerySyntax implements Parser, Completer {
  /** A line, of which only the letters, digits and underscores before the cursor matter. */
  private record Line(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }

  private final Machine machine;

  QuerySyntax(Machine machine) {
    this.machine = machine;
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && QuerySource.isUnfinished(machine, line)) {
      throw new EOFError(-1, -1, "the query has no full stop yet");
    }
    int end = Math.min(cursor, line.length());
    int start = end;
    while (start > 0 && Chars.isAlphanumeric(line.codePointBefore(start))) {
      start -= Character.charCount(line.codePointBefore(start));
    }
    return new Line(line, cursor, line.substring(start, end));
  }

  /** A backslash is Prolog's, and the editor must leave it in the line. */
  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  @Override
  public void complete(LineReader editor, ParsedLine line, List<Candidate> candidates) {
    String prefix = Objects.requireNonNull(line.word());
    if (prefix.isEmpty()) {
      return;
    }
    Predicates.visible(machine).stream()
        .map(Indicator::name)
        .filter(name -> name.startsWith(prefix))
        .distinct()
        .forEach(name -> candidates.add(new Candidate(name, name, null, null, null, null, false)));
  }
}
