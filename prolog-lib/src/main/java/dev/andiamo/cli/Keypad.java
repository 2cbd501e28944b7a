package dev.andiamo.cli;

import dev.andiamo.lib.io.Keys;
import java.io.IOException;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.utils.NonBlockingReader;

/** Single keys from a terminal. */
final class Keypad implements Keys {
  private static final long POLL_MILLIS = 50;
  private static final int CONTROL_D = 4;

  private final Terminal terminal;
  private volatile boolean isReading;

  Keypad(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int read(Runnable prompt, Runnable checkpoint) {
    Attributes cooked = terminal.enterRawMode();
    isReading = true;
    try {
      Attributes raw = terminal.getAttributes();
      raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
      terminal.setAttributes(raw);
      // Only now is the question shown, so that a quick key is not echoed.
      prompt.run();
      int key = next(checkpoint);
      // A dumb terminal has no raw mode: keys arrive with the end of their line.
      boolean hasLines = terminal.getType().startsWith(Terminal.TYPE_DUMB);
      for (int rest = key; hasLines && rest != '\n' && rest != END; ) {
        rest = next(checkpoint);
      }
      return key;
    } catch (IOException e) {
      return END;
    } finally {
      isReading = false;
      terminal.setAttributes(cooked);
    }
  }

  /** Even then JLine may turn Ctrl-C into a signal. */
  boolean isReading() {
    return isReading;
  }

  private int next(Runnable checkpoint) throws IOException {
    while (true) {
      checkpoint.run();
      int key = terminal.reader().read(POLL_MILLIS);
      if (key != NonBlockingReader.READ_EXPIRED) {
        return key == NonBlockingReader.EOF || key == CONTROL_D ? END : key;
      }
    }
  }

  /** Writes past the machine's streams, which a built-in may be using. */
  void print(String text) {
    terminal.writer().print(text);
    terminal.flush();
  }
}
