package dev.andiamo.lib.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.load.SourceFiles;
import dev.andiamo.lib.runtime.Predicates;
import dev.andiamo.lib.runtime.Suggestions;
import dev.andiamo.lib.write.TermWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What help/0,1 print. The build puts docs/predicates.md and docs/libraries.md beside this class,
 * and help quotes them.
 */
final class Help {
  static final String OVERVIEW =
      """
      Type a goal and a full stop. Join goals with & to run them in parallel.

        [file].                      Load file.pl
        [user].                      Type clauses, up to Ctrl-D
        make.                        Load again the files that have changed
        help(Name).                  Describe a predicate
        listing(Name).               Show its clauses
        time(Goal).                  Measure a goal
        trace, Goal.                 Step through it
        set_prolog_flag(agents, N).  Use N agents

      After an answer: ; or space for the next, * for all, Enter to stop.
      Tab completes a name, Ctrl-C pauses a query, Ctrl-D or halt. leaves.
      """;

  private static final int ANY_ARITY = -1;
  private static final int MOST_SUGGESTIONS = 12;
  private static final Pattern INDICATOR = Pattern.compile("`([^`]+)/([0-9][0-9,.]*)`");

  private Help() {}

  /** The topic is a name or a predicate indicator. */
  static String on(Machine machine, Term topic) {
    Indicator wanted =
        topic.is("/", 2) || topic.is("//", 2)
            ? Indicator.parse(topic)
            : new Indicator(Terms.atom(topic), ANY_ARITY);
    String text = fromProgram(machine, wanted) + fromReference(wanted);
    return text.isEmpty() ? suggestions(machine, wanted) : text;
  }

  private static String fromProgram(Machine machine, Indicator wanted) {
    StringBuilder text = new StringBuilder();
    for (Procedure procedure : Predicates.seenFrom(machine.program(), machine.program().user())) {
      if (procedure.name().equals(wanted.name())
          && (wanted.arity() == ANY_ARITY || wanted.arity() == procedure.arity())) {
        int clauses = procedure.clauseCount();
        text.append(Indicator.of(procedure)).append("\n    ");
        text.append(procedure.isDynamic() ? "Dynamic, " : "Static, ");
        text.append(clauses == 1 ? "1 clause" : clauses + " clauses");
        if (procedure.info() instanceof Definition definition && definition.file != null) {
          text.append(", from ").append(SourceFiles.shown(definition.file));
          text.append(':').append(definition.line);
        }
        text.append('\n');
      }
    }
    return text.toString();
  }

  /** The rows of the reference's tables whose first cell names the predicate. */
  private static String fromReference(Indicator wanted) {
    StringBuilder text = new StringBuilder();
    for (String line : (page("predicates.md") + page("libraries.md")).lines().toList()) {
      String[] cells = line.split("(?<!\\\\)\\|", -1);
      if (line.startsWith("|") && cells.length > 3 && names(cells[1], wanted)) {
        text.append(plain(cells[1])).append("\n    ").append(plain(cells[2])).append('\n');
      }
    }
    return text.toString();
  }

  private static boolean names(String cell, Indicator wanted) {
    for (Matcher found = INDICATOR.matcher(cell); found.find(); ) {
      String name = found.group(1).replace("\\|", "|");
      boolean isRule = name.equals(wanted.name() + "/");
      if ((isRule || name.equals(wanted.name()))
          && (wanted.arity() == ANY_ARITY
              || includes(found.group(2), wanted.arity() - (isRule ? 2 : 0)))) {
        return true;
      }
    }
    return false;
  }

  /** Arities are written as {@code 1,3} or {@code 2..5}. */
  private static boolean includes(String arities, int arity) {
    return Arrays.stream(arities.split(",", -1))
        .map(range -> range.split("\\.\\.", -1))
        .anyMatch(
            ends ->
                Integer.parseInt(ends[0]) <= arity
                    && arity <= Integer.parseInt(ends[ends.length - 1]));
  }

  private static String plain(String markdown) {
    return markdown
        .replaceAll("\\*\\*(`[^`]+`)\\*\\*", "$1")
        .replaceAll("\\[([^]`]+)]\\([a-z#][^)]*\\)", "$1")
        .replace("`", "")
        .replace("\\|", "|")
        .strip();
  }

  private static String suggestions(Machine machine, Indicator wanted) {
    String name = wanted.name();
    List<String> near =
        Predicates.visible(machine).stream()
            .filter(p -> p.name().contains(name) || Suggestions.isNear(name, p.name()))
            .limit(MOST_SUGGESTIONS)
            .map(Indicator::toString)
            .toList();
    String topic = wanted.arity() == ANY_ARITY ? TermWriter.quotedAtom(name) : wanted.toString();
    return "There is no help on "
        + topic
        + (near.isEmpty() ? "" : ". Try " + Suggestions.enumerate(near, "or"))
        + ".\n";
  }

  private static String page(String name) {
    try (InputStream in = Help.class.getResourceAsStream(name)) {
      return in == null ? "" : new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
