package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Operand;
import java.util.List;

/**
 * A comma that can be a fork, found in code that has none. Its right side is all the rest of a
 * clause from one instruction, the <em>meeting point</em>, and runs in a copy of the environment.
 */
public final class ClauseRest extends Twinned {
  /**
   * How a clause divides.
   *
   * @param start the left side is the instructions after this one and before the meeting point
   * @param call the call that makes the right side worth having
   * @param inputs the slots that the right side takes from the environment
   * @param slice instructions of the left side that the right side repeats for itself
   * @param futures what else it needs, and is given when the left side has an answer
   * @param areNumbers which of those are sure to be numbers
   * @param cuts whether it may cut through the fork
   * @param passedToBoth the inputs that both sides are called with, one of which may be the left's
   *     result
   */
  public record Plan(
      int start,
      int meet,
      int call,
      int[] inputs,
      List<Op> slice,
      List<Operand.Reg> futures,
      boolean[] areNumbers,
      boolean cuts,
      int[] passedToBoth) {}

  private static final int MANY = 20;

  public final Plan plan;

  /** Whether the right side would only wait for the left, so that only stress hands it over. */
  public final boolean isDependent;

  ClauseRest(Unit unit, Plan plan, boolean isDependent, String text) {
    super(unit, text);
    this.plan = plan;
    this.isDependent = isDependent;
  }

  /** Where the right side starts. */
  public int label() {
    return unit.entry + plan.meet();
  }

  /** Whether a label is in the left side. */
  public boolean isLeft(int label) {
    return label > unit.entry + plan.start() && label <= label();
  }

  /** One that comes back by way of other procedures shows itself by lasting again and again. */
  @Override
  public boolean isRecursive() {
    Procedure callee = unit.ops[plan.call()].link().known();
    return (callee != null && unit.isCodeOf(callee)) || activations > MANY;
  }

  @Override
  List<Integer> meetings() {
    return List.of(plan.meet());
  }
}
