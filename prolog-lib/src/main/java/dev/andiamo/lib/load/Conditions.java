package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.lib.runtime.Place;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Conditional compilation: the {@code :- if} directives of one text that are still open. */
final class Conditions {
  private enum State {
    /** This branch is being loaded. */
    TAKEN,
    /** No branch has been taken yet. */
    WAITING,
    /** A branch has been taken, or the whole conditional lies in one that was not. */
    OVER
  }

  private static final class Conditional {
    final Place place;
    State state;
    boolean hadElse;

    Conditional(Place place, State state) {
      this.place = place;
      this.state = state;
    }
  }

  private final Deque<Conditional> open = new ArrayDeque<>();

  static boolean isConditional(Term directive) {
    return directive.is("if", 1)
        || directive.is("elif", 1)
        || directive.is("else", 0)
        || directive.is("endif", 0);
  }

  boolean isSkipping() {
    return !open.isEmpty() && open.element().state != State.TAKEN;
  }

  /** Obeys a conditional directive. Gives a test to run, if any: on success, call {@link #take}. */
  @Nullable Term obey(Term directive, Place place) {
    if (directive.is("if", 1)) {
      open.push(new Conditional(place, isSkipping() ? State.OVER : State.WAITING));
    } else if (open.isEmpty()) {
      throw Problems.loadError("This directive has no :- if before it");
    } else if (directive.is("endif", 0)) {
      open.pop();
      return null;
    } else {
      nextBranch(open.element(), directive.is("else", 0));
    }
    return directive instanceof Struct withTest && open.element().state == State.WAITING
        ? withTest.arg(0)
        : null;
  }

  private static void nextBranch(Conditional conditional, boolean isElse) {
    if (conditional.state == State.TAKEN) {
      conditional.state = State.OVER;
    }
    if (conditional.hadElse) {
      throw Problems.loadError("Only :- endif may follow :- else");
    }
    conditional.hadElse = isElse;
    if (isElse && conditional.state == State.WAITING) {
      conditional.state = State.TAKEN;
    }
  }

  void take() {
    open.element().state = State.TAKEN;
  }

  /** The innermost {@code :- if} that has no {@code :- endif} yet. */
  @Nullable Place unclosed() {
    return open.isEmpty() ? null : open.element().place;
  }
}
