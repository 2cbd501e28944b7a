package dev.andiamo.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.andiamo.cli.Transcript;
import dev.andiamo.docs.Page.Block;
import dev.andiamo.docs.Workspace.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples of README.md and docs/. The language of a fenced block says what it is:
 *
 * <pre>
 * prolog   A program, which must load in silence. It is loaded for the transcripts below it, unless
 *          its first line (after any #!) is "% name.pl": then it is saved under that name.
 * console  After "?- ", a {@link Transcript}. After "$ ", shell commands, each with its output.
 * sh       Commands. Those of ./andiamo must succeed; builds and benchmarks are not run from here.
 * java     A class with main, or statements. A text block straight after it is its output.
 *          One that needs Spark is left to .ci/check-spark.
 * text, xml  Not run.
 * </pre>
 *
 * {@code -Dandiamo.page=NAME} picks pages by a part of their name.
 */
class DocumentationTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern FILE_NAME = Pattern.compile("\\A(?:#!.*\n)?% ([\\w-]+\\.pl)\n");
  private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]+)(#[\\w-]*)?\\)");

  @TempDir Path scratch;

  private static List<Path> pages() throws IOException {
    String wanted = System.getProperty("andiamo.page", "");
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .filter(file -> file.getFileName().toString().contains(wanted))
          .sorted()
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> examples() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      Reading reading = new Reading(new Workspace(scratch.resolve(page.getFileName()), ROOT));
      List<Block> blocks = Page.blocks(page);
      for (int i = 0; i < blocks.size(); i++) {
        Block block = blocks.get(i);
        Block next = i + 1 < blocks.size() ? blocks.get(i + 1) : null;
        String place = ROOT.relativize(page) + ":" + block.line();
        Executable example = reading.example(block, next);
        if (example != null) {
          tests.add(dynamicTest(place, () -> runAt(place, example)));
        }
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private static void runAt(String place, Executable example) throws Throwable {
    try {
      example.execute();
    } catch (AssertionError e) {
      throw new AssertionError(place + ": " + e.getMessage(), e);
    }
  }

  @Test
  void linksLeadToFiles() throws IOException {
    for (Path page : pages()) {
      String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
      for (Matcher link = LINK.matcher(prose); link.find(); ) {
        assertTrue(Files.exists(page.resolveSibling(link.group(1))), page + ": " + link.group(1));
      }
    }
  }

  /** One page, read from the top. */
  private static final class Reading {
    private final Workspace workspace;
    private final List<String> programs = new ArrayList<>();

    Reading(Workspace workspace) {
      this.workspace = workspace;
    }

    /** Null if there is nothing to run. */
    Executable example(Block block, Block next) {
      String text = block.text();
      boolean isQuery = text.startsWith("?- ");
      return switch (block.language()) {
        case "prolog" -> isQuery ? () -> transcript(text) : () -> program(block);
        case "console" -> isQuery ? () -> transcript(text) : () -> commandsWithOutput(text);
        case "sh" -> text.contains("./andiamo") ? () -> commands(text) : null;
        case "java" -> text.contains("import org.apache.spark") ? null : () -> java(text, next);
        case "text", "xml" -> null;
        default -> () -> fail("a block must be prolog, console, sh, java, text or xml");
      };
    }

    private void program(Block block) throws IOException {
      Matcher named = FILE_NAME.matcher(block.text());
      boolean isNamed = named.find();
      Path file = workspace.save(isNamed ? named.group(1) : block.line() + ".pl", block.text());
      // Halting before a script's main goal, which is for a transcript to run.
      List<String> arguments = new ArrayList<>(programs);
      arguments.addAll(List.of(file.toString(), "-g", "halt"));
      run("", arguments);
      if (!isNamed) {
        programs.add(file.toString());
      }
    }

    private void transcript(String text) {
      run(text, programs);
    }

    private void run(String transcript, List<String> words) {
      String enter = "working_directory(_, '" + workspace.folder + "')";
      List<String> arguments = new ArrayList<>(List.of("--agents", "2", "-g", enter));
      arguments.addAll(words);
      arguments.addAll(List.of("-t", "prolog"));
      new Transcript(transcript).checkIn(workspace.folder + "/", arguments);
    }

    private void commandsWithOutput(String text) throws Exception {
      assertTrue(text.startsWith("$ "), "a console block starts with \"$ \" or \"?- \"");
      for (String step : text.substring(2).split("(?m)^\\$ ", -1)) {
        String[] parts = step.split("(?<!\\\\)\n", 2);
        int prompt = parts[1].startsWith("?- ") ? 0 : parts[1].indexOf("\n?- ");
        if (prompt < 0) {
          Transcript.assertShows(parts[1], workspace.shell(parts[0]).output());
        } else {
          // The banner before the first prompt is for terminals only.
          Transcript session = new Transcript(parts[1].substring(prompt));
          workspace.save(".typed", session.typed());
          Transcript.assertShows(
              session.shown(), workspace.shell("exec <.typed\n" + parts[0]).output());
        }
      }
    }

    private void commands(String text) throws Exception {
      for (String command : text.split("(?<!\\\\)\n", -1)) {
        if (command.startsWith("./andiamo")) {
          Outcome outcome = workspace.shell(command);
          assertEquals(0, outcome.status(), command + "\n" + outcome.output());
        }
      }
    }

    private void java(String text, Block next) throws Exception {
      Outcome outcome = workspace.java(text);
      assertEquals(0, outcome.status(), outcome.output());
      if (next != null && next.followsAnother() && next.language().equals("text")) {
        Transcript.assertShows(next.text(), outcome.output());
      }
    }
  }
}
