package dev.andiamo.engine.tabling;

import dev.andiamo.engine.terms.Heap;
import dev.andiamo.engine.terms.LongStack;
import org.jspecify.annotations.Nullable;

/**
 * The well-founded model of a component's conditional answers. Its atoms are each table's having an
 * answer at all, and the rows of the tables that have conditional ones. Values are propagated as by
 * Dowling and Gallier; then atoms that only support each other are made false, and so on.
 */
final class WellFounded {
  private static final byte UNKNOWN = 0;
  private static final byte TRUE = 1;
  private static final byte FALSE = 2;
  private static final int REFUTED = -1;

  private final Heap w;
  private final Evaluation evaluation;
  private final int leader;

  /** By table: the atom that it has an answer, which those of its rows follow. */
  private final int[] firstAtom;

  private final byte[] values;

  /** By atom: its rules that are not refuted, and one more than its first occurrence in a body. */
  private final int[] support;

  private final int[] firstUse;

  /** By rule: its head, and its literals that are not yet true. */
  private final int[] heads;

  private final int[] open;
  private int rules;

  /** By occurrence: the rule, complemented if it is negative, and one more than the next. */
  private final int[] useRules;

  private final int[] nextUse;
  private int uses;

  /** Atoms whose rules have yet to hear of them. */
  private final int[] queue;

  private int queued;

  /** Null if the component has no conditional answer. */
  static @Nullable WellFounded of(Heap w, Evaluation evaluation, int leader) {
    for (int i = leader; i < evaluation.size(); i++) {
      if (evaluation.subgoal(i).conditionalCount > 0) {
        WellFounded model = new WellFounded(w, evaluation, leader);
        model.solve();
        return model;
      }
    }
    return null;
  }

  private WellFounded(Heap w, Evaluation evaluation, int leader) {
    this.w = w;
    this.evaluation = evaluation;
    this.leader = leader;
    firstAtom = new int[evaluation.size() - leader];
    int atoms = 0;
    int words = 0;
    for (int i = 0; i < firstAtom.length; i++) {
      Subgoal subgoal = evaluation.subgoal(leader + i);
      firstAtom[i] = atoms;
      atoms += 1 + (subgoal.residual == null ? 0 : subgoal.count);
      words += subgoal.residual == null ? 0 : subgoal.residual.size();
    }
    values = new byte[atoms];
    support = new int[atoms];
    firstUse = new int[atoms];
    queue = new int[atoms];
    heads = new int[words];
    open = new int[words];
    useRules = new int[words];
    nextUse = new int[words];
  }

  boolean isFalse(Subgoal subgoal, int row) {
    return subgoal.isConditional(row) && values[atom(subgoal.number, row)] == FALSE;
  }

  boolean isUndefined(Subgoal subgoal, int row) {
    return subgoal.isConditional(row) && values[atom(subgoal.number, row)] == UNKNOWN;
  }

  private int atom(int subgoal, int row) {
    return firstAtom[subgoal - leader] + 1 + row;
  }

  private void solve() {
    for (int i = leader; i < evaluation.size(); i++) {
      w.checkpoint();
      addRules(evaluation.subgoal(i));
    }
    do {
      propagate();
    } while (refuteUnfounded());
  }

  private void addRules(Subgoal subgoal) {
    int some = atom(subgoal.number, -1);
    if (subgoal.hasTrueAnswer() || subgoal.count == 0) {
      decide(some, subgoal.count == 0 ? FALSE : TRUE);
    }
    LongStack residual = subgoal.residual;
    if (residual == null) {
      return;
    }
    for (int row = 0; row < subgoal.count; row++) {
      if (subgoal.isConditional(row)) {
        addUse(atom(subgoal.number, row), addRule(some, 1));
      } else {
        decide(atom(subgoal.number, row), TRUE);
      }
    }
    for (int at = 0; at < residual.size(); ) {
      int head = atom(subgoal.number, (int) residual.get(at++));
      int length = (int) residual.get(at++);
      int rule = addRule(head, length);
      for (int i = 0; i < length; i++) {
        long literal = residual.get(at++);
        if (literal != Delays.UNDEFINED) {
          int row = Delays.rowOf(literal);
          addUse(atom(Delays.subgoalOf(literal), row), row < 0 ? ~rule : rule);
        }
      }
    }
  }

  private int addRule(int head, int length) {
    heads[rules] = head;
    open[rules] = length;
    support[head]++;
    return rules++;
  }

  private void addUse(int atom, int signedRule) {
    useRules[uses] = signedRule;
    nextUse[uses] = firstUse[atom];
    firstUse[atom] = ++uses;
  }

  private void decide(int atom, byte value) {
    if (values[atom] == UNKNOWN) {
      values[atom] = value;
      queue[queued++] = atom;
    }
  }

  private void propagate() {
    while (queued > 0) {
      w.checkpoint();
      int atom = queue[--queued];
      for (int use = firstUse[atom]; use != 0; use = nextUse[use - 1]) {
        int signed = useRules[use - 1];
        int rule = signed < 0 ? ~signed : signed;
        if (open[rule] == REFUTED) {
          continue;
        }
        if ((signed >= 0) != (values[atom] == TRUE)) {
          open[rule] = REFUTED;
          if (--support[heads[rule]] == 0) {
            decide(heads[rule], FALSE);
          }
        } else if (--open[rule] == 0) {
          decide(heads[rule], TRUE);
        }
      }
    }
  }

  /** Makes false what could not be derived even if every open negation held; says if any was. */
  private boolean refuteUnfounded() {
    int[] missing = new int[rules];
    for (int atom = 0; atom < values.length; atom++) {
      for (int use = values[atom] == UNKNOWN ? firstUse[atom] : 0;
          use != 0;
          use = nextUse[use - 1]) {
        if (useRules[use - 1] >= 0) {
          missing[useRules[use - 1]]++;
        }
      }
    }
    boolean[] isFounded = new boolean[values.length];
    for (int rule = 0; rule < rules; rule++) {
      w.checkpoint();
      found(rule, missing, isFounded);
    }
    while (queued > 0) {
      for (int use = firstUse[queue[--queued]]; use != 0; use = nextUse[use - 1]) {
        int rule = useRules[use - 1];
        if (rule >= 0) {
          missing[rule]--;
          found(rule, missing, isFounded);
        }
      }
    }
    for (int atom = 0; atom < values.length; atom++) {
      if (!isFounded[atom]) {
        decide(atom, FALSE);
      }
    }
    return queued > 0;
  }

  private void found(int rule, int[] missing, boolean[] isFounded) {
    int head = heads[rule];
    if (missing[rule] == 0
        && open[rule] != REFUTED
        && values[head] == UNKNOWN
        && !isFounded[head]) {
      isFounded[head] = true;
      queue[queued++] = head;
    }
  }
}
