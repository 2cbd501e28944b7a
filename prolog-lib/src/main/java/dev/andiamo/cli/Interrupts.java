package dev.andiamo.cli;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.engine.Pause;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.lib.io.Keys;
import dev.andiamo.lib.io.Streams;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Ctrl-C on a terminal: says what the running query is doing, and asks what is to become of it. */
final class Interrupts {
  private static final String QUESTION = "(c)ontinue, (a)bort, (t)race, (g)oals? ";

  /** A query that takes longer to stop is inside a built-in. */
  private static final long PATIENCE_MILLIS = 700;

  private final Streams streams;
  private final AtomicBoolean isAsking = new AtomicBoolean();
  private volatile @Nullable Query running;

  /** Whether Ctrl-C has come again before the question could be put. */
  private volatile boolean isRepeated;

  Interrupts(Streams streams) {
    this.streams = streams;
  }

  /** As {@link Query#next}, but it does not return while the question has the keyboard. */
  boolean next(Query query) {
    running = query;
    try {
      return query.next();
    } finally {
      synchronized (this) {
        running = null;
      }
    }
  }

  /**
   * For the signal's thread.
   *
   * @param abort gives the query up. It also serves when there is nothing to ask about: no query is
   *     running, or it waits for the keyboard
   */
  void answer(Keypad keypad, Runnable abort) {
    if (isAsking.getAndSet(true)) {
      isRepeated = true;
      return;
    }
    synchronized (this) {
      // The terminal has echoed ^C.
      keypad.print("\n");
      Query query = running;
      Pause pause =
          query == null || streams.awaitsInput() || keypad.isReading() ? null : Pause.of(query);
      int choice = 'a';
      try {
        choice = pause == null ? choice : ask(keypad, pause);
      } catch (CancellationException repeated) {
        keypad.print("abort\n");
      } finally {
        isRepeated = false;
        isAsking.set(false);
        if (choice == 'a') {
          abort.run();
        }
        if (pause != null) {
          // In module system, since the program may have a trace/0 of its own.
          pause.end(choice == 't' ? new Struct(":", new Atom("system"), new Atom("trace")) : null);
        }
      }
    }
  }

  private int ask(Keypad keypad, Pause pause) {
    Backtrace goals = pause.goals(PATIENCE_MILLIS);
    String place =
        goals == null
            ? "a built-in that takes long"
            : goals.frames().isEmpty() ? "the query" : goals.frames().get(0).place().toString();
    keypad.print("% Running in " + place + "\n");
    while (true) {
      switch (keypad.read(() -> keypad.print(QUESTION), this::checkRepeated)) {
        case 'c', ' ', '\r', '\n' -> {
          keypad.print("continue\n");
          return 'c';
        }
        case 'a', Keys.CONTROL_C, Keys.END -> {
          keypad.print("abort\n");
          return 'a';
        }
        case 't' -> {
          keypad.print("trace\n");
          return 't';
        }
        case 'g' -> keypad.print("goals" + lines(pause.goals(0)) + "\n");
        default -> keypad.print("\n");
      }
    }
  }

  private static String lines(@Nullable Backtrace goals) {
    if (goals == null) {
      return "\n  They are known once the built-in has ended.";
    }
    return goals.frames().isEmpty() ? "\n  No clause of the program is running." : goals.lines();
  }

  private void checkRepeated() {
    if (isRepeated) {
      throw new CancellationException();
    }
  }
}
