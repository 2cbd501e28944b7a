package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Register allocation for one clause. A variable stays in the X register where it first appeared
 * until a call or choice point would lose it. Only then does it get a Y slot, and only then is the
 * environment allocated, so a path without calls has none.
 */
final class Registers {
  /** Where the variables are at one point of the code. */
  record State(Map<Integer, Integer> inRegister, BitSet saved, BitSet taken, boolean framed) {}

  private final Assembler code;
  private final Variables variables;
  private final int firstTemporary;
  private final int[] slotOf;
  private final List<Integer> allocations = new ArrayList<>();
  private final BitSet pinned = new BitSet();
  private int slots;
  private Map<Integer, Integer> inRegister = new HashMap<>();
  private BitSet saved = new BitSet();
  private BitSet taken = new BitSet();

  Registers(Assembler code, Variables variables, int firstTemporary) {
    this.code = code;
    this.variables = variables;
    this.firstTemporary = firstTemporary;
    this.slotOf = new int[variables.count()];
    Arrays.fill(slotOf, -1);
  }

  boolean isSeen(Var variable) {
    int number = variables.number(variable);
    return saved.get(number) || inRegister.containsKey(number);
  }

  /** Where a variable is; one that has not been seen is created first. */
  Reg home(Var variable) {
    int number = variables.number(variable);
    Integer register = inRegister.get(number);
    if (register != null) {
      return Reg.x(register);
    } else if (saved.get(number)) {
      return Reg.y(slotOf[number]);
    }
    Reg fresh = temporary();
    code.emit(Opcode.PUT_VARIABLE, fresh);
    inRegister.put(number, fresh.index());
    return fresh;
  }

  /** Notes that a variable's value is the one in {@code reg}. */
  void define(Var variable, Reg reg) {
    Reg home = reg;
    if (reg.permanent()) {
      home = temporary();
      code.emit(Opcode.PUT_VALUE, home, reg);
    }
    inRegister.put(variables.number(variable), home.index());
  }

  /** The slot of a variable that the next instruction writes straight into the environment. */
  Reg defineSlot(Var variable) {
    allocate();
    saved.set(variables.number(variable));
    return Reg.y(slot(variable));
  }

  int slot(Var variable) {
    int number = variables.number(variable);
    if (slotOf[number] < 0) {
      slotOf[number] = slots++;
    }
    return slotOf[number];
  }

  Reg temporary() {
    int register = taken.nextClearBit(firstTemporary);
    taken.set(register);
    code.reserve(register);
    return Reg.x(register);
  }

  /** A temporary that is not recycled until it is unpinned. */
  Reg pin() {
    Reg reg = temporary();
    pinned.set(reg.index());
    return reg;
  }

  void unpin(Reg reg) {
    pinned.clear(reg.index());
  }

  /** Before {@code register} is overwritten, moves out those of the variables that it holds. */
  void vacate(int register, BitSet needed) {
    Reg refuge = null;
    for (Map.Entry<Integer, Integer> entry : new ArrayList<>(inRegister.entrySet())) {
      int number = entry.getKey();
      if (entry.getValue() != register) {
        continue;
      }
      if (!needed.get(number) || saved.get(number)) {
        inRegister.remove(number);
        continue;
      }
      if (refuge == null) {
        refuge = temporary();
        code.emit(Opcode.PUT_VALUE, refuge, Reg.x(register));
      }
      inRegister.put(number, refuge.index());
    }
  }

  /** Frees the registers of variables that are not live. */
  void recycle(BitSet live) {
    taken.clear();
    taken.or(pinned);
    inRegister.keySet().removeIf(number -> !live.get(number));
    for (int register : inRegister.values()) {
      taken.set(register);
    }
  }

  void allocate() {
    if (!code.framed) {
      allocations.add(code.here());
      code.emit(Opcode.ALLOCATE);
      code.framed = true;
    }
  }

  void deallocate() {
    if (code.framed) {
      code.emit(Opcode.DEALLOCATE);
      code.framed = false;
    }
  }

  /** Puts those of the live variables that have been seen into the environment. */
  void save(BitSet live) {
    allocate();
    List<Integer> numbers = new ArrayList<>(inRegister.keySet());
    numbers.sort(null);
    for (int number : numbers) {
      if (live.get(number) && !saved.get(number)) {
        Var variable = variables.get(number);
        code.emit(Opcode.PUT_VALUE, Reg.y(slot(variable)), home(variable));
        saved.set(number);
      }
    }
  }

  /** Creates those of the variables that have not been seen. */
  void create(BitSet wanted) {
    for (int n = wanted.nextSetBit(0); n >= 0; n = wanted.nextSetBit(n + 1)) {
      home(variables.get(n));
    }
  }

  /** After a call, only the environment is left. */
  void forgetRegisters() {
    inRegister.clear();
    taken.clear();
  }

  State state() {
    return new State(
        new HashMap<>(inRegister), (BitSet) saved.clone(), (BitSet) taken.clone(), code.framed);
  }

  void restore(State state) {
    inRegister = new HashMap<>(state.inRegister());
    saved = (BitSet) state.saved().clone();
    taken = (BitSet) state.taken().clone();
    code.framed = state.framed();
  }

  /** The size of the environment is known only at the end of the clause. */
  void finish() {
    for (int index : allocations) {
      code.patch(index, new Detail.Frame(slots));
    }
  }
}
