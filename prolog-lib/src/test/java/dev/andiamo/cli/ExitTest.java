package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Output survives however the process ends. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExitTest {
  private static final String PROGRAM =
      """
      begin :- open(log, write, S), write(S, kept), format(user_error, "!", []), write(shown).
      operators :- between(1, inf, I), atomic_list_concat([o, I], A), op(200, xfy, A), fail.
      spin :- spin.
      stubborn :- setup_call_cleanup(true, spin, stubborn).
      files :- repeat, open('program.pl', read, _), fail.
      """;

  /** A build that runs in the background hands down ignored signals, which env undoes. */
  private static final String COMMAND =
      """
      ulimit -n 200
      env --default-signal true 2>/dev/null && exec env --default-signal "$@"
      exec "$@"
      """;

  @TempDir Path folder;
  private Process process;

  private void start(String goal) throws Exception {
    Files.writeString(folder.resolve("program.pl"), PROGRAM);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
            "sh",
            "-c",
            COMMAND,
            "sh",
            java,
            "-XX:TieredStopAtLevel=1",
            "-Xmx48m",
            Main.class.getName(),
            "program.pl",
            "-g",
            goal);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    process = builder.directory(folder.toFile()).start();
  }

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  private String output() throws Exception {
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  private void signal(String name, int status) throws Exception {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
    assertEquals(status, process.waitFor());
    assertEquals("kept", Files.readString(folder.resolve("log")));
  }

  @Test
  void aSignalDuringABlockedRead() throws Exception {
    for (Map.Entry<String, Integer> signal :
        Map.of("HUP", 129, "INT", 130, "TERM", 143).entrySet()) {
      start("begin, read(_)");
      assertEquals("shown", new String(process.getInputStream().readNBytes(5), UTF_8));
      signal(signal.getKey(), signal.getValue());
    }
  }

  @Test
  void aSignalAndHandlersThatNeverEnd() throws Exception {
    start("setup_call_cleanup(begin, stubborn, stubborn)");
    assertEquals('!', process.getErrorStream().read());
    signal("TERM", 143);
    assertEquals("shown", output());
  }

  @Test
  void aSignalWhileStandardOutputIsFull() throws Exception {
    start("begin, repeat, tab(100000), fail");
    assertEquals('s', process.getInputStream().read());
    signal("TERM", 143);
  }

  @Test
  void aFullJavaHeap() throws Exception {
    start("begin, operators");
    assertEquals("shown", output());
    assertEquals(2, process.waitFor());
    assertEquals("kept", Files.readString(folder.resolve("log")));
  }

  @Test
  void runningOutOfDescriptorsIsAResourceError() throws Exception {
    start("catch(files, error(E, _), true), print(E), numlist(1, 3, L), format('~w', [L])");
    assertEquals("resource_error(open_files)[1,2,3]", output());
  }
}
