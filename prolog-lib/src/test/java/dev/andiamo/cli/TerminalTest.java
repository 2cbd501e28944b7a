package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The top level in a process of its own, on a pseudo-terminal that script(1) provides. */
@EnabledOnOs(OS.LINUX)
class TerminalTest {
  private static final String CONTROL_C = "\003";
  private static final String CONTROL_D = "\004";
  private static final String UP = "\033OA";
  private static final String PROMPT = "?- ";
  private static final String QUESTION = "(c)ontinue, (a)bort, (t)race, (g)oals? ";
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(90);

  /** A build that runs in the background hands down an ignored SIGINT, which env undoes. */
  private static final String COMMAND =
      """
      stty ${SIZE:-cols 200 rows 50}
      set -- "$JAVA" -XX:TieredStopAtLevel=1 dev.andiamo.cli.Main --agents 2 program.pl $MORE
      env --default-signal=INT true 2>/dev/null && exec env --default-signal=INT "$@"
      exec "$@"
      """;

  private static final String PROGRAM =
      """
      :- dynamic(noted/1).
      spin :- spin.
      twice(X, Y) :- Y is 2 * X.
      busy :- write(working), nl, flush_output, count(0), true.
      count(N) :- next(N, M), count(M).
      next(N, M) :- M is N + 1.
      stubborn :- catch(spin, _, stubborn).
      shared :- statistics(steals, N), ( N > 0 -> true ; shared ).
      parallel_spin :- ( shared, assertz(noted(left)), write(spinning), nl, stubborn )
                     & ( assertz(noted(right)), spin ; spin )
                     & stubborn.
      """;

  @TempDir Path home;
  private Process process;
  private final StringBuilder screen = new StringBuilder();
  private int seen;
  private boolean ended;

  private void start(Map<String, String> environment) throws Exception {
    launch(environment);
    expect("Ctrl-D to leave.", PROMPT);
  }

  private void launch(Map<String, String> environment) throws Exception {
    Files.writeString(home.resolve("program.pl"), PROGRAM);
    ProcessBuilder builder = new ProcessBuilder("script", "-qec", COMMAND, "/dev/null");
    Map<String, String> variables = builder.environment();
    variables.remove("NO_COLOR");
    variables.put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    variables.put("CLASSPATH", System.getProperty("java.class.path"));
    variables.putAll(Map.of("HOME", home.toString(), "TERM", "xterm", "SHELL", "/bin/sh"));
    variables.putAll(environment);
    process = builder.directory(home.toFile()).redirectErrorStream(true).start();
    Thread watcher = new Thread(this::watch);
    watcher.setDaemon(true);
    watcher.start();
  }

  private void watch() {
    try (Reader reader = new InputStreamReader(process.getInputStream(), UTF_8)) {
      for (int c = reader.read(); c >= 0; c = reader.read()) {
        synchronized (this) {
          screen.append((char) c);
          notifyAll();
        }
      }
    } catch (IOException e) {
      // The process is gone, which whoever waits for it reports.
    }
    synchronized (this) {
      ended = true;
      notifyAll();
    }
  }

  /** Waits for each text in turn to appear after the last. */
  private synchronized void expect(String... texts) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    for (String text : texts) {
      while (screen.indexOf(text, seen) < 0) {
        long left = deadline - System.nanoTime();
        assertTrue(left > 0 && !ended, () -> "no " + text + " in " + screen.substring(seen));
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
      seen = screen.indexOf(text, seen) + text.length();
    }
  }

  private void type(String keys, String... expected) throws Exception {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
    expect(expected);
  }

  private int exitStatus() throws InterruptedException {
    assertTrue(process.waitFor(PATIENCE_NANOS, TimeUnit.NANOSECONDS), screen::toString);
    return process.exitValue();
  }

  @AfterEach
  void stop() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  @Test
  void aSessionWithColour() throws Exception {
    start(Map.of());

    type("parallel_spin.\r", "spinning");
    type(CONTROL_C, QUESTION);
    type(CONTROL_C, "% Interrupted", PROMPT);
    type("findall(X, noted(X), L).\r", "L = [left].", PROMPT);

    type("between(1, 9, X).\r", "X = 1 ");
    type(";", ";\r\nX = 2 ");
    type(" ", ";\r\nX = 3 ");
    type("\r", ".\r\n", PROMPT);
    type(UP + "\r", "X = 1 ");
    type(CONTROL_C, ".\r\n", PROMPT);

    type("atom_length('é\\n',\r", "|  ");
    type("N).\r", "N = 2.", PROMPT);
    type("atom_lengt\t(abc, N).\r", "N = 3.", PROMPT);
    type("half typed", "typed");
    type(CONTROL_C, PROMPT);
    type("X = 1, !. Y = 2.\r", "X = 1.", "Y = 2.\r\n", PROMPT);

    type("read(X).\r", "|: ");
    type("typed.\r", "X = typed.", PROMPT);
    type("read(X).\r", "|: ");
    type(CONTROL_C, "% Interrupted", PROMPT);
    type("[user].\r", "|: ");
    type("fact(7).\r", "|: ");
    type(CONTROL_D, "true.", PROMPT);
    type("fact(X).\r", "X = 7.", PROMPT);

    type("fail.\r", "\033[1;31mfalse.", PROMPT);
    type("nothing.\r", "\033[1;31mError:", "Unknown procedure: nothing/0", PROMPT);
    type(CONTROL_D);
    assertEquals(0, exitStatus());
    assertTrue(Files.readString(home.resolve(".andiamo_history")).contains("fact(X)."));
  }

  @Test
  void theDebuggerTakesSingleKeysAndStartsFromControlC() throws Exception {
    start(Map.of());
    type("trace, twice(2, Y).\r", "Call: (1) twice(2, _) ? ");
    type(" ", "creep", "% program.pl:3: twice(X, Y) :- Y is 2 * X.", "Call: (2) _ is 2*2 ? ");
    type("z", "unknown command", "Call: (2) _ is 2*2 ? ");
    type("\r", "Exit: (2) 4 is 2*2 ? ");
    type("r", "retry", "Call: (2) _ is 2*2 ? ");
    type(CONTROL_C, "% Interrupted", "[trace] " + PROMPT);
    type("twice(3, Y).\r", "Call: (1) twice(3, _) ? ");
    type("l", "Y = 6.", "[debug] " + PROMPT);
    type("nodebug, busy.\r", "working\r\n");
    type(CONTROL_C, "% Running in ", QUESTION);
    type("c", "continue");
    type(CONTROL_C, QUESTION);
    type("g", "goals", "  in busy/0 at program.pl:4", QUESTION);
    type("t", "trace", "Call: (1) ", " ? ");
    type("a", "abort", "% Interrupted", PROMPT);
    type("nodebug, write(asleep), nl, sleep(1000).\r", "asleep\r\n");
    type(CONTROL_C, QUESTION);
    type("a", "% Interrupted", PROMPT);
    type(CONTROL_D);
    assertEquals(0, exitStatus());
  }

  @Test
  void aGoalOnTheCommandLineHasTheSameKeys() throws Exception {
    launch(Map.of("MORE", "-g trace,busy"));
    expect("Call: (1) busy ? ");
    type("n", "nodebug", "working");
    type(CONTROL_C, "% Running in ", QUESTION);
    type("a", "abort");
    assertEquals(130, exitStatus());
  }

  @Test
  void aTerminalOfNoSizeShowsThePromptAndWhatIsTyped() throws Exception {
    start(Map.of("SIZE", "cols 0 rows 0"));
    type("X = visible", "X = visible");
    type(".\r", "X = visible.", PROMPT);
  }

  @Test
  void aTimeLimitEndsAReadAndKeepsWhatWasTyped() throws Exception {
    start(Map.of());
    type("catch(call_with_time_limit(1, read(_)), _, writeln(late)), read(X).\r", "|: ");
    type("f(a,\r", "late", "|: ");
    type("b).\r", "X = f(a,", PROMPT);
  }

  @Test
  void aSessionWithoutColourHasTheHistoryOfTheLast() throws Exception {
    Files.writeString(home.resolve(".andiamo_history"), "1700000000000:X is 6 * 7.\n");
    start(Map.of("NO_COLOR", "1"));
    type(UP + "\r", "X = 42.", PROMPT);
    type("fail.\r", "false.", PROMPT);
    type("atom_c\t", "hars", "odes");
    type(CONTROL_C, PROMPT);
    type("nothing.\r", "Error: Unknown procedure", PROMPT);
    type("halt(3).\r");
    assertEquals(3, exitStatus());
    synchronized (this) {
      assertFalse(
          screen.toString().matches("(?s).*\033\\[[0-9;]*[349][0-9][0-9;]*m.*"), screen::toString);
    }
  }
}
