package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Unit;
import org.objectweb.asm.Label;

/**
 * The method {@code enter}: the poll, clause selection, and then the clauses, either in line, where
 * a last call of the unit itself is a loop, or as calls of a method each.
 */
final class EntryEmitter {
  /** With more clauses, the first candidate is found by a jump table. */
  private static final int MAX_TESTS = 4;

  private final MethodEmitter method;
  private final Emitter e;
  private final Unit unit;
  private final int arity;
  private final int[] starts;
  private final int candidates;
  private final boolean retries;

  /** Returns the label on the stack, with the arguments in the cpu. */
  private final Label leave = new Label();

  EntryEmitter(MethodEmitter method) {
    this.method = method;
    this.e = method.e;
    this.unit = e.owner.unit;
    this.arity = unit.wam.arity();
    this.starts = unit.ops[unit.dispatch].starts;
    this.candidates = method.candidates;
    this.retries = Retries.leavesChoices(unit);
  }

  void write(boolean inline) {
    Label[] bodies = labels(starts.length);
    Label head = new Label();
    Label dispatch = new Label();
    SelectionEmitter selection = new SelectionEmitter(method, dispatch, bodies);
    checkDepth(head);
    for (int i = UnitClass.parameters(arity); i < arity; i++) {
      e.spilled(i);
      e.store(Emitter.local(i));
    }
    // A retry joins at the head of the loop, which must have one entry for HotSpot to optimise it.
    e.pushLong(0);
    e.store(candidates);
    e.place(head);
    if (retries) {
      e.ifEquals(candidates, 0, false, dispatch);
    }
    poll();
    selection.write();
    e.place(dispatch);
    method.begin(unit.dispatch);
    if (inline) {
      Label again = new Label();
      method.loop = again;
      method.inlinesReturns = true;
      inlineClauses(selection, bodies);
      e.place(again);
      e.pushLong(0);
      e.store(candidates);
      e.jump(GOTO, head);
    } else {
      callClauses(selection, dispatch, bodies);
    }
  }

  /** A retry looks like a call that is too deep, so a call pays one test for both. */
  private void checkDepth(Label head) {
    Label start = new Label();
    Label deep = new Label();
    e.place(start);
    e.loadInt(Emitter.DEPTH);
    e.push(CompiledCode.MAX_DEPTH);
    e.jump(IF_ICMPGT, deep);
    method.later(
        () -> {
          e.place(deep);
          if (retries) {
            retry(head);
          }
          e.push(unit.entry);
          e.place(leave);
          e.spill(0, UnitClass.parameters(arity));
          e.op(IRETURN);
        });
    if (retries) {
      method.catcher =
          next -> {
            Label other = new Label();
            e.ifLabel(next, Retries.labelOf(unit), false, other);
            e.noteRunning(unit.entry);
            e.out.visitIincInsn(Emitter.DEPTH, CompiledCode.RETRYING);
            e.jump(GOTO, start);
            e.place(other);
          };
    }
  }

  private void retry(Label head) {
    Label call = new Label();
    e.loadInt(Emitter.DEPTH);
    e.push(CompiledCode.RETRYING);
    e.jump(IF_ICMPLT, call);
    e.out.visitIincInsn(Emitter.DEPTH, -CompiledCode.RETRYING);
    Retries.loadRegisters(e, unit);
    e.jump(GOTO, head);
    e.place(call);
  }

  private void poll() {
    Label due = new Label();
    method.begin(0);
    e.call("due", "Z");
    e.jump(IFNE, due);
    method.later(
        () -> {
          e.place(due);
          e.spill(UnitClass.parameters(arity), arity);
          e.cpu();
          e.push(unit.entry);
          e.invoke("pollAt", "(I)I");
          e.jump(GOTO, leave);
        });
  }

  private void inlineClauses(SelectionEmitter selection, Label[] bodies) {
    Label[] tests = labels(starts.length);
    if (starts.length > MAX_TESTS) {
      jumpToFirst(tests);
    }
    for (int i = 0; i < starts.length; i++) {
      method.nextClause = i + 1 < starts.length ? tests[i + 1] : method.failure();
      e.place(tests[i]);
      selection.ifCandidate(Candidates.bit(i), false, method.nextClause);
      e.pushLong(~Candidates.bit(i));
      selection.narrow();
      e.place(bodies[i]);
      method.region(starts[i]);
    }
    if (starts.length == 0) {
      e.jump(GOTO, method.failure());
    }
  }

  private void callClauses(SelectionEmitter selection, Label dispatch, Label[] bodies) {
    Label[] cases = labels(starts.length);
    Label returned = new Label();
    jumpToFirst(cases);
    int passed = UnitClass.parameters(arity + 1);
    for (int i = 0; i < starts.length; i++) {
      e.place(cases[i]);
      e.pushLong(~Candidates.bit(i));
      selection.narrow();
      e.place(bodies[i]);
      e.spill(Math.max(passed, arity), arity + 1);
      e.cpu();
      e.loadInt(Emitter.DEPTH);
      for (int register = 0; register < passed; register++) {
        e.load(Emitter.local(register));
      }
      String name = UnitClass.methodAt(starts[i]);
      e.out.visitMethodInsn(INVOKESTATIC, e.owner.name, name, UnitClass.descriptor(passed), false);
      e.jump(GOTO, returned);
    }
    e.place(returned);
    int result = e.keepInt();
    e.loadInt(result);
    e.jump(IFLT, dispatch);
    e.loadInt(result);
    e.jump(GOTO, method.unwinding());
  }

  private void jumpToFirst(Label[] targets) {
    e.load(candidates);
    e.invokeStatic(Candidates.class, "first", "(J)I");
    e.out.visitTableSwitchInsn(0, targets.length - 1, method.failure(), targets);
  }

  private static Label[] labels(int count) {
    Label[] labels = new Label[count];
    for (int i = 0; i < count; i++) {
      labels[i] = new Label();
    }
    return labels;
  }
}
