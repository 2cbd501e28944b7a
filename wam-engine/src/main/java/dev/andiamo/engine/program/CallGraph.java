package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.builtin.Effect;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Questions about all the code that a goal of a fork may run. */
public final class CallGraph {
  private final Set<Procedure> seen = new HashSet<>();
  private final ArrayDeque<Procedure> pending = new ArrayDeque<>();
  private final Predicate<Op> isGoodOp;
  private final Predicate<Procedure> isGoodProcedure;
  private final boolean entersDynamic;

  private CallGraph(
      Predicate<Op> isGoodOp, Predicate<Procedure> isGoodProcedure, boolean entersDynamic) {
    this.isGoodOp = isGoodOp;
    this.isGoodProcedure = isGoodProcedure;
    this.entersDynamic = entersDynamic;
  }

  /**
   * Whether the left goal has no side effects. A meta-call might have any, and so might a binding
   * once there are attributes.
   *
   * @param trustsDynamic whether to go by the clauses that dynamic procedures have now
   * @param trustsReads whether a built-in that reads state counts as pure
   */
  public static boolean isLeftGoalPure(ForkSite site, boolean trustsDynamic, boolean trustsReads) {
    CallGraph graph =
        new CallGraph(
            op -> !calls(op) || op.link().find() != null,
            procedure ->
                !hasEffect(procedure, trustsReads) && (trustsDynamic || !procedure.isDynamic()),
            true);
    return !site.leftGoalCuts()
        && !site.unit.module.program().hasAttributes()
        && graph.holds(site.unit, site.forkPc, site.joinPc);
  }

  private static boolean hasEffect(Procedure procedure, boolean trustsReads) {
    Effect effect = procedure.effect();
    return procedure.isControl()
        || procedure.isTabled()
        || (effect != null && effect != Effect.PURE && !(trustsReads && effect == Effect.READS));
  }

  /** Whether a pure left goal has no instruction that pushes a choice point. */
  static boolean isLeftGoalDeterminate(ForkSite site) {
    CallGraph graph =
        new CallGraph(
            op -> op.opcode.role() != Opcode.Role.PUSHES_CHOICE,
            procedure -> !procedure.searches(),
            false);
    return graph.holds(site.unit, site.forkPc, site.joinPc);
  }

  /** Whether all that the right goal may run can be told from its code. */
  public static boolean isRightGoalKnown(ForkSite site) {
    CallGraph graph = new CallGraph(op -> true, procedure -> !procedure.isControl(), false);
    return graph.holds(site.unit, site.joinPc, site.joined - site.unit.entry);
  }

  /** Whether the static code of the right goal is as it was at this count of redefinitions. */
  public static boolean isRightGoalUnchanged(ForkSite site, int since) {
    CallGraph graph =
        new CallGraph(
            op -> !calls(op) || op.link().redefinedAt() <= since,
            procedure -> !procedure.isControl() && procedure.redefinedAt() <= since,
            false);
    return site.unit.module.program().staticRedefinedAt() <= since
        || graph.holds(site.unit, site.joinPc, site.joined - site.unit.entry);
  }

  /** Whether a call of a procedure may run any of these. A meta-call might. */
  public static boolean mayReach(Procedure start, Set<Procedure> targets) {
    CallGraph graph =
        new CallGraph(
            op -> !calls(op) || op.link().find() != null,
            procedure -> !targets.contains(procedure) && !procedure.isControl(),
            true);
    graph.pending.push(start);
    return !graph.holdsOfPending();
  }

  private static boolean calls(Op op) {
    return op.opcode.role() == Opcode.Role.CALLS;
  }

  private boolean holds(Unit start, int from, int to) {
    return scan(start, from, to) && holdsOfPending();
  }

  private boolean holdsOfPending() {
    boolean holds = true;
    while (holds && !pending.isEmpty()) {
      Procedure procedure = pending.pop();
      holds = isGoodProcedure.test(procedure);
      if (holds && (entersDynamic || !procedure.isDynamic())) {
        for (Unit unit : procedure.units()) {
          holds = holds && scan(unit, 0, unit.size());
        }
      }
    }
    return holds;
  }

  private boolean scan(Unit unit, int from, int to) {
    for (int pc = from; pc < to; pc++) {
      Op op = unit.ops[pc];
      if (!isGoodOp.test(op)) {
        return false;
      }
      Procedure callee = calls(op) ? op.link().find() : null;
      if (callee != null && seen.add(callee)) {
        pending.push(callee);
      }
    }
    return true;
  }
}
