package dev.andiamo.engine.code;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.Effect;
import dev.andiamo.engine.store.Procedure;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;

/** Decides from the call graph that a goal has no side effects. A meta-call might have any. */
public final class Purity {
  private final Set<Procedure> seen = new HashSet<>();
  private final ArrayDeque<Procedure> pending = new ArrayDeque<>();

  private final boolean trustsDynamic;

  private Purity(boolean trustsDynamic) {
    this.trustsDynamic = trustsDynamic;
  }

  /**
   * Whether a fork's left goal is pure.
   *
   * @param trustsDynamic whether to go by the clauses that dynamic procedures have now
   */
  public static boolean ofLeftGoal(ForkSite site, boolean trustsDynamic) {
    Purity search = new Purity(trustsDynamic);
    return !site.leftGoalCuts()
        && search.scan(site.unit, site.forkPc, site.joinPc)
        && search.rest();
  }

  private boolean rest() {
    while (!pending.isEmpty()) {
      Procedure procedure = pending.pop();
      Effect effect = procedure.effect();
      if (effect != null && effect != Effect.PURE && effect != Effect.READS) {
        return false;
      } else if (procedure.isControl() || (procedure.isDynamic() && !trustsDynamic)) {
        return false;
      }
      for (Unit unit : procedure.units()) {
        if (!scan(unit, 0, unit.size())) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean scan(Unit unit, int from, int to) {
    for (int pc = from; pc < to; pc++) {
      Op op = unit.ops[pc];
      if (op.opcode == Opcode.CALL || op.opcode == Opcode.EXECUTE) {
        Procedure callee = op.link().find();
        if (callee == null) {
          return false;
        } else if (seen.add(callee)) {
          pending.push(callee);
        }
      }
    }
    return true;
  }
}
