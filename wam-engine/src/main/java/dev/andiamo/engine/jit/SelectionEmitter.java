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

  /**
   * @param clauses where each clause starts, for a switch to jump straight to; or none
   */
  SelectionEmitter(Emitter emitter, int candidates, Label[] clauses) {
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
    e.dereference(term, true);
    SwitchTable table = op.table();
    for (int i = 0; i < table.functors.length; i++) {
      term = child(term, table.functors[i], table.children[i], done);
    }
    Map<Long, Label> outcomes = new LinkedHashMap<>();
    long other = table.byTag[Cell.ATOM];
    if (table.byTag[Cell.LIST] != other) {
      e.ifTag(term, Cell.LIST, true, outcome(outcomes, table.byTag[Cell.LIST]));
    }
    if (table.byKey.size() > MAX_COMPARISONS) {
      e.constant(table, SwitchTable.class);
      e.worker();
      e.load(term);
      e.invokeVirtual(SwitchTable.class, "lookup", "(" + Emitter.WORKER_TYPE + "J)J");
      narrow();
      e.jump(GOTO, done);
    } else {
      compareKeys(term, table, outcomes);
      for (int tag : new int[] {Cell.STRUCT, Cell.INT, Cell.FLOAT, Cell.BIG}) {
        if (table.byTag[tag] != other) {
          e.ifTag(term, tag, true, outcome(outcomes, table.byTag[tag]));
        }
      }
      e.ifVar(term, true, done);
      e.jump(GOTO, outcome(outcomes, other));
    }
    for (Map.Entry<Long, Label> outcome : outcomes.entrySet()) {
      e.place(outcome.getValue());
      conclude(outcome.getKey(), first, done);
    }
    e.place(done);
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
      e.returnLabel(dev.andiamo.engine.code.Label.FAIL);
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
    e.dereference(term, true);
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
    e.dereference(child, true);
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
