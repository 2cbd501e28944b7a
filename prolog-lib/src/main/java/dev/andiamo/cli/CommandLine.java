package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Suggestions;
import dev.andiamo.scheduler.Policy;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The command line. It is parsed by hand: picocli takes longer to start than all the rest. */
final class CommandLine {
  static final String HELP =
      """
      Usage: andiamo [options] [file ...] [-- program arguments]

      Loads the files, then runs the goals of -g, or else the top level.

        -g GOAL            Run GOAL and exit; may be repeated
        -t GOAL            Run GOAL in place of the top level, as in -t halt
        --check            Load, report calls of undefined predicates, and exit
        -q, --quiet        Print no banner and no informational messages
        --dialect NAME     iso (the default, unless ANDIAMO_DIALECT is set) or swi
        --agents N         Run goals on N agents (default: the number of cores)
        --auto on|off      Share the work of code that has no & (default: on)
        --scheduler NAME   flexible (the default) or restricted
        --simulate N       Run N virtual agents on one thread, in virtual time
        --seed S           Seed --simulate and --stress: the same seed, the same simulated run
        --stress           Hand over every goal, pre-empt at random, collect often
        --memory SIZE      Limit terms and stacks, as in 64m or 8g (default: 2g)
        --interpret        Never compile to JVM bytecode
        --trace FILE.html  Write the timeline of the run
        --profile FILE.html
                           Write where the time went
        --stats            At exit, print statistics on standard error
        -h, --help         Print this help
        --version          Print the version

      Exit status: 0 success; 1 a goal failed, or an error in loading; 2 an uncaught error or
      a bad command line; or the status given to halt/1.
      """;

  /** A command line that makes no sense. */
  static final class UsageError extends Exception {
    UsageError(String message) {
      super(message);
    }
  }

  final Settings settings = new Settings().automatic(true);
  final List<String> files = new ArrayList<>();
  final List<String> goals = new ArrayList<>();
  final List<String> programArguments = new ArrayList<>();
  @Nullable String topLevelGoal;
  @Nullable String traceFile;
  @Nullable String profileFile;
  String dialect = "";
  boolean check;
  boolean quiet;
  boolean stats;
  boolean help;
  boolean version;

  private final Deque<String> words;
  private String option = "";
  private @Nullable String attachedValue;
  private int agents;
  private int simulatedAgents;

  CommandLine(List<String> arguments) throws UsageError {
    // Not by the constructor, whose lambda would cost every start a few milliseconds.
    words = new ArrayDeque<>();
    for (String argument : arguments) {
      words.add(argument);
    }
    // The system runs "./script a b" as "andiamo ./script a b", with no -- between.
    boolean inScript = false;
    while (!words.isEmpty()) {
      String word = words.pop();
      boolean isOption = word.startsWith("-") && word.length() > 1;
      if (word.equals("--")) {
        break;
      } else if (inScript && !(isOption ? takeMachineOption(word) : isSourceFile(word))) {
        words.push(word);
        break;
      } else if (!isOption) {
        inScript |= files.isEmpty() && isScript(word);
        files.add(word);
      } else if (!inScript && !takeMachineOption(word)) {
        takeQuestion(word);
      }
    }
    programArguments.addAll(words);
    if (dialect.isEmpty()) {
      option = "ANDIAMO_DIALECT";
      String inherited = System.getenv(option);
      dialect = inherited == null || inherited.isEmpty() ? "iso" : dialect(inherited);
    }
    if (agents > 0 && simulatedAgents > 0 && agents != simulatedAgents) {
      throw new UsageError("--simulate gives the number of agents itself: leave out --agents");
    }
    int chosen = Math.max(agents, simulatedAgents);
    settings.agents(chosen > 0 ? chosen : Runtime.getRuntime().availableProcessors());
    settings.simulate(simulatedAgents > 0);
  }

  private static boolean isSourceFile(String word) {
    return word.endsWith(".pl") && new File(word).isFile();
  }

  private static boolean isScript(String name) {
    // Looking into a pipe would take its first bytes away.
    if (!new File(name).isFile()) {
      return false;
    }
    try (InputStream in = new FileInputStream(name)) {
      return new String(in.readNBytes(2), ISO_8859_1).equals("#!");
    } catch (IOException e) {
      return false;
    }
  }

  private boolean takeMachineOption(String word) throws UsageError {
    int equals = word.startsWith("--") ? word.indexOf('=') : -1;
    option = equals < 0 ? word : word.substring(0, equals);
    attachedValue = equals < 0 ? null : word.substring(equals + 1);
    switch (option) {
      case "-g" -> goals.add(value("a goal"));
      case "-t" -> topLevelGoal = value("a goal");
      case "-q", "--quiet" -> quiet = true;
      case "--check" -> check = true;
      case "--dialect" -> dialect = dialect(value("iso or swi"));
      case "--agents" -> agents = agentCount();
      case "--auto" -> settings.automatic(onOrOff());
      case "--simulate" -> simulatedAgents = agentCount();
      case "--scheduler" -> settings.policy(policy());
      case "--seed" -> settings.seed(integer("an integer", Long.MIN_VALUE, Long.MAX_VALUE));
      case "--stress" -> settings.stress(true);
      case "--memory" -> settings.memoryBytes(size());
      case "--interpret" -> settings.interpret(true);
      case "--trace" -> traceFile = value("a file name");
      case "--profile" -> profileFile = value("a file name");
      case "--stats" -> {
        stats = true;
        settings.timesLocks(true).explainsSharing(true);
      }
      default -> {
        return false;
      }
    }
    if (attachedValue != null) {
      throw new UsageError(option + " takes no value");
    }
    return true;
  }

  /** The options that a script keeps for itself. */
  private void takeQuestion(String word) throws UsageError {
    switch (word) {
      case "-h", "--help" -> help = true;
      case "--version" -> version = true;
      default -> throw new UsageError("unknown option " + option + suggestion());
    }
  }

  private String suggestion() {
    for (String known : HELP.split("[\\s,:]+", -1)) {
      if (known.length() > 2 && known.startsWith("--") && Suggestions.isNear(option, known)) {
        return ": did you mean " + known + "?";
      }
    }
    return " (see andiamo --help)";
  }

  private String value(String expected) throws UsageError {
    String value = attachedValue != null ? attachedValue : words.poll();
    attachedValue = null;
    if (value == null) {
      throw new UsageError(option + " needs " + expected);
    }
    return value;
  }

  private UsageError badValue(String expected, String found) {
    return new UsageError(option + " needs " + expected + ", not '" + found + "'");
  }

  private int agentCount() throws UsageError {
    return (int) integer("a number from 1 to " + Flags.MAX_AGENTS, 1, Flags.MAX_AGENTS);
  }

  private long integer(String expected, long min, long max) throws UsageError {
    String text = value(expected);
    long number;
    try {
      number = Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw badValue(expected, text);
    }
    if (number < min || number > max) {
      throw badValue(expected, text);
    }
    return number;
  }

  private String dialect(String name) throws UsageError {
    if (!name.equals("iso") && !name.equals("swi")) {
      throw badValue("iso or swi", name);
    }
    return name;
  }

  private boolean onOrOff() throws UsageError {
    String word = value("on or off");
    if (!word.equals("on") && !word.equals("off")) {
      throw badValue("on or off", word);
    }
    return word.equals("on");
  }

  private Policy policy() throws UsageError {
    String expected = "flexible or restricted";
    String name = value(expected);
    return switch (name) {
      case "flexible" -> Policy.FLEXIBLE;
      case "restricted" -> Policy.RESTRICTED;
      default -> throw badValue(expected, name);
    };
  }

  /** The launcher reads this option too, to size the heap of the JVM. */
  private long size() throws UsageError {
    String expected = "a size from 1m to " + (Boot.MAX_MEMORY >> 30) + "g, such as 64m or 8g";
    String text = value(expected);
    if (text.matches("[0-9]{1,9}[kmgKMG]")) {
      int last = text.length() - 1;
      int unit = "kmg".indexOf(text.toLowerCase(Locale.ROOT).charAt(last));
      long bytes = Long.parseLong(text.substring(0, last)) << 10 * (unit + 1);
      if (bytes >= Boot.MIN_MEMORY && bytes <= Boot.MAX_MEMORY) {
        return bytes;
      }
    }
    throw badValue(expected, text);
  }
}
