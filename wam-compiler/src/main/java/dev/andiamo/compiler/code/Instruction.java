package dev.andiamo.compiler.code;

import dev.andiamo.compiler.term.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instruction.
 *
 * @param target where a failure or jump goes: an index, {@link #BACKTRACK} or {@link #NEXT_CLAUSE}
 * @param guard the index of the GUARD whose bindings a failure or suspension here undoes, or -1
 * @param framed whether the clause's environment is allocated when this starts
 * @param origin that of the goal or the head that it is part of
 */
public record Instruction(
    Opcode opcode,
    List<Operand> operands,
    @Nullable Detail detail,
    int target,
    int guard,
    boolean framed,
    @Nullable Origin origin) {
  public static final int BACKTRACK = -1;

  /** Back to the TRY, with no choice point involved. */
  public static final int NEXT_CLAUSE = -2;
}
