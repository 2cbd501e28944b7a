package dev.andiamo.engine.backtrace;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.cpu.TableWatch;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The instructions that a task is inside, from the innermost outwards, as a sequential run would
 * have them. It goes on from a goal that was handed over into its owner's environments, and from a
 * tabled goal into its caller's.
 *
 * <p>It takes no lock. A join may meanwhile give the owner's environments to other uses, so it ends
 * at anything that is no link.
 */
final class Walk {
  /** The program's last call is looked for behind so many frames of the library. */
  private static final int LIBRARY_REACH = 10_000;

  private final Cpu w;

  private long link;
  private int framesLeft;

  /** Instructions to give before those of the link, or 0. */
  private int first;

  private int second;

  /** Whether the link comes from the end of a right goal. */
  private boolean isJoining;

  /** The fork whose right goal the last instruction is in, if that has code of its own. */
  private @Nullable ForkSite inRightGoal;

  /** The choice points above this index have been searched for generators; -1 once all have. */
  private int generators;

  /** The present instruction. */
  int label;

  Routine routine;

  /** What it has called, if it is no unit's and knows that. */
  @Nullable Procedure goal;

  Walk(Cpu w, long link) {
    this.w = w;
    this.link = link;

    this.framesLeft = w.m.length;
    this.routine = w.routine(Label.STOP);
    this.generators = w.agent.hasTask() && w.agent.task().evaluation() != null ? w.b : -1;
  }

  /** From an instruction that is about to run, or has thrown. */
  private static Walk from(Cpu w, int label) {
    boolean isFramed = label >= Label.FIRST_CODE && w.routine(label).isFramed(label);
    return new Walk(w, isFramed ? w.m[w.e] : Frame.link(w.e, w.cp)).after(label);
  }

  /**
   * The same; but inside the library, the frame that matters most may have been dropped by a last
   * call. The agent has noted the latest of those, which counts if it leads to a frame that no
   * other call accounts for. The walk then starts with it.
   */
  static Walk withLastCall(Cpu w, int label) {
    Op last = w.routine(w.lastCall) instanceof Unit unit ? unit.ops[w.lastCall - unit.entry] : null;
    int inside =
        last != null && last.opcode == Opcode.EXECUTE
            ? from(w, label).framesInside(last.link().known())
            : 0;
    Walk walk = from(w, label);
    for (int i = 0; i < inside; i++) {
      walk.next();
    }
    return inside > 0 ? walk.after(w.lastCall) : walk;
  }

  /**
   * How many frames of the library come before the caller of this procedure would; 0 if it has
   * none.
   */
  private int framesInside(@Nullable Procedure called) {
    int inside = 0;
    Routine judged = null;
    LastCalls reached = null;
    for (int count = 1; count < LIBRARY_REACH && next(); count++) {
      Procedure other = callee();
      if (reached != null
          && other != null
          && other.module().isLibrary()
          && reached.leadsThere(other)) {
        inside = 0;
      }
      if (isLandmark()) {
        break;
      } else if (!routine.equals(judged)) {
        judged = routine;
        LastCalls search = new LastCalls(routine, false);
        reached = search.leadsThere(called) ? search : null;
      }
      inside = reached != null ? count : inside;
    }
    return inside;
  }

  Walk limit(int frames) {
    framesLeft = frames;
    return this;
  }

  boolean isCutShort() {
    return framesLeft <= 0;
  }

  /** Has it give this instruction next. It takes two at most. */
  Walk after(int instruction) {
    if (instruction >= Label.FIRST_CODE) {
      second = first;
      first = instruction;
    }
    return this;
  }

  /** Goes to the next instruction, and says whether there is one. */
  boolean next() {
    if (first != 0) {
      int given = first;
      first = second;
      second = 0;
      return visit(given, w.routine(given), null);
    }
    while (--framesLeft > 0) {
      int frame = Frame.environment(link);
      int back = Frame.label(link);
      if (frame == 0 && generators >= 0) {
        link = leaveTable();
      } else if (Cell.tag(link) != Cell.STRUCT
          || frame <= 0
          || frame >= w.m.length - 1
          || !w.labels.has(back)
          || back == Label.QUERY_END) {
        return false;
      } else if (leave(frame, back)) {
        return true;
      }
    }
    return false;
  }

  /** Goes out of an environment, and says whether that stands for an instruction. */
  private boolean leave(int frame, int back) {
    link = w.m[frame];
    if (back == Label.GOAL_END) {
      leaveGoal(frame);
      return false;
    }
    Routine owner = w.routine(back);
    if (!owner.showsInBacktraces()) {
      return false;
    }
    boolean joins = isJoining;
    isJoining = false;
    if (owner instanceof Unit unit) {
      if (joins && inRightGoal != null && back == inRightGoal.joined) {
        // The right goal's own code has shown where in this clause it is.
        ForkSite outer = unit.rightGoalOf;
        inRightGoal = outer == null ? null : outer.outermost();
        return false;
      }
      return visit(
          joins ? lastCallOfRightGoal(unit, back) : Math.max(back - 1, unit.entry), unit, null);
    } else if (owner.holdsLabel(back)) {
      return visitHeld(Cell.intValue(w.m[frame + Frame.FIRST_SLOT]));
    }
    return visit(back, owner, owner instanceof NamesGoal naming ? naming.goal(w.m, frame) : null);
  }

  /** A routine keeps a label of a clause, which may have no environment to show for itself. */
  private boolean visitHeld(long held) {
    long next = Frame.label(link) - held;
    if (next == 0
        || next == 1
        || !w.labels.has(held)
        || !(w.routine((int) held) instanceof Unit unit)
        || (unit.handedOver != null && held == unit.entry)) {
      return false;
    }
    boolean hasWoken = held > unit.entry && unit.ops[(int) held - unit.entry - 1].wakes;
    return visit((int) held - (hasWoken ? 1 : 0), unit, null);
  }

  private boolean visit(int instruction, Routine owner, @Nullable Procedure called) {
    label = instruction;
    routine = owner;
    goal = called;
    inRightGoal =
        owner instanceof Unit unit && unit.rightGoalOf != null
            ? unit.rightGoalOf.outermost()
            : null;
    return true;
  }

  /** A base frame leads nowhere until the left goal has an answer. */
  private void leaveGoal(int baseFrame) {
    isJoining = true;
    Parcall parcall = Frame.label(link) == Label.STOP ? w.agent.task().originAt(baseFrame) : null;
    if (parcall != null && parcall.site instanceof ForkSite site) {
      link =
          site.last ? w.m[parcall.environment()] : Frame.link(parcall.environment(), site.joined);
    } else if (parcall != null) {
      link = w.m[parcall.environment()];
    } else {
      link = w.m[baseFrame];
    }
  }

  /** A right goal's own code has ended in a last call. This is that call in the fork's clause. */
  private int lastCallOfRightGoal(Unit unit, int joined) {
    int end = joined - unit.entry;
    int found = 0;
    boolean isLast = true;
    for (int pc = end - 1; pc > 0 && !isJoinTo(unit.ops[pc], end); pc--) {
      Op op = unit.ops[pc];
      if (op.opcode == Opcode.CALL && isLast) {
        boolean fits = new LastCalls(routine, true).leadsThere(op.link().known());
        found = found == 0 || fits ? pc : found;
        if (fits) {
          break;
        }
      }
      isLast = op.opcode == Opcode.JUMP || (isLast && op.opcode != Opcode.CALL);
    }
    return unit.entry + (found == 0 ? Math.max(end - 1, 0) : found);
  }

  private static boolean isJoinTo(Op op, int pc) {
    return op.opcode == Opcode.JOIN && op.target == pc;
  }

  /** A tabled goal's environments end with it. Its generator's choice point has the caller's. */
  private long leaveTable() {
    TableWatch tables = Objects.requireNonNull(w.platform.tables);
    int top = Levels.newestWith(w, generators, tables.generatorAlternative());
    generators = top < 0 ? -1 : Choice.start(w.control, top);
    return top < 0 ? tables.outerContinuation(w) : w.control[top + Choice.CONTINUATION];
  }

  /** The procedure that the present instruction has called, if that is known. */
  @Nullable Procedure callee() {
    if (routine instanceof Unit unit) {
      Op op = unit.ops[label - unit.entry];
      return op.opcode.role() == Opcode.Role.CALLS ? op.link().known() : null;
    }
    return goal;
  }

  /**
   * Whether it is in the program's code, or says what it has called. Any other is the library's.
   */
  boolean isLandmark() {
    return goal != null || (routine instanceof Unit unit && unit.isProgramsOwn);
  }
}
