package dev.andiamo.compiler.code;

import java.util.BitSet;
import java.util.List;

/**
 * Where the goals of variables with attributes wake.
 *
 * @param after the instructions that end a head or a goal that may bind
 */
public record Wakes(BitSet after, List<Stretch> stretches) {
  /**
   * Instructions that count on there being no new choice point: a clause up to its neck or first
   * cut, or a condition that is compiled in line. A goal that wakes there may leave one.
   *
   * @param end the instruction after them
   * @param cuts whether they end in a cut, for which there is no instruction
   * @param otherwise where their failure goes, as a target of an {@link Instruction}
   */
  public record Stretch(int start, int end, boolean cuts, int otherwise) {}

  /** The stretch that holds an instruction. For any other, one of that instruction alone. */
  public Stretch around(int pc) {
    int low = 0;
    for (int high = stretches.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (stretches.get(middle).end() <= pc) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < stretches.size() && stretches.get(low).start() <= pc
        ? stretches.get(low)
        : new Stretch(pc, pc + 1, false, Instruction.BACKTRACK);
  }
}
