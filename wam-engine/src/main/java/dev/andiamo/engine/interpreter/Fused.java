package dev.andiamo.engine.interpreter;

/**
 * The interpreter's own instructions. Each starts with a word that has the operation in its low
 * byte, and then three operands A, B and C of a byte each. One that can fail has where it goes in
 * the high half.
 *
 * <p>Operands are X registers unless said otherwise. What does not fit these forms is left to
 * {@link Rare}. An operation that runs on into the next leaves that as it is, so it can still be
 * started alone.
 */
final class Fused {
  /** Any other instruction. */
  static final int RARE = 0;

  /**
   * A to C: the distance to its TRY; high half: its label. The set of all clauses follows, and then
   * the steps of {@link Narrowing}.
   */
  static final int ENTER = 1;

  /**
   * A and B: the arity. For each clause follows twice its address, plus 1 to open a guard first.
   */
  static final int TRY = 2;

  /** High half: the address of its TRY. The set of the clauses that have no cut follows. */
  static final int RETRY = 3;

  // A and B: the register of the candidates; C: 1 if it is no clause's, and so is always needed.
  static final int GUARD = 4;
  static final int COMMIT = 5;

  /** A and B: the arity; C: 1 if it ends a guard; high half: the alternative. */
  static final int NECK = 6;

  /** A is matched with the cell that follows. */
  static final int GET_ATOMIC = 7;

  /**
   * A is a list, whose head and tail go to B and C. A word follows with the address of a {@link
   * Templates template}, and in its high half the address to go on at in write mode. Read mode goes
   * on after it, with instructions that match the arguments.
   */
  static final int GET_LIST = 8;

  /**
   * The same for a structure of B arguments. Its functor follows too, and a word for the register
   * of each.
   */
  static final int GET_STRUCT = 9;

  static final int GET_VALUE = 10;

  // Three moves, each a byte for the place to write and one for the place to read, from A on.
  static final int MOVE = 11;
  static final int LOAD = 12;
  static final int SAVE = 13;

  /** A SAVE into a new environment, whose size is in the top byte. */
  static final int ALLOCATE = 14;

  // Each of these runs on into the operation that it names second.
  static final int MOVE_CALL = 15;
  static final int LOAD_CALL = 16;
  static final int LOAD_DEALLOCATE_CALL = 17;
  static final int DEALLOCATE_CALL = 18;

  /**
   * High half: the continuation; for a last call 0, or its own label negated if it is the
   * program's. The callee's label follows once it is known, with the arguments to qualify in its
   * high half. Then comes the module.
   */
  static final int CALL = 19;

  static final int DEALLOCATE = 20;
  static final int PROCEED = 21;
  static final int PUT_VARIABLE = 22;

  /** A gets the cell that follows. */
  static final int PUT_ATOMIC = 23;

  /** A gets a structure with the tag B. High half: the address of its template. */
  static final int PUT_STRUCTURE = 24;

  /** Also a jump: a failure that undoes nothing. */
  static final int FAIL = 25;

  static final int GET_LEVEL = 26;

  /** A is a slot if B is 1. */
  static final int CUT = 27;

  /** High half: the alternative. */
  static final int TRY_ELSE = 28;

  static final int TRUST_ELSE = 29;

  /** A has one of the tags in B. */
  static final int HAS_TYPE = 30;

  // On small integers. Given anything else, these leave their whole instruction to Rare.

  /** A = B + the cell that follows, which has no tag. */
  static final int ADD_CONSTANT = 31;

  /** A = B and C under the function of {@link SmallIntegers} whose number follows. */
  static final int APPLY = 32;

  /** The order of A and B is in the set C, where bit 0 is less. */
  static final int COMPARE = 33;

  /** The same with the cell that follows in place of B. */
  static final int COMPARE_CONSTANT = 34;

  /** One of {@link TermSteps}, with its operands in the word that follows. */
  static final int TERM = 35;

  /** Leaves for the goals that have been woken, if there are any. */
  static final int WAKE = 36;

  /** For the simulator. High half: so many instructions are run. */
  static final int TICK = 37;

  static final int BYTE = 0xFF;

  /** Takes what nobody wants. No unit's register is this one. */
  static final int SINK = BYTE;

  // Where a failure goes is an address, shifted, with the flags below. Address 0 backtracks.
  static final int FAILURE_SHIFT = 4;
  static final int UNDOES_GUARD = 1;

  /** The address is a TRY, and there is no guard to undo unless a clause is left. */
  static final int OF_CLAUSE = 2;

  // What a pattern has met, in the same place. Only hints, so agents may race on them.
  static final long MET_VARIABLE = 4L << 32;
  static final long MET_VALUE = 8L << 32;

  private Fused() {}

  static long word(int operation, int a, int b, int c, int high) {
    return (long) high << 32 | (long) c << 24 | (long) b << 16 | (long) a << 8 | operation;
  }
}
