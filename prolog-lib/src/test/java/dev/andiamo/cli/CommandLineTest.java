package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.lib.runtime.Flags;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private Command andiamo;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    andiamo = new Command(folder);
  }

  @Test
  void goalsRunInOrderAfterAllFiles() {
    andiamo.file("a.pl", ":- op(700, xfx, likes).\nann likes bob.").file("b.pl", "b :- write(b).");
    andiamo.run("-g", "X likes bob, write(X)", "@/a", "-g", "b.", "@/b.pl").prints("annb");
  }

  @Test
  void aProgramsOwnConsultDoesNotLoadTheNextFile() {
    andiamo.file("a.pl", "consult(Doctor) :- write(Doctor).").file("b.pl", "b :- consult(who).");
    andiamo.run("@/a.pl", "@/b.pl", "-g", "b").prints("who");
  }

  @Test
  void theFileThatIsNamedComesBeforeOneWithAnExtension() {
    andiamo.file("rules", "p(named).").file("rules.pl", "p(extended).");
    andiamo.run("@/rules", "-g", "p(X), write(X)").prints("named");
  }

  @Test
  void statusTellsHowTheGoalEnded() {
    andiamo.run("-g", "fail", "-g", "write(no)").is(1, "", "Warning: The goal failed: fail\n");
    andiamo.run("-g", "throw(oops)").is(2, "", "Error: Unhandled exception: oops\n");
    andiamo.run("-g", "write(a), halt(7)", "-g", "write(b)").is(7, "a", "");
    andiamo.run("-g", "catch(halt, _, write(caught))").prints("");
  }

  @Test
  void syntaxErrorInAGoalIsPointedAt() {
    Command.Result result = andiamo.run("-g", "foo(a b)");
    assertEquals(2, result.status());
    assertTrue(result.err().startsWith("Error: goal:1:7: Syntax error: "), result.err());
    assertTrue(result.err().endsWith("\n    foo(a b)\n          ^\n"), result.err());
  }

  @Test
  void anErrorInLoadingTurnsOnlySuccessIntoOne() {
    assertEquals(1, andiamo.load("a b.", "true").status());
    assertEquals(1, andiamo.load("a b.", "halt").status());
    assertEquals(5, andiamo.load("a b.", "halt(5)").status());
    assertEquals(0, andiamo.load("a(Singleton).", "true").status());
  }

  @Test
  void missingFileIsOneMessage() {
    andiamo.run("@/no.pl", "-g", "main").is(1, "", "andiamo: the file no.pl does not exist\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --agnets 2       | unknown option --agnets: did you mean --agents?
          -x               | unknown option -x (see andiamo --help)
          -g               | -g needs a goal
          --agents 0       | --agents needs a number from 1 to 1024, not '0'
          --agents=two     | --agents needs a number from 1 to 1024, not 'two'
          --scheduler fast | --scheduler needs flexible or restricted, not 'fast'
          --seed 1.5       | --seed needs an integer, not '1.5'
          --memory 64      | --memory needs a size from 1m to 15g, such as 64m or 8g, not '64'
          --memory 999g    | --memory needs a size from 1m to 15g, such as 64m or 8g, not '999g'
          --stats=yes      | --stats takes no value
          """)
  void badOptionIsOneMessage(String words, String message) {
    andiamo.run(words.split(" ")).is(2, "", "andiamo: " + message + "\n");
  }

  @Test
  void optionsReachTheMachine() {
    String goal = "current_prolog_flag(scheduler, S), statistics(agents, N), write(S/N)";
    andiamo.run("--agents=3", "--scheduler", "restricted", "-g", goal).prints("restricted/3");
    andiamo.run("--simulate", "5", "--seed", "-1", "--stress", "-g", goal).prints("flexible/5");
  }

  @Test
  void memoryIsLimited() {
    andiamo.file("grow.pl", "grow(L) :- grow([x|L]), write(L).");
    Command.Result result = andiamo.run("--memory", "8m", "@/grow.pl", "-g", "grow([])");
    assertEquals(2, result.status());
    assertTrue(result.err().contains("Out of memory: the limit is 8 MiB"), result.err());
  }

  @Test
  void statisticsFollowEvenAHalt() {
    Command.Result result = andiamo.run("--stats", "--agents", "2", "-g", "halt(3)");
    assertEquals(3, result.status());
    assertTrue(result.err().startsWith("agents: 2\nparcalls: 0\nsteals: 0\n"), result.err());
  }

  @Test
  void helpAndManualNameEveryOption() throws IOException {
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    andiamo.run("--help").prints(CommandLine.HELP);
    for (String word : CommandLine.HELP.split("[\\s,:]+", -1)) {
      assertTrue(!word.startsWith("-") || manual.contains("`" + word), word);
    }
  }

  @Test
  void versionIsThatOfTheBuild() throws IOException {
    andiamo.run("--version").prints("Andiamo " + Flags.version() + "\n");
    assertTrue(
        Files.readString(Path.of("../pom.xml"))
            .contains("<artifactId>andiamo</artifactId>\n  <version>" + Flags.version() + "<"));
  }

  @Test
  void programArgumentsFollowTwoDashes() {
    andiamo
        .run("-g", "current_prolog_flag(argv, A), writeq(A)", "--", "-g", "1", "a b")
        .prints("['-g','1','a b']");
  }

  @Test
  void scriptTakesItsOwnArguments() {
    andiamo.file(
        "script",
        """
        #!/usr/bin/env andiamo
        :- initialization(main, main).
        main([fail]) :- !, fail.
        main(Arguments) :- writeq(Arguments).
        """);
    andiamo.run("@/script", "x", "--agents", "y").prints("[x,'--agents',y]");
    andiamo.run("@/script", "--agents", "1", "--help").prints("['--help']");
    andiamo.run("@/script", "fail").is(1, "", "Warning: The goal failed: main\n");
  }

  @Test
  void quietAndHaltAreAccepted() {
    andiamo.file("a.pl", ":- print_message(informational, format(hello, [])).");
    andiamo.run("@/a.pl", "-t", "halt").is(0, "", "% hello\n");
    andiamo.run("-q", "@/a.pl", "-t", "halt").prints("");
  }

  @Test
  void haltGoalsRunAndOpenFilesAreFlushed() {
    andiamo.run("-g", "open('@/out.pl', write, S), at_halt(write(S, 'kept.')), halt").prints("");
    andiamo.run("@/out.pl", "-g", "kept").prints("");
  }

  @Test
  void closedPipeEndsTheRunQuietly() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> words = List.of("-g", "repeat, catch(write(y), _, true), nl, fail");
    assertEquals(141, Main.run(words, InputStream.nullInputStream(), closed, err));
    assertEquals(0, err.size());
  }

  @Test
  void rehearsalLoadsCleanly() {
    Command.Result result =
        andiamo.run("src/main/resources/dev/andiamo/cli/rehearsal.pl", "-t", "halt");
    assertEquals("", result.err());
    assertTrue(result.out().startsWith("[ann,bob] wor 3000 1.50 "), result.out());
  }

  @Test
  void theRehearsedApplicationSucceeds() {
    String file = "src/main/resources/dev/andiamo/cli/rehearsal_module.pl";
    Command.Result result = andiamo.run("--dialect", "swi", file, "-g", "perform(2)");
    assertEquals(new Command.Result(0, "", ""), result);
  }
}
