package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceFileTest {
  private static final String PROGRAM =
      """
      tree(0) :- !.
      tree(N) :- M is N - 1, tree(M) & tree(M).
      """;

  @TempDir Path folder;
  private Command command;

  @BeforeEach
  void writeProgram() throws IOException {
    command = new Command(folder).file("tree.pl", PROGRAM);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--agents", "--simulate"})
  void thePageCountsEveryForkEvenAfterAHalt(String agents) throws IOException {
    command
        .run("@/tree.pl", agents, "3", "--trace", "@/run.html", "-g", "tree(16), halt(4)")
        .is(4, "", "");
    String page = Files.readString(folder.resolve("run.html"));
    assertTrue(page.contains("\"forks\":65535,"));
    assertTrue(page.contains("tree/1"));
  }

  @Test
  void aNameThatCannotBeWrittenIsRefusedBeforeTheRun() {
    command
        .run("--trace", "@/no/run.html", "-g", "write(ran)")
        .is(2, "", "andiamo: --trace cannot write no/run.html: its folder does not exist\n");
  }

  @Test
  void aForgottenNameDoesNotCostTheProgram() throws IOException {
    assertEquals(2, command.run("--trace", "@/tree.pl", "-g", "true").status());
    assertEquals(PROGRAM, Files.readString(folder.resolve("tree.pl")));
  }
}
