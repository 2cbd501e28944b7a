package dev.andiamo.api;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.lib.runtime.Reporter;
import java.util.ArrayList;
import java.util.List;

/** Collects the errors of one load, to be thrown when it has ended. */
final class LoadErrors implements Reporter.Listener {
  private static final int MOST = 100;

  private final Host host;
  private final boolean isStrict;
  private final List<PrologException> errors = new ArrayList<>();

  /**
   * @param isStrict whether the warnings count that mean a part of the program is missing
   */
  LoadErrors(Host host, boolean isStrict) {
    this.host = host;
    this.isStrict = isStrict;
  }

  @Override
  public boolean accept(Reporter.Kind kind, Term message, String text) {
    boolean counts =
        kind == Reporter.Kind.ERROR
            || (isStrict && (message.is("goal_failed", 2) || message.is("redefine_procedure", 1)));
    if (counts && errors.size() < MOST) {
      errors.add(
          host.exception(message, text.replace("This replaces the", "This would replace the")));
    }
    return counts;
  }

  boolean isEmpty() {
    return errors.isEmpty();
  }

  /** With the others as its suppressed exceptions. */
  void throwFirst() {
    if (!errors.isEmpty()) {
      PrologException first = errors.get(0);
      errors.subList(1, errors.size()).forEach(first::addSuppressed);
      // It was made on an agent's thread.
      first.fillInStackTrace();
      throw first;
    }
  }
}
