package dev.andiamo.engine.interpreter;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.OutOfCells;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * The interpreter's code of all units, in one array. A unit is written there when it first runs.
 * When half of the array is garbage, or what it was written for has changed, it starts again empty.
 *
 * <p>Its lock comes after all others. Agents read without it: one that holds arrays which have been
 * replaced finds no more entries there, and leaves.
 */
public final class CodeSpace {
  private static final int INITIAL_WORDS = 1 << 12;
  private static final int WORTH_CLEARING = 1 << 18;
  private static final int MAX_WORDS = 1 << (31 - Fused.FAILURE_SHIFT);

  final Program program;
  private final boolean countsTicks;
  private volatile Interpreter current = new Interpreter(this, INITIAL_WORDS, INITIAL_WORDS);

  /** Changes each time that it starts again. */
  private int epoch = 1;

  /** Address 0 stands for none. */
  private int size = 1;

  private int garbage;

  /** The addresses where a callee's label has been written. */
  private final LongStack linked = new LongStack();

  public CodeSpace(Program program, boolean countsTicks) {
    this.program = program;
    this.countsTicks = countsTicks;
  }

  Interpreter current() {
    return current;
  }

  /**
   * An interpreter that has the unit's code, with entries for it if it is to be entered directly.
   */
  synchronized Interpreter admit(InterpretedUnit code) {
    Unit unit = code.unit;
    if (code.epoch != epoch) {
      if (garbage > WORTH_CLEARING && garbage > size / 2) {
        clear();
      }
      write(code);
    }
    if (code.mayBeEntered()) {
      // The words come first for any agent that sees an entry.
      VarHandle.releaseFence();
      for (int pc = 0; pc < unit.size(); pc++) {
        if (pc == 0
            || pc == unit.dispatch + 1
            || unit.ops[pc - 1].opcode == Opcode.CALL
            || unit.ops[pc].opcode == Opcode.TRUST_ELSE) {
          current.entries[unit.entry + pc] = current.addresses[unit.entry + pc];
        }
      }
    }
    code.interpreter = current;
    return current;
  }

  private void write(InterpretedUnit code) {
    Unit unit = code.unit;
    Encoder encoder = new Encoder(unit, size, countsTicks);
    Words out = encoder.out;
    if (out.size > MAX_WORDS - size) {
      throw new OutOfCells();
    } else if (size + out.size > current.code.length
        || unit.entry + unit.size() > current.entries.length) {
      replace(current.grown(size + out.size, unit.entry + unit.size()));
    }
    System.arraycopy(out.words, 0, current.code, size, out.size);
    System.arraycopy(out.labels, 0, current.labels, size, out.size);
    System.arraycopy(encoder.addresses, 0, current.addresses, unit.entry, unit.size());
    size += out.size;
    code.epoch = epoch;
    code.words = out.size;
    code.patterns = encoder.operands.patterns;
    code.patternAddresses = encoder.operands.patternAddresses.toArray();
  }

  /** The old arrays keep no callee either, since they would not hear of a change. */
  private void replace(Interpreter next) {
    for (int i = 0; i < linked.size(); i++) {
      current.code[(int) linked.get(i)] = 0;
    }
    Arrays.fill(current.entries, 0);
    current = next;
  }

  synchronized void withdraw(InterpretedUnit code) {
    Unit unit = code.unit;
    if (code.epoch == epoch) {
      Arrays.fill(current.entries, unit.entry, unit.entry + unit.size(), 0);
      garbage += unit.isFreed() ? code.words : 0;
    }
    code.interpreter = null;
  }

  /** Tells a unit's patterns what they have been matched with. */
  synchronized void reportModes(InterpretedUnit code) {
    for (int i = 0; code.epoch == epoch && i < code.patternAddresses.length; i++) {
      long word = current.code[(int) code.patternAddresses[i]];
      code.patterns.get(i).hasMetVariable |= (word & Fused.MET_VARIABLE) != 0;
      code.patterns.get(i).hasMetValue |= (word & Fused.MET_VALUE) != 0;
    }
  }

  /** Notes the callee of a call. The caller holds the program's lock. */
  synchronized void link(Interpreter user, int address, long callee) {
    if (user.equals(current)) {
      current.code[address] = callee;
      linked.push(address);
    }
  }

  /** Forgets every callee, since a name has come to mean something else. */
  public synchronized void unlink() {
    while (!linked.isEmpty()) {
      current.code[(int) linked.pop()] = 0;
    }
  }

  public synchronized void clear() {
    unlink();
    replace(new Interpreter(this, INITIAL_WORDS, INITIAL_WORDS));
    epoch++;
    size = 1;
    garbage = 0;
  }
}
