package dev.andiamo.cli;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.engine.Machine;
import dev.andiamo.lib.io.Input;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.stacksets.Choice;
import org.jspecify.annotations.Nullable;

/** Reads queries from user_input, which it shares with the goals that read. It never prompts. */
final class PlainConsole implements Console {
  private final Machine machine;
  private final Streams streams;

  PlainConsole(Machine machine) {
    this.machine = machine;
    this.streams = machine.service(Streams.class);
  }

  @Override
  public @Nullable String nextQuery() {
    return QuerySource.take(machine, streams.userInput());
  }

  /** Anything but a request for more is left where it is: it may be the next query. */
  @Override
  public Choice choose() {
    Input input = streams.userInput();
    boolean spaced = false;
    while (input.peek(0) == ' ') {
      input.read();
      spaced = true;
    }
    int key = input.peek(0);
    if (key == ';' || ((key == '*' || key == '.') && endsLine(input.peek(1)))) {
      input.read();
    } else if (!endsLine(key)) {
      return Choice.STOP;
    }
    QuerySource.skipBlankRest(input);
    if (key == '*') {
      return Choice.ALL;
    }
    return key == ';' || (spaced && key != '.') ? Choice.NEXT : Choice.STOP;
  }

  private static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == CharSource.END;
  }

  @Override
  public String styled(Style style, String text) {
    return text;
  }

  @Override
  public void close() {}
}
