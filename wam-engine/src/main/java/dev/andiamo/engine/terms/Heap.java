package dev.andiamo.engine.terms;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.Constants;
import java.math.BigInteger;
import java.util.Map;

/** Terms as a running goal sees them. A cell is valid only until the running instruction ends. */
public interface Heap {
  Constants constants();

  // Looking at terms.

  /** Dereferences. If the result is unbound, no goal to the left will bind it unnoticed. */
  long deref(long cell);

  /** The functor of a dereferenced compound term; an atom is its own. */
  long functor(long callable);

  /** An argument, counted from 0 and not dereferenced. */
  long arg(long compound, int index);

  String name(long atomOrFunctor);

  Big big(long integer);

  /** A copy in Java's form. {@link #big} makes none. */
  BigInteger bigValue(long integer);

  double floatValue(long cell);

  /** A string's text. It takes time in proportion to its length. */
  String text(long string);

  /** A part of it, by code points, which takes time in proportion to the part. */
  String text(long string, int from, int to);

  /** In code points. */
  int length(long string);

  int codeAt(long string, int index);

  boolean isAcyclic(long term);

  boolean unify(long first, long second);

  /**
   * Unifies whatever the flag {@code occurs_check} says, for a caller that sees to cycles itself.
   */
  boolean unifyUnchecked(long first, long second);

  /** The standard order. */
  int compare(long first, long second);

  // Making terms.

  long newVariable();

  long atom(String name);

  long integer(long value);

  long integer(BigInteger value);

  long integer(Big value);

  long real(double value);

  long string(String text);

  long struct(String name, long... args);

  /** The arity is that of the arguments, whatever the functor's. */
  long struct(long functor, long... args);

  long cons(long head, long tail);

  long list(long[] items, int count, long tail);

  /** A copy, with the attributes of its variables. */
  long copy(long term);

  /** A copy without them. */
  long copyPlain(long term);

  /** Puts a term on the heap. Its variables are those in the map, which gains the others. */
  long build(Term term, Map<Var, Long> variables);

  /** The same with new variables. */
  long build(Term term);

  Term detach(long term);

  Term detach(long term, Map<Integer, Var> variablesByAddress);

  // Long work.

  /** To be called once a step in a loop whose length depends on the data. It may throw. */
  void checkpoint();

  /** The same for several steps at once: a power of two, and no more than 4,096. */
  void checkpoint(int count);

  /** A checkpoint for work on so many characters or bytes at once, of which a step is worth 64. */
  default void spend(long units) {
    if (units >= 64) {
      checkpoint((int) Long.highestOneBit(Math.min(units / 64, 4096)));
    }
  }

  /** The number of steps so far. */
  long steps();

  /** Raises a resource error unless this many more cells fit the memory limit. */
  void requireRoom(long cells);
}
