package dev.andiamo.api;

import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.engine.program.SourcePlace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Prolog exception that nothing caught. Its message is what the top level would print. If it
 * began as an exception in a {@link JavaPredicate}, that one is its cause.
 */
public final class PrologException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Term term;
  private Frame[] frames = {};

  /**
   * A call that was under way.
   *
   * @param predicate {@code name/arity}, after {@code module:} if that is not {@code user} or a
   *     library
   * @param file its path, or the name that its text was loaded under; empty if there is none
   * @param line from 1; 0 if it is not known
   * @param count how many nested calls were made at this place
   */
  public record Frame(String predicate, String file, int line, long count)
      implements java.io.Serializable {}

  /**
   * Makes an exception for a {@link JavaPredicate} to throw, as {@code throw/1} would.
   *
   * @param term the ball. If it is {@code error(Formal, Variable)}, the predicate's indicator is
   *     filled in as the context
   */
  public PrologException(Term term) {
    this(term, Conversions.brief(term));
  }

  PrologException(Term term, String message) {
    super(message);
    this.term = term;
  }

  /**
   * Gives the ball.
   *
   * @return the term that was thrown; after serialization, the message as an atom
   */
  public Term term() {
    return term != null ? term : new Term.Atom(String.valueOf(getMessage()));
  }

  /**
   * Gives the Prolog calls that were under way. They also head this exception's stack trace.
   *
   * @return the innermost first; empty unless a query threw it from the program's own code
   */
  public List<Frame> backtrace() {
    return List.of(frames);
  }

  PrologException at(Backtrace backtrace) {
    List<Frame> calls = new ArrayList<>();
    List<StackTraceElement> elements = new ArrayList<>();
    for (Backtrace.Frame frame : backtrace.frames()) {
      SourcePlace place = frame.place();
      calls.add(new Frame(place.predicate(), place.file(), place.line(), frame.count()));
      elements.add(
          new StackTraceElement(
              "prolog",
              place.predicate(),
              place.file().isEmpty() ? null : place.file(),
              place.line() == 0 ? -1 : place.line()));
    }
    frames = calls.toArray(new Frame[0]);
    elements.addAll(List.of(getStackTrace()));
    setStackTrace(elements.toArray(new StackTraceElement[0]));
    return this;
  }
}
