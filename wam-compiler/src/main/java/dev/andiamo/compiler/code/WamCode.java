package dev.andiamo.compiler.code;

import java.util.List;

/**
 * The code of one procedure. It starts at instruction 0 with its arguments in X0 onwards, and keeps
 * the set of clauses still to try in the register after them. All jumps go forward.
 */
public record WamCode(int arity, int registers, List<Instruction> instructions, Wakes wakes) {
  /** A set of candidates must fit an integer cell. Longer procedures are tables of clauses. */
  public static final int MAX_CLAUSES = 60;

  public static final int MAX_ARITY = 1024;

  /** The goals of a clause and the cells of their arguments, where a large one counts as 97. */
  public static final int MAX_CLAUSE_SIZE = 1 << 22;
}
