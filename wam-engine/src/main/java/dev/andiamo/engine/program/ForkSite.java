package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.scheduler.Site;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code &} in compiled code: where its goal frame and the right goal's inputs are. */
public final class ForkSite extends Site {

  /** What a join gives, in place of a label, when the right goal is to run where it stands. */
  public static final int IN_LINE = -1;

  public final int slot;
  public final int[] inputs;

  /** The slot that holds the outcome of the CGE's tests, or -1. */
  public final int condition;

  public final int[] dependent;
  public final boolean cuts;

  /** The label after the right goal, and whether nothing but the end of the clause is there. */
  public final int joined;

  public final boolean last;

  /** The left goal is the code after the first of these and up to the second. */
  final int forkPc;

  final int joinPc;
  final Unit unit;
  private final Detail.Fork fork;
  private volatile @Nullable Unit right;
  private volatile boolean pure;
  private volatile boolean determinate;
  private volatile boolean knownConsumer;
  private volatile int judgedAt = -1;

  ForkSite(Detail.Fork fork, Unit unit, int joinPc, int slot) {
    super(unit.module.program().newSite(text(Places.at(unit, joinPc), fork.text())));
    unit.module.program().expectWrittenForks();
    this.fork = fork;
    this.unit = unit;
    this.slot = slot;
    this.forkPc = fork.start();
    this.joinPc = joinPc;
    inputs = Unit.ints(fork.arguments());
    condition = fork.condition();
    dependent = Unit.ints(fork.dependent());
    cuts = fork.cuts();
    int after = unit.wam.instructions().get(joinPc).target();
    joined = unit.entry + after;
    last =
        unit.wam.instructions().get(after).opcode() == Opcode.DEALLOCATE
            && unit.wam.instructions().get(after + 1).opcode() == Opcode.PROCEED;
  }

  /** What a tracer calls a fork, or a call of the library that forks. */
  public static String text(@Nullable SourcePlace place, String goals) {
    return place == null ? goals : place + ": " + goals;
  }

  public boolean isLibrarys() {
    return !unit.isProgramsOwn;
  }

  /** That of an input in the source, if the run is traced; else {@code _}. */
  public String inputName(int input) {
    return fork.names().get(input);
  }

  public boolean isDependent(int input) {
    return fork.dependent().contains(inputs[input]);
  }

  /** The label of the right goal as a procedure of its own, compiled when it is first taken. */
  public int rightEntry() {
    Unit code = right;
    return code == null || code.isFreed() ? compileRight().entry : code.entry;
  }

  private Unit compileRight() {
    synchronized (unit.module.program()) {
      Unit code = right;
      if (code == null || code.isFreed()) {
        code = new Unit(fork.right().get(), unit.module, unit.name, false);
        code.rightGoalOf = this;
        if (unit.isRetired()) {
          code.retire();
        }
        right = code;
      }
      return code;
    }
  }

  /**
   * The fork whose join this one's right goal ends at: one that is last ends its own right goal.
   */
  public ForkSite outermost() {
    ForkSite around = unit.rightGoalOf;
    return last && around != null ? around.outermost() : this;
  }

  void retire() {
    Unit code = right;
    if (code != null) {
      code.retire();
    }
  }

  /** Whether the left goal reads this slot of the environment. */
  public boolean leftGoalReads(int wanted) {
    return slotsUsedFrom(forkPc + 1).get(wanted);
  }

  /** The inputs that nothing else needs once the left goal has made its first call. */
  public List<Integer> inputsOfRightGoalAlone() {
    int pc = forkPc + 1;
    while (unit.ops[pc].opcode != Opcode.CALL) {
      pc++;
    }
    BitSet needed = slotsUsedFrom(pc);
    for (int live : unit.liveSlots(joined)) {
      needed.set(live);
    }
    return fork.arguments().stream().filter(input -> !needed.get(input)).toList();
  }

  /** Decided again whenever a procedure has been redefined. */
  public boolean hasPureLeftGoal() {
    int definitions = unit.module.program().redefinitions();
    if (judgedAt != definitions) {
      pure = CallGraph.isLeftGoalPure(this, false, true);
      knownConsumer = pure && CallGraph.isRightGoalKnown(this);
      determinate = pure && CallGraph.isLeftGoalDeterminate(this);
      judgedAt = definitions;
    }
    return pure;
  }

  /** Whether it is pure, and the right goal makes no meta-call. */
  public boolean hasKnownGoals() {
    return hasPureLeftGoal() && knownConsumer;
  }

  /** Whether it is pure, and cannot have a second answer. */
  public boolean hasDeterminateLeftGoal() {
    return hasPureLeftGoal() && determinate;
  }

  private BitSet slotsUsedFrom(int start) {
    BitSet slots = new BitSet();
    for (int pc = start; pc < joinPc; pc++) {
      collectSlots(unit.ops[pc].args, slots);
    }
    return slots;
  }

  private static void collectSlots(Arg[] args, BitSet slots) {
    for (Arg arg : args) {
      slots.set(arg.index, slots.get(arg.index) || arg.kind == Arg.Kind.Y);
      collectSlots(arg.args, slots);
    }
  }

  /** Whether the left goal cuts through this fork. */
  boolean leftGoalCuts() {
    for (int pc = forkPc + 1; pc < joinPc; pc++) {
      if (unit.ops[pc].opcode == Opcode.REFORK && unit.ops[pc].args[0].index == slot) {
        return true;
      }
    }
    return false;
  }
}
