package dev.andiamo.engine.jit;

import dev.andiamo.engine.code.Candidates;
import dev.andiamo.engine.code.Filter;
import dev.andiamo.engine.code.Op;
import dev.andiamo.engine.code.SwitchTable;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** The instructions that narrow down the candidate clauses. */
final class SelectionEmitter implements Opcodes {
  /** A table with more keys is looked up, not written out as comparisons. */
  private static final int MAX_COMPARISONS = 6;

  private final Emitter e;
  private final int candidates;
  private final Label[] clauses;
  private final Label failure;

  /**
   * @param clauses where each clause starts, for a switch to jump straight to; or none
   */
  SelectionEmitter(Emitter emitter, int candidates, Label[] clauses, Label failure) {
    this.failure = failure;
    this.e = emitter;
    this.candidates = candidates;
    this.clauses = clauses;
  }

  /**
   * @param first whether every clause is still a candidate
   */
  void switchOnTerm(Op op, boolean first) {
    Label done = new Label();
    if (!first) {
      skipUnlessSeveral(done);
    }
    int term = Emitter.local(op.args[1].index);
    SwitchTable table = op.table();
    e.observeOrJump(term, done);
    for (int i = 0; i < table.functors.length; i++) {
      term = child(term, table.functors[i], table.children[i], done);
    }
    Map<Long, Label> outcomes = new LinkedHashMap<>();
    long other = table.byTag[Cell.ATOM];
    if (table.byTag[Cell.LIST] != other) {
      e.ifTag(term, Cell.LIST, true, outcome(outcomes, table.byTag[Cell.LIST]));
    }
    if (table.byKey.size() > MAX_COMPARISONS) {
      findKey(term, table, done);
    } else {
      compareKeys(term, table, outcomes);
    }
    for (int tag : new int[] {Cell.STRUCT, Cell.INT, Cell.FLOAT, Cell.BIG}) {
      if (table.byTag[tag] != other) {
        e.ifTag(term, tag, true, outcome(outcomes, table.byTag[tag]));
      }
    }
    e.jump(GOTO, outcome(outcomes, other));
    for (Map.Entry<Long, Label> outcome : outcomes.entrySet()) {
      e.place(outcome.getValue());
      conclude(outcome.getKey(), first, done);
    }
    e.place(done);
  }

  private void findKey(int term, SwitchTable table, Label done) {
    Label unlisted = new Label();
    e.worker();
    e.load(term);
    e.constant(table.slots, long[].class);
    e.pushLong(table.multiplier);
    e.push(table.shift);
    e.invokeStatic(SwitchTable.class, "find", "(" + Emitter.WORKER_TYPE + "J[JJI)J");
    int listed = e.keep();
    e.ifEquals(listed, 0, true, unlisted);
    e.load(listed);
    narrow();
    e.jump(GOTO, done);
    e.place(unlisted);
  }

  private void compareKeys(int term, SwitchTable table, Map<Long, Label> outcomes) {
    Label notStructure = null;
    for (Map.Entry<Long, Long> entry : table.byKey.entrySet()) {
      if (SwitchTable.tagOf(entry.getKey()) == Cell.STRUCT) {
        if (notStructure == null) {
          notStructure = new Label();
          e.ifTag(term, Cell.STRUCT, false, notStructure);
        }
        e.ifFunctor(term, entry.getKey(), true, outcome(outcomes, entry.getValue()));
      }
    }
    if (notStructure != null) {
      e.place(notStructure);
    }
    for (Map.Entry<Long, Long> entry : table.byKey.entrySet()) {
      if (SwitchTable.tagOf(entry.getKey()) != Cell.STRUCT) {
        e.ifEquals(term, entry.getKey(), true, outcome(outcomes, entry.getValue()));
      }
    }
  }

  private static Label outcome(Map<Long, Label> outcomes, long set) {
    Label label = outcomes.get(set);
    if (label == null) {
      label = new Label();
      outcomes.put(set, label);
    }
    return label;
  }

  private void conclude(long set, boolean first, Label done) {
    if (set == Candidates.EMPTY) {
      e.jump(GOTO, failure);
    } else if (first && clauses.length > 0 && !Candidates.areSeveral(set)) {
      e.pushLong(Candidates.EMPTY);
      e.store(candidates);
      e.jump(GOTO, clauses[Candidates.first(set)]);
    } else {
      e.pushLong(set);
      narrow();
      e.jump(GOTO, done);
    }
  }

  void filter(Filter filter) {
    Label done = new Label();
    skipUnlessSeveral(done);
    ifCandidate(filter.clause, false, done);
    int left = integerAt(filter.left, done);
    int right = integerAt(filter.right, done);
    Label rejected = new Label();
    e.load(left);
    e.load(right);
    e.op(LCMP);
    e.jump(ArithmeticEmitter.unless(filter.condition), rejected);
    e.jump(GOTO, done);
    e.place(rejected);
    e.pushLong(~filter.clause);
    narrow();
    e.place(done);
  }

  private int integerAt(Filter.Path path, Label otherwise) {
    if (path.argument() < 0) {
      e.pushLong(path.cell());
      return e.keep();
    }
    int term = Emitter.local(path.argument());
    e.observeOrJump(term, otherwise);
    if (path.cell() != 0) {
      term = child(term, path.cell(), path.child(), otherwise);
    }
    e.ifTag(term, Cell.INT, false, otherwise);
    return term;
  }

  /** A local with the dereferenced child of a term, if the term has this functor. */
  private int child(int term, long functor, int index, Label otherwise) {
    boolean list = functor == Atoms.DOT;
    e.ifTag(term, list ? Cell.LIST : Cell.STRUCT, false, otherwise);
    if (!list) {
      e.ifFunctor(term, functor, false, otherwise);
    }
    e.address(term);
    e.element(e.keepInt(), list ? index : index + 1);
    e.op(LALOAD);
    int child = e.keep();
    e.observeOrJump(child, otherwise);
    return child;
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

  private void skipUnlessSeveral(Label target) {
    e.load(candidates);
    e.invokeStatic(Candidates.class, "areSeveral", "(J)Z");
    e.jump(IFEQ, target);
  }
}
