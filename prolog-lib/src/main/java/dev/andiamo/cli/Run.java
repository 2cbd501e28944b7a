package dev.andiamo.cli;

import static dev.andiamo.cli.Main.ERROR;
import static dev.andiamo.cli.Main.FAILURE;
import static dev.andiamo.cli.Main.SUCCESS;

import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.debug.UndefinedCalls;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.load.Loader;
import dev.andiamo.lib.load.SourceFiles;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Messages;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.lib.runtime.Place;
import dev.andiamo.lib.runtime.Reporter;
import dev.andiamo.lib.system.Session;
import dev.andiamo.lib.system.StatisticsBuiltins;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of the command: loading, then the goals or the top level, then tidying up. */
final class Run {
  private static final int SECONDS_TO_TIDY_UP = 2;
  private static final int LAST_CANCELLATIONS = 10;
  private static final int MILLIS_A_CANCELLATION = 50;

  /** Enough to fill a region of its own, under a collector that frees only whole ones. */
  private static final int RESERVE_BYTES = 1 << 19;

  private final CommandLine options;
  private final @Nullable TraceFile trace;
  private final @Nullable ProfileFile profile;
  private final Machine machine;
  private final Streams streams;
  private final Reporter reporter;
  private final TopLevel topLevel;
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Query running;
  private volatile boolean signalled;
  private volatile boolean inTopLevel;
  private boolean loadedWithErrors;
  private @Nullable BareTerminal terminal;

  /** Given up when the Java heap is full, so that there is room to flush and to say so. */
  @SuppressWarnings("UnusedVariable")
  private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  Run(CommandLine options, InputStream in, OutputStream out, OutputStream err)
      throws CommandLine.UsageError {
    this.options = options;
    this.trace = options.traceFile == null ? null : new TraceFile(options.traceFile, options);
    this.profile =
        options.profileFile == null ? null : new ProfileFile(options.profileFile, options);
    this.machine = Boot.machine(options.settings, in, out, err);
    this.streams = machine.service(Streams.class);
    this.reporter = machine.service(Reporter.class);
    this.topLevel = new TopLevel(machine);
    List<Term> arguments = new ArrayList<>();
    for (String argument : options.programArguments) {
      arguments.add(new Atom(argument));
    }
    Flags flags = machine.service(Flags.class);
    flags.put("argv", Struct.list(arguments, Atom.NIL));
    flags.put("dialect_mode", new Atom(options.dialect));
    flags.put("verbose", new Atom(options.quiet ? "silent" : "normal"));
  }

  /** Gives the exit status. */
  int complete(boolean ownsProcess) {
    if (ownsProcess) {
      // The launcher tells, since Java 17 cannot ask about standard output alone.
      streams.setInteractive(Boolean.getBoolean("andiamo.terminal"));
      Runtime.getRuntime().addShutdownHook(new Thread(new OnSignal()));
      if (!"false".equals(System.getProperty("andiamo.terminal"))) {
        terminal = BareTerminal.watch(topLevel.interrupts);
        streams.setKeys(terminal);
      }
    }
    try (machine) {
      int status;
      try {
        status = work(ownsProcess);
      } catch (Halt halt) {
        status = halt.status();
      } finally {
        // Before the machine is closed, which after an internal error may never end.
        reserve = null;
        streams.flushAll();
        leaveTerminal();
      }
      loadedWithErrors |= !inTopLevel && reporter.loadErrors() > 0;
      boolean outputIsSafe = tidyUp();
      return status == SUCCESS && (loadedWithErrors || !outputIsSafe) ? FAILURE : status;
    } finally {
      streams.flushAll();
      finished.countDown();
    }
  }

  private void loadFiles() {
    for (String file : options.files) {
      Path path = Path.of(file).toAbsolutePath();
      // In module system, since an earlier file may have a consult/1 of its own. That tries .pl
      // first.
      Term consult =
          in(
              "system",
              Files.isRegularFile(path)
                  ? new Struct("$load_file", new Atom(SourceFiles.named(path).toString()))
                  : new Struct("consult", in("user", new Atom(path.toString()))));
      // An error here concerns the file as a whole, and has been reported.
      loadedWithErrors |= solve(consult, file) != SUCCESS;
    }
  }

  /** The goals that would start the program are looked at, and not run. */
  private int check() {
    record Start(Term goal, String file, int line) {}
    List<Start> starts = new ArrayList<>();
    machine.service(Loader.class).insteadOfInitialization =
        (goal, place) -> starts.add(new Start(goal, place.file(), place.line()));
    try {
      loadFiles();
    } catch (Halt halt) {
      loadedWithErrors |= halt.status() != SUCCESS;
      reporter.report(
          Reporter.Kind.WARNING,
          new Atom("halted"),
          "A directive has halted: only what was loaded before it is checked");
    }
    UndefinedCalls undefined = new UndefinedCalls(machine, () -> {});
    for (Start start : starts) {
      undefined.add(start.goal, start.file, start.line);
    }
    Term main = machine.service(Session.class).mainGoal();
    if (main != null) {
      undefined.add(main, "", 0);
    }
    for (String text : options.goals) {
      Term goal = read(text);
      if (goal == null) {
        return ERROR;
      }
      undefined.add(goal, "", 0);
    }
    return undefined.report() == 0 ? SUCCESS : FAILURE;
  }

  private int work(boolean ownsProcess) {
    if (profile != null) {
      profile.start(machine);
    }
    if (options.check) {
      return check();
    }
    loadFiles();
    for (String goal : options.goals) {
      int status = solve(goal);
      if (status != SUCCESS) {
        return status;
      }
    }
    Term main = machine.service(Session.class).mainGoal();
    if (main != null) {
      return solve(main, Messages.show(machine, Terms.arg(main, 1)));
    }
    String last = options.topLevelGoal;
    if (last != null && !last.equals("prolog")) {
      return solve(last);
    }
    if (last == null && !options.goals.isEmpty()) {
      return SUCCESS;
    }
    // What goes wrong at the top level is seen there, and can be put right there.
    loadedWithErrors |= reporter.loadErrors() > 0;
    inTopLevel = true;
    leaveTerminal();
    return topLevel.run(ownsProcess);
  }

  private void leaveTerminal() {
    if (terminal != null) {
      streams.setKeys(null);
      terminal.close();
    }
  }

  private static Term in(String module, Term term) {
    return new Struct(":", new Atom(module), term);
  }

  private int solve(String text) {
    Term goal = read(text);
    return goal == null ? ERROR : solve(goal, text);
  }

  /**
   * A goal is read only now, since the program may have declared operators for it. Null after a
   * syntax error, which is reported.
   */
  private @Nullable Term read(String text) {
    try {
      return Notation.goalReader(machine, new StringSource(text)).readOnly().term();
    } catch (SyntaxError e) {
      Place place = new Place("goal", e.line(), e.column(), e.sourceLine());
      reporter.report(
          Reporter.Kind.ERROR,
          new Struct("syntax_error", new Atom(e.message())),
          place.around("Syntax error: " + e.message()));
      return null;
    }
  }

  private int solve(Term goal, String shown) {
    try (Query query = machine.query(in("system", new Struct("$root", in("user", goal))))) {
      running = query;
      if (signalled) {
        throw new Halt(FAILURE);
      }
      if (topLevel.interrupts.next(query)) {
        return SUCCESS;
      }
      reporter.report(
          Reporter.Kind.WARNING, new Struct("goal_failed", goal), "The goal failed: " + shown);
      return FAILURE;
    } catch (Uncaught e) {
      if (signalled) {
        throw new Halt(FAILURE);
      }
      if (!isHooked(e.ball())) {
        reporter.error(e.ball(), e.backtrace());
      }
      return ERROR;
    } finally {
      running = null;
    }
  }

  /** Offers an uncaught exception to the program's message_hook/3 and prolog:message//1. */
  private boolean isHooked(Term ball) {
    if (!machine.service(Loader.class).hasMessageHooks()) {
      return false;
    }
    try (Query query = machine.query(new Struct("$hooked_error", ball))) {
      running = query;
      return query.next();
    } catch (Uncaught inHook) {
      return false;
    }
  }

  /** Tells whether all that the program wrote has reached its files. */
  private boolean tidyUp() {
    Session session = machine.service(Session.class);
    try {
      for (Term goal = session.nextHaltGoal(); goal != null; goal = session.nextHaltGoal()) {
        solve(goal, Messages.show(machine, Terms.arg(goal, 1)));
      }
    } catch (Halt again) {
      // The run is ending already, with the status that it had.
    }
    List<String> failures = new ArrayList<>(streams.closeAll());
    if (trace != null) {
      failures.addAll(trace.write(machine));
    }
    if (profile != null) {
      failures.addAll(profile.write(machine));
    }
    for (String failure : failures) {
      streams.printError("Error: " + failure + "\n");
    }
    if (options.stats) {
      streams.printError(
          StatisticsBuiltins.lines(machine)
              + StatisticsBuiltins.lockLines(machine)
              + StatisticsBuiltins.sharingLines(machine));
    }
    return failures.isEmpty();
  }

  /**
   * When a signal ends the process: stops the goal, gives its cleanup handlers a while, stops those
   * too, and writes whatever is still buffered.
   */
  private final class OnSignal implements Runnable {
    @Override
    public void run() {
      if (finished.getCount() == 0) {
        return;
      }
      signalled = true;
      try {
        boolean busy = cancel() || !inTopLevel;
        if (busy && !finished.await(SECONDS_TO_TIDY_UP, TimeUnit.SECONDS)) {
          for (int i = 0; i < LAST_CANCELLATIONS && cancel(); i++) {
            boolean unused = finished.await(MILLIS_A_CANCELLATION, TimeUnit.MILLISECONDS);
          }
        }
        streams.rescue();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    /** Tells whether there was a goal to stop. */
    private boolean cancel() {
      Query query = running;
      if (query != null) {
        query.cancel();
      }
      return topLevel.stop() || query != null;
    }
  }
}
