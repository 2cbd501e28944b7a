package dev.andiamo.cli;

import dev.andiamo.cli.Console.Choice;
import dev.andiamo.cli.Console.Style;
import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Place;
import dev.andiamo.lib.runtime.Reporter;
import org.jspecify.annotations.Nullable;

/**
 * Reads queries and shows their answers. A query enters the machine as text and its answers leave
 * as text, so a huge or cyclic value is never taken off the heap.
 */
final class TopLevel {
  final Interrupts interrupts;
  private final Machine machine;
  private final Streams streams;
  private final Reporter reporter;
  private volatile @Nullable Query running;
  private volatile boolean stopped;

  TopLevel(Machine machine) {
    this.machine = machine;
    this.streams = machine.service(Streams.class);
    this.reporter = machine.service(Reporter.class);
    this.interrupts = new Interrupts(streams);
  }

  /** Runs to the end of the input, and gives the exit status. A halt passes through. */
  int run(boolean mayUseTerminal) {
    try (Console console = console(mayUseTerminal)) {
      while (!stopped) {
        try {
          String query = console.nextQuery();
          if (query == null) {
            return Main.SUCCESS;
          }
          answer(query, console);
        } catch (SyntaxError e) {
          report(e);
        }
        streams.print("\n");
        streams.userOutput().flush();
        streams.flushAll();
      }
      return Main.FAILURE;
    } catch (QuerySource.TooLong e) {
      Term formal = new Struct("resource_error", new Atom("text"));
      reporter.error(new Struct("error", formal, new Var("_")));
      return Main.ERROR;
    } catch (PrologError e) {
      streams.printError("andiamo: the top level cannot read its input or write its answers\n");
      return Main.ERROR;
    }
  }

  /** As {@link #cancel}, and then no other query is read. */
  boolean stop() {
    stopped = true;
    return cancel();
  }

  /** Stops the query that is running, and tells whether there is one. Any thread. */
  boolean cancel() {
    Query query = running;
    if (query != null) {
      query.cancel();
    }
    return query != null;
  }

  /** Java 22 to 24 have a console even without a terminal, so JLine has the last word. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean mayBeOnTerminal() {
    return !"false".equals(System.getProperty("andiamo.terminal")) && System.console() != null;
  }

  private Console console(boolean mayUseTerminal) {
    Console terminal = null;
    try {
      if (mayUseTerminal && mayBeOnTerminal()) {
        terminal = TerminalConsole.open(machine, this);
      }
    } catch (NoClassDefFoundError e) {
      streams.printError("% JLine is not on the class path: there is no prompt or line editing\n");
    }
    return terminal != null ? terminal : new PlainConsole(machine);
  }

  private void answer(String text, Console console) {
    Var bindings = new Var("Bindings");
    try (Query query = machine.query(new Struct("$answer", new Atom(text), bindings))) {
      running = query;
      Choice choice = Choice.NEXT;
      while (interrupts.next(query)) {
        String shown = Terms.atom(query.value(bindings));
        startLine();
        if (!query.hasAlternatives()) {
          streams.print(end(shown, console, ".") + "\n");
          return;
        }
        streams.print(end(shown, console, "") + " ");
        choice = choice == Choice.ALL ? choice : console.choose();
        streams.print(choice == Choice.STOP ? ".\n" : ";\n");
        if (choice == Choice.STOP) {
          return;
        }
      }
      startLine();
      streams.print(console.styled(Style.FAILURE, "false.") + "\n");
    } catch (Uncaught e) {
      startLine();
      if (e.ball().equals(Query.ABORTED)) {
        streams.resetCurrent();
        streams.printError(stopped ? "" : "% Interrupted\n");
      } else {
        reporter.error(e.ball(), e.backtrace());
      }
    } finally {
      running = null;
    }
  }

  /** A full stop must not join a symbol before it, or the answer would not read back. */
  private static String end(String bindings, Console console, String stop) {
    if (bindings.isEmpty()) {
      return console.styled(Style.SUCCESS, "true" + stop);
    }
    boolean joins = Chars.isSymbol(bindings.codePointBefore(bindings.length()));
    return bindings + (joins && !stop.isEmpty() ? " " : "") + stop;
  }

  private void startLine() {
    if (streams.userOutput().column() > 0) {
      streams.print("\n");
    }
  }

  private void report(SyntaxError e) {
    Place place = new Place("", e.line(), e.column(), e.sourceLine());
    reporter.report(
        Reporter.Kind.ERROR,
        new Struct("syntax_error", new Atom(e.message())),
        "Syntax error: " + e.message() + place.excerpt());
  }
}
