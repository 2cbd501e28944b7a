package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Filter;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.SwitchTable;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;

/**
 * The instructions that narrow down the candidate clauses, as a decision tree. An instruction is
 * written once for each of the first few sets that can reach it, so that the set is a constant and
 * most paths jump straight to a clause. One more version takes the set from its register.
 */
final class SelectionEmitter {
  /** A table with more keys is looked up, not written out as comparisons. */
  private static final int MAX_COMPARISONS = 6;

  private static final int MAX_VERSIONS = 2;

  /** In place of a set: it is in the register. */
  private static final long UNKNOWN = 0;

  private final MethodEmitter method;
  private final Emitter e;
  private final Unit unit;
  private final int candidates;
  private final Label dispatch;
  private final Label[] clauses;

  /** For each instruction, and for the TRY: where it starts for each set that reaches it. */
  private final List<Map<Long, Label>> versions = new ArrayList<>();

  /**
   * @param dispatch where the first clause is picked from the register
   * @param clauses where each clause starts, once it has been taken out of the register
   */
  SelectionEmitter(MethodEmitter method, Label dispatch, Label[] clauses) {
    this.method = method;
    this.e = method.e;
    this.unit = e.owner.unit;
    this.candidates = method.candidates;
    this.dispatch = dispatch;
    this.clauses = clauses;
    for (int pc = 0; pc <= unit.dispatch; pc++) {
      versions.add(new LinkedHashMap<>());
    }
  }

  void write() {
    e.jump(GOTO, after(0, Candidates.all(clauses.length)));
    for (int pc = 1; pc <= unit.dispatch; pc++) {
      Map<Long, Label> wanted = versions.get(pc);
      int written = 0;
      for (long set : new ArrayList<>(wanted.keySet())) {
        if (set != UNKNOWN) {
          e.place(labelOf(pc, set));
          known(pc, set, written++ < MAX_VERSIONS);
        }
      }
      if (pc < unit.dispatch && wanted.containsKey(UNKNOWN)) {
        e.place(labelOf(pc, UNKNOWN));
        instruction(pc, UNKNOWN);
      }
    }
  }

  private void known(int pc, long set, boolean hasOwnVersion) {
    if (pc == unit.dispatch) {
      int first = Candidates.first(set);
      e.pushLong(set - Candidates.bit(first));
      e.store(candidates);
      e.jump(GOTO, clauses[first]);
    } else if (hasOwnVersion) {
      instruction(pc, set);
    } else {
      e.pushLong(set);
      e.store(candidates);
      e.jump(GOTO, labelOf(pc, UNKNOWN));
    }
  }

  /** Where to go on after an instruction: the next one that can narrow this set. */
  private Label after(int pc, long set) {
    if (set == Candidates.EMPTY) {
      return method.failure();
    }
    int next = pc + 1;
    while (set != UNKNOWN && next < unit.dispatch && !canNarrow(unit.ops[next], set)) {
      next++;
    }
    return labelOf(next, set);
  }

  private Label labelOf(int pc, long set) {
    if (pc == unit.dispatch && set == UNKNOWN) {
      return dispatch;
    }
    Label label = versions.get(pc).get(set);
    if (label == null) {
      label = new Label();
      versions.get(pc).put(set, label);
    }
    return label;
  }

  private static boolean canNarrow(Op op, long set) {
    return Candidates.areSeveral(set)
        && (op.opcode == Opcode.FILTER ? (set & op.filter().clause) != 0 : op.table().narrows(set));
  }

  private void instruction(int pc, long set) {
    Op op = unit.ops[pc];
    Step step = new Step(pc, set);
    method.begin(pc);
    if (set == UNKNOWN) {
      e.load(candidates);
      e.invokeStatic(Candidates.class, "areSeveral", "(J)Z");
      e.jump(IFEQ, step.unchanged());
    }
    method.suspendable(
        0,
        false,
        op.opcode == Opcode.FILTER ? () -> step.filter(op.filter()) : () -> step.switchOn(op));
    step.finish();
  }

  void ifCandidate(long bit, boolean wanted, Label target) {
    e.load(candidates);
    e.pushLong(bit);
    e.op(LAND);
    e.pushLong(0);
    e.op(LCMP);
    e.jump(wanted ? IFNE : IFEQ, target);
  }

  /** Pops a set, and keeps the candidates that are in it. */
  void narrow() {
    e.load(candidates);
    e.op(LAND);
    e.store(candidates);
  }

  /** One version of one instruction. It always ends with a jump. */
  private final class Step {
    private final int pc;
    private final long set;

    /** If the set is in the register: the code that narrows it to each outcome. */
    private final Map<Long, Label> outcomes = new LinkedHashMap<>();

    Step(int pc, long set) {
      this.pc = pc;
      this.set = set;
    }

    Label unchanged() {
      return after(pc, set);
    }

    private Label keeping(long kept) {
      if (set != UNKNOWN || kept == Candidates.EMPTY) {
        return after(pc, set == UNKNOWN ? kept : set & kept);
      }
      Label label = outcomes.get(kept);
      if (label == null) {
        label = new Label();
        outcomes.put(kept, label);
      }
      return label;
    }

    void finish() {
      for (Map.Entry<Long, Label> outcome : outcomes.entrySet()) {
        e.place(outcome.getValue());
        e.pushLong(outcome.getKey());
        narrow();
        e.jump(GOTO, unchanged());
      }
    }

    void switchOn(Op op) {
      SwitchTable table = op.table();
      int term = Emitter.local(op.args[1].index);
      e.observeOrJump(term, unchanged());
      for (int i = 0; i < table.functors.length; i++) {
        term = child(term, table.functors[i], table.children[i]);
      }
      Label other = keeping(table.byTag[Cell.ATOM]);
      testTag(term, table, Cell.LIST, other);
      List<Long> keys = new ArrayList<>();
      for (Map.Entry<Long, Long> entry : table.byKey.entrySet()) {
        long unlisted = table.byTag[SwitchTable.tagOf(entry.getKey())];
        if (set == UNKNOWN || (set & entry.getValue()) != (set & unlisted)) {
          keys.add(entry.getKey());
        }
      }
      if (keys.size() > MAX_COMPARISONS) {
        findKey(term, table);
      } else {
        compareKeys(term, table, keys);
      }
      testTag(term, table, Cell.STRUCT, other);
      for (int tag = 0; tag <= Cell.TAG_MASK; tag++) {
        if (!Cell.isVar(tag) && !Cell.isCompound(tag)) {
          testTag(term, table, tag, other);
        }
      }
      e.jump(GOTO, other);
    }

    private void testTag(int term, SwitchTable table, int tag, Label other) {
      Label target = keeping(table.byTag[tag]);
      if (!target.equals(other)) {
        e.ifTag(term, tag, true, target);
      }
    }

    private void findKey(int term, SwitchTable table) {
      Label unlisted = new Label();
      e.cpu();
      e.load(term);
      e.constant(table.slots, long[].class);
      e.pushLong(table.multiplier);
      e.push(table.shift);
      e.invokeStatic(SwitchTable.class, "find", "(" + Emitter.CPU_TYPE + "J[JJI)J");
      int listed = e.keep();
      e.ifEquals(listed, 0, true, unlisted);
      e.load(listed);
      if (set == UNKNOWN) {
        e.load(candidates);
      } else {
        e.pushLong(set);
      }
      e.op(LAND);
      e.store(candidates);
      e.jump(GOTO, after(pc, UNKNOWN));
      e.place(unlisted);
    }

    private void compareKeys(int term, SwitchTable table, List<Long> keys) {
      Label notStructure = null;
      for (long key : keys) {
        if (SwitchTable.tagOf(key) == Cell.STRUCT) {
          if (notStructure == null) {
            notStructure = new Label();
            e.ifTag(term, Cell.STRUCT, false, notStructure);
          }
          e.ifFunctor(term, key, true, keeping(table.ofKey(key)));
        }
      }
      if (notStructure != null) {
        e.place(notStructure);
      }
      for (long key : keys) {
        if (SwitchTable.tagOf(key) != Cell.STRUCT) {
          e.ifEquals(term, key, true, keeping(table.ofKey(key)));
        }
      }
    }

    void filter(Filter filter) {
      if (set == UNKNOWN) {
        ifCandidate(filter.clause, false, unchanged());
      }
      int left = integerAt(filter.left);
      int right = integerAt(filter.right);
      e.load(left);
      e.load(right);
      e.op(LCMP);
      e.jump(ArithmeticEmitter.unless(filter.condition), keeping(~filter.clause));
      e.jump(GOTO, unchanged());
    }

    private int integerAt(Filter.Path path) {
      if (path.argument() < 0) {
        e.pushLong(path.cell());
        return e.keep();
      }
      int term = Emitter.local(path.argument());
      e.observeOrJump(term, unchanged());
      if (path.cell() != 0) {
        term = child(term, path.cell(), path.child());
      }
      e.ifTag(term, Cell.INT, false, unchanged());
      return term;
    }

    /** A local with the child of a term, if the term has this functor and the child is bound. */
    private int child(int term, long functor, int index) {
      boolean list = functor == Atoms.DOT;
      e.ifTag(term, list ? Cell.LIST : Cell.STRUCT, false, unchanged());
      if (!list) {
        e.ifFunctor(term, functor, false, unchanged());
      }
      e.address(term);
      e.element(e.keepInt(), list ? index : index + 1);
      e.op(LALOAD);
      int child = e.keep();
      e.observeOrJump(child, unchanged());
      return child;
    }
  }
}
