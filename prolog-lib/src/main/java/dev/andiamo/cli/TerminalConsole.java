package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.program.Stepper;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.io.Keys;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Reporter;
import dev.andiamo.stacksets.Choice;
import java.io.ByteArrayInputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/** A person at a terminal. The top level needs JLine only through this class. */
final class TerminalConsole implements Console {
  private static final long POLL_MILLIS = 50;
  private static final int USUAL_COLUMNS = 80;
  private static final int USUAL_ROWS = 24;

  private static final int CONTROL_D = 4;
  private static final String BOLD = "1";
  private static final String RED = "1;31";
  private static final String YELLOW = "33";

  /** Held, since a logger that nothing refers to forgets its level. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final Machine machine;
  private final Streams streams;
  private final Terminal terminal;
  private final Keypad keypad;
  private final LineReader editor;
  private final boolean colour;

  /** What was typed and has not been run: one entry may hold several queries. */
  private StringSource typed = new StringSource("");

  /** Set by the signal's thread; cleared at the next prompt. */
  private volatile boolean interrupted;

  private TerminalConsole(Machine machine, Terminal terminal) {
    this.machine = machine;
    this.streams = machine.service(Streams.class);
    this.terminal = terminal;
    this.keypad = new Keypad(terminal);
    String noColour = System.getenv("NO_COLOR");
    colour = (noColour == null || noColour.isEmpty()) && !isDumb();
    QuerySyntax syntax = new QuerySyntax(machine);
    editor =
        LineReaderBuilder.builder()
            .appName("andiamo")
            .terminal(terminal)
            .parser(syntax)
            .completer(syntax)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "|  ")
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.DISABLE_HIGHLIGHTER, true)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.AUTO_MENU, false)
            .build();
    if (!colour) {
      // JLine takes a plain style to mean its own, which is cyan.
      editor.setVariable(LineReader.COMPLETION_STYLE_STARTING, "bold");
      editor.setVariable(LineReader.COMPLETION_STYLE_LIST_STARTING, "bold");
    }
    Path history = historyFile();
    if (history != null) {
      editor.setVariable(LineReader.HISTORY_FILE, history);
    }
  }

  /** Null if the standard streams turn out not to be a terminal. */
  static @Nullable Terminal openTerminal(boolean takesSignals) {
    JLINE_LOG.setLevel(Level.OFF);
    try {
      return TerminalBuilder.builder()
          .system(true)
          .systemOutput(TerminalBuilder.SystemOutput.SysOut)
          .encoding(UTF_8)
          .graphemeCluster(false)
          .nativeSignals(takesSignals)
          .dumb(false)
          .build();
    } catch (IOException | IllegalStateException e) {
      return null;
    }
  }

  /** Likewise. */
  static @Nullable Console open(Machine machine, TopLevel topLevel) {
    Terminal terminal = openTerminal(true);
    if (terminal == null) {
      return null;
    }
    if (terminal.getColumns() <= 0 || terminal.getRows() <= 0) {
      assumeSize(terminal);
    }
    TerminalConsole console = new TerminalConsole(machine, terminal);
    console.attach(topLevel);
    return console;
  }

  /** A serial line or a container may report 0 by 0, where the editor could show nothing. */
  private static void assumeSize(Terminal terminal) {
    int columns = terminal.getColumns();
    int rows = terminal.getRows();
    terminal.setSize(Size.of(columns > 0 ? columns : USUAL_COLUMNS, rows > 0 ? rows : USUAL_ROWS));
  }

  private void attach(TopLevel topLevel) {
    terminal.handle(
        Terminal.Signal.INT,
        signal ->
            topLevel.interrupts.answer(
                keypad,
                () -> {
                  interrupted = true;
                  topLevel.cancel();
                }));
    streams.setKeys(keypad);
    streams.setInteractive(true);
    streams.userInput().replaceSource(new Keyboard());
    Reporter reporter = machine.service(Reporter.class);
    reporter.setListener(this::printInColour);
    int agents = machine.settings().agents();
    reporter.report(
        Reporter.Kind.INFORMATIONAL,
        new Atom("banner"),
        "Andiamo "
            + Flags.version()
            + ", "
            + (agents == 1 ? "1 agent" : agents + " agents")
            + ". Type help. for help, Ctrl-D to leave.");
  }

  private boolean isDumb() {
    return terminal.getType().startsWith(Terminal.TYPE_DUMB);
  }

  private static @Nullable Path historyFile() {
    String home = System.getenv("HOME");
    Path folder = Path.of(home == null || home.isEmpty() ? System.getProperty("user.home") : home);
    return Files.isWritable(folder) ? folder.resolve(".andiamo_history") : null;
  }

  private boolean printInColour(Reporter.Kind kind, Term unused, String text) {
    if (!colour || kind == Reporter.Kind.INFORMATIONAL) {
      return false;
    }
    String label = kind == Reporter.Kind.ERROR ? paint(RED, "Error:") : paint(YELLOW, "Warning:");
    streams.printError(label + " " + text + "\n");
    return true;
  }

  @Override
  public @Nullable String nextQuery() {
    if (interrupted) {
      typed = new StringSource("");
    }
    while (true) {
      String query = QuerySource.take(machine, typed);
      if (query != null) {
        return query;
      }
      streams.flushAll();
      try {
        typed = new StringSource(editor.readLine(prompt()) + "\n");
      } catch (UserInterruptException e) {
        typed = new StringSource("");
      } catch (EndOfFileException | IOError e) {
        return null;
      }
      interrupted = false;
    }
  }

  private String prompt() {
    Stepper debugger = machine.program().stepper();
    return (debugger == null ? "" : debugger.isTracing() ? "[trace] " : "[debug] ") + "?- ";
  }

  @Override
  public Choice choose() {
    if (isDumb()) {
      // It has no raw mode: keys arrive with the end of their line.
      return chooseByLine();
    }
    Runnable checkpoint =
        () -> {
          if (interrupted) {
            throw new CancellationException();
          }
        };
    try {
      while (true) {
        switch (keypad.read(streams::flushAll, checkpoint)) {
          case ';', ' ', '\t', 'n', 'r' -> {
            return Choice.NEXT;
          }
          case '*' -> {
            return Choice.ALL;
          }
          case '\r', '\n', '.', 'a', 'c', 'q', Keys.CONTROL_C, Keys.END -> {
            return Choice.STOP;
          }
          default -> {}
        }
      }
    } catch (CancellationException e) {
      return Choice.STOP;
    }
  }

  private Choice chooseByLine() {
    try {
      return new PlainConsole(machine).choose();
    } catch (PrologError interrupt) {
      return Choice.STOP;
    }
  }

  @Override
  public String styled(Style style, String text) {
    return paint(style == Style.SUCCESS ? BOLD : RED, text);
  }

  private String paint(String attributes, String text) {
    return colour ? "\033[" + attributes + "m" + text + "\033[0m" : text;
  }

  @Override
  public void close() {
    streams.flushAll();
    streams.setKeys(null);
    streams.userInput().replaceSource(System.in);
    try (terminal) {
      editor.getHistory().save();
    } catch (IOException | IOError e) {
      // The terminal has gone, or the history has nowhere to go. Neither spoils the run.
    }
  }

  /** What goals read. It goes through JLine, which owns the input, and gives way to Ctrl-C. */
  private final class Keyboard extends InputStream {
    /** The line so far, which outlasts a wait that a time limit ends. */
    private final StringBuilder text = new StringBuilder();

    private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

    @Override
    public int read() throws IOException {
      fill();
      return line.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      fill();
      return line.read(bytes, offset, length);
    }

    private void fill() throws IOException {
      if (line.available() > 0) {
        return;
      }
      for (int key = 0; key != '\n'; ) {
        key = terminal.reader().read(POLL_MILLIS);
        if (interrupted) {
          text.setLength(0);
          streams.checkpoint();
          throw PrologError.ball(Query.ABORTED);
        } else if (key == NonBlockingReader.READ_EXPIRED) {
          streams.checkpoint();
          continue;
        } else if (key == NonBlockingReader.EOF || key == CONTROL_D) {
          break;
        }
        // What was typed ahead, while the editor had the terminal, ends in a bare return.
        key = key == '\r' ? '\n' : key;
        text.append((char) key);
      }
      line = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
      text.setLength(0);
    }
  }
}
