package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Liveness;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A procedure, a clause of a table, or a goal, as linked WAM code. Instruction {@code pc} has the
 * label {@code entry + pc} in both tiers, so a task can pass from one to the other at any of them.
 */
public final class Unit implements Routine, Labels.Replaceable {
  public final WamCode wam;
  public final PrologModule module;
  public final String name;
  public final int entry;
  public final Op[] ops;

  /** The index of the TRY; the RETRY follows it. */
  public final int dispatch;

  /** Whether it belongs to a static procedure, and so may be called directly by compiled code. */
  public final boolean lasting;

  /** Whether it is made from the program's text, and not from the library's. */
  public final boolean isProgramsOwn;

  /** The fork whose right goal it is, if it is one. Set before it first runs. */
  public @Nullable ForkSite rightGoalOf;

  private final List<ForkSite> sites = new ArrayList<>();
  public final UnitCode interpreted;
  private volatile @Nullable Maps maps;

  /** If it is a twin: whose. */
  public @Nullable Twinned handedOver;

  private volatile @Nullable ClauseRests rests;
  private long[] kept = {};
  private boolean retired;
  private boolean freed;

  /**
   * Its runs in the interpreter, and the count at which to ask for JVM code. Agents race on them,
   * which only delays that.
   */
  private long heat;

  private long due;

  /** Made when first needed, which for most code is never. */
  private static final class Maps {
    final Liveness liveness;

    /** Agents race to fill these, with equal arrays. */
    final AtomicReferenceArray<int[]> registers;

    final AtomicReferenceArray<int[]> slots;
    final int[] frameCells;

    Maps(WamCode wam, Op[] ops) {
      liveness = new Liveness(wam);
      registers = new AtomicReferenceArray<>(ops.length);
      slots = new AtomicReferenceArray<>(ops.length);
      frameCells = new int[ops.length];
      int cells = 0;
      for (int pc = 0; pc < ops.length; pc++) {
        cells = ops[pc].opcode == Opcode.ALLOCATE ? ops[pc].frameCells : cells;
        frameCells[pc] = cells;
      }
    }

    int[] registersAt(int pc) {
      if (registers.get(pc) == null) {
        registers.set(pc, liveness.registers(pc));
      }
      return registers.get(pc);
    }

    int[] slotsAt(int pc) {
      if (slots.get(pc) == null) {
        slots.set(pc, liveness.slots(pc));
      }
      return slots.get(pc);
    }
  }

  public Unit(WamCode wam, PrologModule module, String name, boolean lasting) {
    Program program = module.program();
    this.wam = wam;
    this.module = module;
    this.name = name;
    this.lasting = lasting;
    isProgramsOwn = Places.isProgramsOwn(wam, module);
    ops = new Op[wam.instructions().size()];
    entry = program.labels().allocate(ops.length);
    int found = 0;
    for (int pc = 0; pc < ops.length; pc++) {
      ops[pc] = new Op(wam.instructions().get(pc), pc, this, module);
      found = ops[pc].opcode == Opcode.TRY ? pc : found;
      if (ops[pc].opcode == Opcode.JOIN) {
        sites.add(ops[pc].site());
        if (!isProgramsOwn && program.isTraced()) {
          program.noteLibrarySite(ops[pc].site());
        }
        ops[ops[pc].site().forkPc].site = ops[pc].site();
      }
    }
    dispatch = found;
    interpreted = program.tiers.interpreted(this);
    interpret();
  }

  static int[] ints(List<Integer> list) {
    int[] ints = new int[list.size()];
    for (int i = 0; i < ints.length; i++) {
      ints[i] = list.get(i);
    }
    return ints;
  }

  @Override
  public int entry() {
    return entry;
  }

  @Override
  public int size() {
    return ops.length;
  }

  /** The unit that it is a right goal of, or itself. */
  public Unit whole() {
    return rightGoalOf == null ? this : rightGoalOf.unit.whole();
  }

  /** Sends its labels to the interpreter, until it is hot again. */
  public void interpret() {
    if (!freed) {
      int threshold = module.program().compileThreshold();
      due = threshold < 0 || handedOver != null ? Long.MAX_VALUE : heat + threshold;
      sendTo(interpreted);
    }
  }

  /** Sends its labels to this code. Called under the program's lock. */
  public void sendTo(Code code) {
    module.program().labels().install(entry, ops.length, code);
    interpreted.withdraw();
  }

  /** No new call will come to it. Called under the program's lock. */
  public void retire() {
    if (!retired) {
      retired = true;
      module.program().labels().retire(this);
      for (ForkSite site : sites) {
        site.retire();
      }
      if (rests != null) {
        rests.twins().forEach(Unit::retire);
      }
    }
  }

  /** What can be handed over from its clauses although they have no {@code &}. */
  public ClauseRests rests() {
    ClauseRests known = rests;
    if (known == null) {
      synchronized (module.program()) {
        known = rests == null ? new ClauseRests(this) : rests;
        rests = known;
      }
    }
    return known;
  }

  boolean isCodeOf(Procedure procedure) {
    return procedure.module().equals(module) && procedure.indicator().equals(name);
  }

  /** The first instruction of the clause that this one is in. */
  int clauseStart(int pc) {
    int start = 0;
    for (int each : ops[dispatch].starts) {
      start = each <= pc ? each : start;
    }
    return start;
  }

  /** The instruction after its last. */
  int clauseEnd(int pc) {
    for (int each : ops[dispatch].starts) {
      if (each > pc) {
        return each;
      }
    }
    return ops.length;
  }

  /** A twin leads back into it. */
  @Override
  public List<Unit> leadingHere() {
    return rests == null ? List.of() : rests.twins();
  }

  /** Keeps these constants from being freed for as long as the unit is not. */
  void keepAlive(long[] cells) {
    kept = cells;
  }

  public boolean isCompiled() {
    return !freed && !interpreted.equals(module.program().labels().code(entry));
  }

  public boolean isRetired() {
    return retired;
  }

  @Override
  public void free() {
    freed = true;
    interpreted.withdraw();
  }

  /** Its labels have gone to other code. */
  public boolean isFreed() {
    return freed;
  }

  /** Counts runs, and says whether that has sent its labels to compiled code. */
  public boolean warm(int runs) {
    if (due == Long.MAX_VALUE) {
      return false;
    }
    heat += runs;
    if (heat <= due) {
      return false;
    }
    synchronized (module.program()) {
      if (heat > due) {
        due = Long.MAX_VALUE;
        if (!module.program().isDebugging()) {
          module.program().tiers.promote(this, heat);
        }
      }
      return isCompiled();
    }
  }

  /** Has it ask for JVM code now, if it has begun to get hot and is due to ask soon. */
  public void hurry() {
    if (heat > 0 && due - heat <= module.program().compileThreshold()) {
      warm((int) (due - heat + 1));
    }
  }

  /** Whether it has JVM code, or may be about to. */
  boolean isPromoted() {
    return heat > 0 && due == Long.MAX_VALUE;
  }

  /** Has it ask for JVM code again once it has run so often. */
  public void askAgainAt(long runs) {
    due = runs;
  }

  /**
   * Of those between the first and the last. A clause that cuts takes its level before its neck.
   */
  public long clausesWithoutCut() {
    int[] starts = ops[dispatch].starts;
    long clauses = 0;
    for (int i = 1; i < starts.length - 1; i++) {
      int pc = starts[i];
      while (pc < starts[i + 1]
          && ops[pc].opcode != Opcode.NECK
          && ops[pc].opcode != Opcode.GET_LEVEL) {
        pc++;
      }
      clauses |= pc < starts[i + 1] && ops[pc].opcode == Opcode.NECK ? Candidates.bit(i) : 0;
    }
    return clauses;
  }

  private Maps maps() {
    Maps known = maps;
    if (known == null) {
      known = new Maps(wam, ops);
      maps = known;
    }
    return known;
  }

  @Override
  public int[] liveRegisters(int label) {
    return maps().registersAt(label - entry);
  }

  @Override
  public int[] liveSlots(int label) {
    return maps().slotsAt(label - entry);
  }

  @Override
  public int frameCells(int label) {
    return maps().frameCells[label - entry];
  }

  @Override
  public boolean isFramed(int label) {
    return ops[label - entry].framed;
  }

  /** The forks whose left goal the label is in, innermost first. */
  public List<ForkSite> forksAround(int label) {
    if (sites.isEmpty()) {
      return sites;
    }
    int pc = label - entry;
    List<ForkSite> around = new ArrayList<>(2);
    for (ForkSite site : sites) {
      if (site.forkPc < pc && pc <= site.joinPc) {
        around.add(site);
      }
    }
    return around;
  }

  @Override
  public int abandon(Cpu w, int label) {
    Op op = ops[label - entry];
    if (!isGuarded(w, op)) {
      return label;
    }
    Guards.undoGuard(w);
    return entry + op.guard;
  }

  /**
   * Whether the instruction is inside a guard that is open: a clause's is only if others remain.
   */
  public boolean isGuarded(Cpu w, Op op) {
    return op.guard >= 0
        && (ops[op.guard].args.length == 0 || w.x[wam.arity()] != Candidates.EMPTY);
  }

  /** The next clause or the next branch, but not an else, which is there to be cut. */
  @Override
  public boolean isShareable(int label) {
    int pc = label - entry;
    if (pc == dispatch + 1) {
      return handedOver == null;
    }
    while (pc > 0 && !(ops[pc].opcode == Opcode.TRY_ELSE && ops[pc].target == label - entry)) {
      pc--;
    }
    do {
      pc--;
    } while (pc > 0 && (ops[pc].opcode == Opcode.PUT_VALUE || ops[pc].opcode == Opcode.ALLOCATE));
    return pc > 0 && ops[pc].opcode != Opcode.GET_LEVEL && rests().isPlain;
  }

  @Override
  public int whenUndecided(int label) {
    Op op = ops[label - entry];
    return op.steers ? entry + op.target : -1;
  }

  @Override
  public boolean countsCall(int label) {
    return label == entry;
  }

  @Override
  public long culprit(int label) {
    Op op = ops[label - entry];
    Constants constants = module.program().constants();
    return switch (op.opcode) {
      case EVALUATE -> Cell.functor(constants.atom("is"), 2);
      case ARG -> Cell.functor(constants.atom("arg"), 3);
      case FUNCTOR -> Cell.functor(constants.atom("functor"), 3);
      case ORDER -> Cell.functor(constants.atom("compare"), 3);
      case COMPARE, TEST -> {
        Condition condition = op.condition();
        yield Cell.functor(constants.atom(condition.symbol), condition.family.arity);
      }
      default -> 0;
    };
  }

  @Override
  public void markConstants(Constants.Marks marks) {
    marks.markAll(kept);
    for (Op op : ops) {
      for (Arg arg : op.args) {
        arg.markConstants(marks);
      }
    }
  }
}
