package dev.andiamo.lib.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.api.Prolog;
import dev.andiamo.api.PrologException;
import dev.andiamo.api.Query;
import dev.andiamo.api.TimeLimitException;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A wait for a stream can be ended, and loses nothing. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitingTest {
  private static final String STOPPED =
      "stopped(G) :- catch((call_with_time_limit(0.1, G), fail), time_limit_exceeded, true).";

  @TempDir Path folder;

  private static Prolog loaded(Prolog.Builder builder) {
    Prolog prolog = builder.agents(2).build();
    prolog.consultText(STOPPED);
    return prolog;
  }

  private static void answers(String expected, Query query) {
    assertEquals("[{" + expected + "}]", query.toList().toString());
  }

  private Path fifo() throws Exception {
    Path fifo = folder.resolve("fifo");
    assertEquals(0, new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor());
    return fifo;
  }

  @Test
  void anAbandonedReadConsumesNothing() throws Exception {
    Pipe pipe = Pipe.open();
    try (OutputStream keys = Channels.newOutputStream(pipe.sink());
        Prolog prolog = loaded(Prolog.builder().input(Channels.newInputStream(pipe.source())))) {
      answers("", prolog.query("stopped(get_char(_)), stopped(at_end_of_stream)"));
      keys.write("f(a, 'b".getBytes(UTF_8));
      answers("", prolog.query("stopped(read(_)), stopped([user])"));
      keys.write("c'). half".getBytes(UTF_8));
      answers("X=f(a,bc)", prolog.query("read(X), stopped(read_line_to_string(user_input, _))"));
      assertThrows(
          TimeLimitException.class,
          () -> prolog.query("read(_)").timeLimit(Duration.ofMillis(100)).first());
      keys.write("way\n".getBytes(UTF_8));
      answers("L=' halfway'", prolog.query("read_line_to_string(user_input, L)"));
    }
  }

  @Test
  @SuppressWarnings("InputStreamSlowMultibyteRead") // As plain a stream as a user might write.
  void closingEndsABlockedReadAndKeepsWhatWasWritten() throws Exception {
    Path log = folder.resolve("log");
    CountDownLatch reading = new CountDownLatch(1);
    CountDownLatch over = new CountDownLatch(1);
    InputStream idle =
        new InputStream() {
          @Override
          public int read() {
            reading.countDown();
            await(over);
            return -1;
          }
        };
    Prolog prolog = loaded(Prolog.builder().input(idle));
    Query query =
        prolog.query("open(F, write, S), write(S, kept), read(_)").bind("F", log.toString());
    Thread asker = new Thread(() -> assertThrows(CancellationException.class, query::first));
    asker.start();
    reading.await();
    prolog.close();
    asker.join();
    over.countDown();
    assertEquals("kept", Files.readString(log));
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void anAbandonedWriteGoesOnInOrder() {
    CountDownLatch drained = new CountDownLatch(1);
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) {
            await(drained);
            screen.write(value);
          }
        };
    try (Prolog prolog = loaded(Prolog.builder().output(full))) {
      answers("", prolog.query("write(a), stopped(flush_output), write(b)"));
      drained.countDown();
      answers("", prolog.query("write(c), flush_output"));
    }
    assertEquals("abc", screen.toString(UTF_8));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aNamedPipeCanBeWaitedForAgain() throws Exception {
    Path fifo = fifo();
    try (Prolog prolog = loaded(Prolog.builder())) {
      prolog.query("assertz(fifo(F))").bind("F", fifo.toString()).first();
      answers("", prolog.query("forall(fifo(_F), stopped(open(_F, read, _)))"));
      try (OutputStream writer = new FileOutputStream(fifo.toFile())) {
        writer.write("p(1).\np(".getBytes(UTF_8));
        answers("", prolog.query("forall(fifo(_F), stopped(consult(_F)))"));
        writer.write("2).\n".getBytes(UTF_8));
      }
      answers("L=[1,2]", prolog.query("forall(fifo(_F), consult(_F)), findall(_X, p(_X), L)"));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullPipeIsGivenUpAndClosingSaysSo() throws Exception {
    Path fifo = fifo();
    try (RandomAccessFile idleReader = new RandomAccessFile(fifo.toFile(), "rw");
        Prolog prolog = loaded(Prolog.builder())) {
      prolog.query("open(F, write, _, [alias(out)])").bind("F", fifo.toString()).first();
      assertThrows(
          TimeLimitException.class,
          () ->
              prolog
                  .query("repeat, tab(out, 9999), fail")
                  .timeLimit(Duration.ofSeconds(1))
                  .first());
      PrologException lost = assertThrows(PrologException.class, prolog.query("close(out)")::first);
      assertTrue(lost.getMessage().contains("its reader takes no more"), lost.getMessage());
      assertEquals(' ', idleReader.read());
    }
  }
}
