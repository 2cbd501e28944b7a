package dev.andiamo.lib.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.andiamo.api.Prolog;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.engine.builtin.Halt;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamsTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  private Streams reading(InputStream in) {
    return new Streams(in, screen, screen);
  }

  /** Gives one line a read, as a terminal does; an empty one is Ctrl-D. Asking for more throws. */
  private static InputStream typed(String... lines) {
    Deque<String> left = new ArrayDeque<>(List.of(lines));
    return new InputStream() {
      @Override
      public int read() {
        throw new AssertionError("unbuffered read");
      }

      @Override
      public int read(byte[] buffer, int offset, int length) {
        byte[] line = left.remove().getBytes(UTF_8);
        System.arraycopy(line, 0, buffer, offset, line.length);
        return line.length == 0 ? -1 : line.length;
      }
    };
  }

  private static String readUntil(int delimiter, Input in) {
    StringBuilder text = new StringBuilder();
    for (int c = in.read(); c != delimiter && c != Input.END; c = in.read()) {
      text.appendCodePoint(c);
    }
    return text.toString();
  }

  private static Streams failingWith(String message) {
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(message);
          }
        };
    return new Streams(typed(), broken, OutputStream.nullOutputStream());
  }

  @Test
  void outputWaitsUntilInputIsNeededOrAnErrorIsShown() {
    Streams streams = reading(typed("yes\r\n"));
    streams.print("sure?\n");
    assertEquals("", screen.toString(UTF_8));
    assertEquals("yes\r", readUntil('\n', streams.userInput()));
    assertEquals("sure?\n", screen.toString(UTF_8));
    streams.print("a");
    streams.printError("b");
    streams.print("c");
    assertEquals(List.of(), streams.closeAll());
    assertEquals("sure?\nabc", screen.toString(UTF_8));
  }

  @Test
  void aTerminalSeesEachLineAndIsAskedForNoMoreThanATerm() {
    Streams streams = reading(typed("a.\n", "", "b\n"));
    streams.setInteractive(true);
    streams.print("line\n");
    assertEquals("line\n", screen.toString(UTF_8));
    Input in = streams.userInput();
    assertEquals(new Atom("a"), in.termReader(Operators.standard()).read().term());
    assertEquals("line\n|: ", screen.toString(UTF_8));
    assertEquals("\n", readUntil(Input.END, in));
    in.passEnd();
    assertEquals("b", readUntil('\n', in));
  }

  @Test
  void theEndOfTypedClausesIsNotTheEndOfTheNextRead() {
    try (Prolog prolog = Prolog.builder().input(typed("p(1).\n", "", "next.\n")).build()) {
      assertEquals("[{X=1, Y=next}]", prolog.query("[user], p(X), read(Y)").toList().toString());
    }
  }

  @Test
  void charactersSurviveTheEdgesOfBuffers() {
    String text = "aé€😀x".repeat(10_000);
    Streams streams = reading(new ByteArrayInputStream(text.getBytes(UTF_8)));
    streams.print(readUntil(Input.END, streams.userInput()));
    streams.flushAll();
    assertEquals(text, screen.toString(UTF_8));
  }

  @Test
  void aClosedPipeHaltsQuietly() {
    Streams streams = failingWith("Broken pipe");
    assertEquals(141, assertThrows(Halt.class, () -> streams.print("x".repeat(100_000))).status());
    streams.print("more");
    assertEquals(List.of(), streams.closeAll());
  }

  @Test
  void outputLostAtExitIsReported() {
    Streams streams = failingWith("No space left on device");
    streams.print("x");
    assertEquals(
        List.of("cannot write standard output: No space left on device"), streams.closeAll());
  }
}
