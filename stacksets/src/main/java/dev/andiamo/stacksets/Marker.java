package dev.andiamo.stacksets;

import org.jspecify.annotations.Nullable;

/** What starts a section, and so says what it takes to backtrack or cut out of it. */
public class Marker {
  /** The five markers of Shen and Hermenegildo. */
  public enum Kind {
    /** Below it lies what two parallel goals share; above it, the left goal. */
    PARCALL,
    /** Starts what follows a parcall, on the stack set of the last goal to answer. */
    JOIN,
    /** Ends a section whose task has stopped, and holds its registers. */
    SUSPEND,
    /** Starts the section in which a suspended or trapped task goes on. */
    CONTINUATION,
    /** Starts a task, or the extent of a cleanup handler. */
    BASIC
  }

  public final Kind kind;

  public Marker(Kind kind) {
    this.kind = kind;
  }

  /** Whether something still has to happen when a task leaves the section by this marker. */
  public boolean isActive() {
    return false;
  }

  /** A Java object that it owns for now, as a choice point may. */
  public @Nullable Object holding() {
    return null;
  }
}
