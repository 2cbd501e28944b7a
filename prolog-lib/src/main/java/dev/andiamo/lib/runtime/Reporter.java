package dev.andiamo.lib.runtime;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.lib.io.Streams;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Where the errors, warnings and remarks of one machine go: by default, to user_error. */
public final class Reporter {
  /** How grave a message is. */
  public enum Kind {
    ERROR("Error: "),
    WARNING("Warning: "),
    INFORMATIONAL("% ");

    private final String prefix;

    Kind(String prefix) {
      this.prefix = prefix;
    }
  }

  /** Sees each message first. */
  public interface Listener {
    /** Gives true to keep the message from being printed. */
    boolean accept(Kind kind, Term message, String text);
  }

  private final Machine machine;
  private final AtomicInteger loadErrors = new AtomicInteger();
  private volatile @Nullable Listener listener;

  public Reporter(Machine machine) {
    this.machine = machine;
  }

  public void setListener(@Nullable Listener listener) {
    this.listener = listener;
  }

  /** How many errors there have been in loading. */
  public int loadErrors() {
    return loadErrors.get();
  }

  /** Reports an exception that nothing caught. */
  public void error(Term ball) {
    error(ball, Backtrace.NONE);
  }

  /** The same, with where it was thrown. */
  public void error(Term ball, Backtrace backtrace) {
    report(Kind.ERROR, ball, backtrace.after(Messages.describe(machine, ball)));
  }

  /** Reports and counts an error in loading. */
  public void loadError(Term ball, String text) {
    loadErrors.incrementAndGet();
    report(Kind.ERROR, ball, text);
  }

  public void report(Kind kind, Term message, String text) {
    Listener first = listener;
    if (first != null && first.accept(kind, message, text)) {
      return;
    }
    boolean quiet = machine.service(Flags.class).atomValue("verbose").equals("silent");
    if (kind != Kind.INFORMATIONAL || !quiet) {
      machine.service(Streams.class).printError(kind.prefix + text + "\n");
    }
  }
}
