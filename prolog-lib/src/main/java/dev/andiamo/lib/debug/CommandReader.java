package dev.andiamo.lib.debug;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.lib.io.Input;
import dev.andiamo.lib.io.Keys;
import dev.andiamo.lib.io.Streams;
import org.jspecify.annotations.Nullable;

/** Asks for commands: single keys on a terminal, and elsewhere lines of user_input. */
final class CommandReader {
  /** No command's line is longer. */
  private static final int LONGEST_LINE = 20;

  private static final int A_CHECKPOINT = 4096;

  private CommandReader() {}

  /** Shows the prompt, and then the word of the command. Null for a key that means nothing. */
  static @Nullable Command ask(Context w, String prompt) {
    Streams streams = Streams.of(w);
    Keys keys = streams.keys();
    int key =
        keys == null
            ? Keys.NONE
            : keys.read(() -> streams.printError(prompt), () -> w.checkpoint(A_CHECKPOINT));
    Command command;
    if (key == Keys.NONE) {
      streams.printError(prompt);
      command = fromLine(Streams.userInput(w));
    } else if (key == Keys.END || key == Keys.CONTROL_C) {
      command = Command.ABORT;
    } else {
      command = Command.named(Character.toString(key));
    }
    streams.printError(command == null ? "unknown command: h for help\n" : command.word() + "\n");
    return command;
  }

  /** A line that is not meant for the debugger is left to the program or the top level. */
  private static @Nullable Command fromLine(Input in) {
    StringBuilder line = new StringBuilder();
    int length = 0;
    for (int c = in.peek(0); c != '\n' && c != CharSource.END; c = in.peek(++length)) {
      if (length == LONGEST_LINE) {
        return Command.CREEP;
      }
      line.appendCodePoint(c);
    }
    Command command = Command.named(line.toString());
    if (command == null && !line.toString().strip().matches("[a-zA-Z]")) {
      return Command.CREEP;
    }
    for (int i = 0; i <= length; i++) {
      in.read();
    }
    return command;
  }
}
