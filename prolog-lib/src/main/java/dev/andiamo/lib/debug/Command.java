package dev.andiamo.lib.debug;

import dev.andiamo.engine.debug.Action;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What can be typed at a port. */
enum Command {
  CREEP('c', "go to the next port; also Enter and space", Action.CREEP),
  SKIP('s', "go to this goal's next port", Action.SKIP),
  UP('u', "go to its caller's next port", Action.UP),
  LEAP('l', "go to the next spy point", Action.LEAP),
  RETRY('r', "call this goal again", Action.RETRY),
  FAIL('f', "make it fail", Action.FAIL),
  GOALS('g', "show its callers", null),
  SPY('+', "put a spy point on its predicate", null),
  NOSPY('-', "take that away", null),
  WRITE('w', "show goals in full", null),
  PRINT('p', "show goals to a depth of 10", null),
  NODEBUG('n', "go on without the debugger", Action.NODEBUG),
  ABORT('a', "give up the query", null),
  EXIT('e', "leave Andiamo", null),
  HELP('h', "show this list; also ?", null);

  /** Null if the run does not go on. */
  final @Nullable Action action;

  private final char key;
  private final String meaning;

  Command(char key, String meaning, @Nullable Action action) {
    this.key = key;
    this.meaning = meaning;
    this.action = action;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** By its key or its word. Blank text is creep. */
  static @Nullable Command named(String text) {
    String name = text.isBlank() ? "c" : text.strip().replace('?', 'h');
    for (Command command : values()) {
      if (name.equals(String.valueOf(command.key)) || name.equals(command.word())) {
        return command;
      }
    }
    return null;
  }

  static String help() {
    StringBuilder text = new StringBuilder();
    for (Command command : values()) {
      text.append(
          String.format("     %c  %-8s %s\n", command.key, command.word(), command.meaning));
    }
    return text.toString();
  }
}
