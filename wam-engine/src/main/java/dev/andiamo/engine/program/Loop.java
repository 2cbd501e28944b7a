package dev.andiamo.engine.program;

import java.util.List;

/**
 * A procedure that calls itself last, with arguments that can be foreseen many steps ahead. Its
 * left side is so many steps, and its right side the call that they are expected to come to. What
 * is foreseen is checked when they do, so only speed depends on it.
 */
public final class Loop extends Twinned {
  /** How an argument changes from one step to the next. */
  public enum Change {
    NONE,
    /** It is a list, which is walked; or is unbound, and then a result if it can be. */
    TAIL,
    /** An integer is added. */
    STEP,
    /** It has to be a result. */
    OTHER
  }

  /**
   * One argument.
   *
   * @param mayBeResult whether only the loop itself looks at it, and binds it in the end
   */
  public record Argument(Change change, long step, boolean mayBeResult) {}

  public final List<Argument> arguments;

  /**
   * It has been seen to pass on a variable that is no result, so it is shared step by step. Agents
   * race on it.
   */
  public boolean isUnforeseeable;

  /** When its arguments may next be searched for its results. */
  public long nextSearch;

  private final List<Integer> calls;

  Loop(Unit unit, List<Argument> arguments, List<Integer> calls, String text) {
    super(unit, text);
    this.arguments = arguments;
    this.calls = calls;
  }

  /** A label of its twin where the registers hold the arguments of the next step. */
  public int betweenSteps() {
    return twin().entry + calls.get(0);
  }

  /** The name by which it calls itself. */
  public Link link() {
    return unit.ops[calls.get(0)].link();
  }

  /** Whether the clause that goes on at a label may come to another step. */
  public boolean continuesFrom(int label) {
    int pc = label - unit.entry;
    return calls.stream().anyMatch(call -> call >= pc && call < unit.clauseEnd(pc));
  }

  @Override
  List<Integer> meetings() {
    return calls;
  }
}
