package dev.andiamo.cli;

import dev.andiamo.lib.io.Keys;
import java.io.IOException;
import org.jline.terminal.Terminal;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/**
 * The terminal outside the top level, while files load and goals run. A short run is to cost no
 * more for it, so it takes over Ctrl-C only after a while, and opens the terminal when a key is
 * wanted.
 */
final class BareTerminal implements Keys, Runnable {
  private static final long SHORT_RUN_MILLIS = 250;

  /** What the JVM exits with on SIGINT. */
  private static final int INTERRUPTED = 130;

  private final Interrupts interrupts;
  private @Nullable Terminal terminal;
  private @Nullable Keypad keypad;
  private @Nullable Object formerHandler;
  private boolean isClosed;

  private BareTerminal(Interrupts interrupts) {
    this.interrupts = interrupts;
  }

  static BareTerminal watch(Interrupts interrupts) {
    BareTerminal bare = new BareTerminal(interrupts);
    Thread thread = new Thread(bare, "andiamo-terminal");
    thread.setDaemon(true);
    thread.start();
    return bare;
  }

  @Override
  public void run() {
    try {
      Thread.sleep(SHORT_RUN_MILLIS);
      takeSignal();
    } catch (InterruptedException | NoClassDefFoundError e) {
      // Without JLine, Ctrl-C ends the process.
    }
  }

  private synchronized void takeSignal() {
    if (!isClosed && formerHandler == null && TopLevel.mayBeOnTerminal()) {
      formerHandler = Signals.register("INT", this::onSignal);
    }
  }

  private void onSignal() {
    // The shutdown hook cancels the query and waits for it, so it cannot run while that is held.
    Runnable exit = () -> new Thread(() -> System.exit(INTERRUPTED)).start();
    Keypad keys = open();
    if (keys == null) {
      exit.run();
    } else {
      interrupts.answer(keys, exit);
    }
  }

  @Override
  public int read(Runnable prompt, Runnable checkpoint) {
    Keypad keys = open();
    return keys == null ? NONE : keys.read(prompt, checkpoint);
  }

  private synchronized @Nullable Keypad open() {
    try {
      takeSignal();
      if (terminal == null && !isClosed && TopLevel.mayBeOnTerminal()) {
        terminal = TerminalConsole.openTerminal(false);
        keypad = terminal == null ? null : new Keypad(terminal);
      }
    } catch (NoClassDefFoundError e) {
      return null;
    }
    return keypad;
  }

  /** Leaves the terminal and the signal to others. */
  synchronized void close() {
    isClosed = true;
    if (formerHandler != null) {
      Signals.unregister("INT", formerHandler);
      formerHandler = null;
    }
    try {
      if (terminal != null) {
        terminal.close();
      }
    } catch (IOException e) {
      // It has gone, which does not spoil the run.
    }
    terminal = null;
    keypad = null;
  }
}
