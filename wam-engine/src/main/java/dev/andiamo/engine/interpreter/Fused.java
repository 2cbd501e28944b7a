package dev.andiamo.engine.interpreter;

/**
 * The interpreter's own form of an instruction: four ints, at four times its index. They are an
 * operation, two operands, and where a failure goes.
 *
 * <p>A <em>place</em> is the number of an X register, or the complement of a slot's offset in its
 * environment. A <em>term</em> or a <em>table</em> is an index into {@link Operands}.
 *
 * <p>An operation that is fused with those after it leaves them as they are, so every label can
 * still be entered.
 */
final class Fused {
  static final int SIZE = 4;
  static final int A = 1;
  static final int B = 2;
  static final int FAILURE = 3;

  /** Any other instruction, which {@link Rare} runs. B: its first term. */
  static final int RARE = 0;

  /** A: the clauses. With the switches and the TRY after it. */
  static final int ENTER = 1;

  /** A: the argument's register; B: the table. */
  static final int SWITCH = 2;

  static final int FILTER = 3;

  /** B: the table of the clauses' starts. */
  static final int TRY = 4;

  /** With its TRY. */
  static final int RETRY = 5;

  // A: 1 if it is a clause's, and so is needed only while other clauses remain.
  static final int GUARD = 6;
  static final int COMMIT = 7;

  /** B: 1 if it ends a guard. */
  static final int NECK = 8;

  // A: a place; B: a term, or for GET_VALUE another place.
  static final int GET_ATOMIC = 9;
  static final int GET_STRUCTURE = 10;
  static final int GET_VALUE = 11;

  /** A: the place to write; B: the place to read. With all the moves after it. */
  static final int MOVE = 12;

  /** A: the place to write. */
  static final int PUT_VARIABLE = 13;

  /** A: the place to write; B: a term. */
  static final int PUT_TERM = 14;

  /** A: the cells. */
  static final int ALLOCATE = 15;

  /** With an EXECUTE after it. */
  static final int DEALLOCATE = 16;

  static final int CALL = 17;
  static final int EXECUTE = 18;
  static final int PROCEED = 19;

  /** Also a jump: a failure that undoes nothing. */
  static final int FAIL = 20;

  // A: a place.
  static final int GET_LEVEL = 21;
  static final int CUT = 22;

  /** A: a place; B: the tags that pass. */
  static final int HAS_TYPE = 23;

  /** A: the place to write; B: an expression. */
  static final int EVALUATE = 24;

  /** A, B: expressions. */
  static final int COMPARE = 25;

  /** A failure that leaves the unit. Any other is an index, shifted, with the two flags below. */
  static final int BACKTRACK = -1;

  static final int FAILURE_SHIFT = 2;
  static final int UNDOES_GUARD = 1;

  /** The guard is a clause's, which is open only while other clauses remain. */
  static final int IF_OTHERS_REMAIN = 2;

  private Fused() {}
}
