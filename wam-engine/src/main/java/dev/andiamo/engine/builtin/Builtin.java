package dev.andiamo.engine.builtin;

/**
 * A deterministic predicate written in Java. The arguments are not dereferenced and must not be
 * overwritten. Unless its {@link Effect} makes it wait until leftmost, any call on the context may
 * abandon it to be run again later, so it keeps no state and catches only {@link PrologError}.
 */
@FunctionalInterface
public interface Builtin {
  boolean call(Context w, long[] args);

  /**
   * One that may wait for long, in {@link Context#outside}. It is not run as a trial, so before it
   * is suspended or runs out of memory it must undo its own bindings.
   */
  @FunctionalInterface
  interface Blocking extends Builtin {}
}
