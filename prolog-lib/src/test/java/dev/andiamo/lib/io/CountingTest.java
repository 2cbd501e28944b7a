package dev.andiamo.lib.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.api.Prolog;
import dev.andiamo.cli.Command;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Streams and text count against the memory limit, and give back what they took. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CountingTest {
  private static final String PROGRAM =
      """
      lacks(Goal, Resource) :- catch((Goal, fail), error(resource_error(Resource), _), true).
      strings :- repeat, open_string("a.", _), fail.
      nest :- with_output_to(atom(_), (tab(1000), nest)).
      close_all :- forall(stream_property(S, input), close(S)).
      large_works :- with_output_to(atom(A), tab(500000)), open_string(A, S), read(S, _), close(S).
      """;

  @TempDir Path folder;

  @SuppressWarnings("InputStreamSlowMultibyteRead") // As plain a stream as a user might write.
  private static InputStream endless(String unit) {
    return new InputStream() {
      private long at;

      @Override
      public int read() {
        return unit.charAt((int) (at++ % unit.length()));
      }
    };
  }

  private static void lacks(String resource, String goal, InputStream input) {
    try (Prolog prolog = Prolog.builder().agents(2).memoryLimit(16 << 20).input(input).build()) {
      prolog.consultText(PROGRAM);
      String query =
          "lacks((" + goal + "), R), with_output_to(atom(ok), write(ok)), close_all, large_works";
      assertEquals("[{R=" + resource + "}]", prolog.query(query).toList().toString(), goal);
    }
  }

  @Test
  void endlessInputIsAResourceError() {
    for (String unit : List.of("\0", "f(\n", "a", "a,", "1", "X+", "'")) {
      lacks("text", "read(_)", endless(unit));
    }
    lacks("text", "read_line_to_codes(user_input, _)", endless("a"));
  }

  @Test
  void endlessStreamsAndCapturesAreResourceErrors() {
    InputStream none = InputStream.nullInputStream();
    lacks("open_streams", "strings", none);
    lacks("text", "nest", none);
    lacks("text", "with_output_to(atom(_), (repeat, write(abc), fail))", none);
    lacks("text", "format(atom(_A), '\"~*c\"', [500000, 0'a]), term_to_atom(_, _A)", none);
  }

  @Test
  void aClauseThatIsTooLargeCostsOnlyItself() throws Exception {
    Command command = new Command(folder);
    command.file("big.pl", "p(1).\np([" + "a,".repeat(200_000) + "a]) :- p(0).\np(2).\n");
    Command.Result result =
        command.run("--memory", "8m", "@/big.pl", "-g", "forall(p(X), write(X))");
    assertEquals("12", result.out());
    assertTrue(result.err().contains("a text that is being read"), result.err());
  }

  @Test
  void eachResourceHasItsOwnMessage() throws Exception {
    Map<String, String> causes =
        Map.of(
            "memory", "endless recursion",
            "global_variables", "global variables",
            "records", "recorded database",
            "open_streams", "open streams",
            "clauses", "more clauses",
            "open_files", "open files");
    for (Map.Entry<String, String> cause : causes.entrySet()) {
      String goal = "throw(error(resource_error(" + cause.getKey() + "), _))";
      String message = new Command(folder).run("-g", goal).err();
      assertTrue(message.contains(cause.getValue()), message);
    }
  }
}
