package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.IntSet;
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
final class RegisterAllocator {
  /** Where the variables are at one point of the code. */
  record State(Map<Integer, Integer> inRegister, IntSet saved, BitSet taken, boolean framed) {}

  /** Recycling looks at every variable in a register, so it waits for a goal to each so many. */
  private static final int RECYCLED_A_GOAL = 64;

  private final Assembler code;
  private final VariableUses variables;
  private final int firstTemporary;
  private final int[] slotOf;
  private final List<Integer> allocations = new ArrayList<>();
  private final BitSet pinned = new BitSet();
  private int slots;
  private Map<Integer, Integer> inRegister = new HashMap<>();
  private IntSet saved = IntSet.EMPTY;
  private BitSet taken = new BitSet();

  /** No register below this is free. */
  private int searchFrom;

  private int goalsUnrecycled;

  RegisterAllocator(Assembler code, VariableUses variables, int firstTemporary) {
    this.code = code;
    this.variables = variables;
    this.firstTemporary = firstTemporary;
    this.slotOf = new int[variables.count()];
    Arrays.fill(slotOf, -1);
  }

  boolean isSeen(Var variable) {
    int number = variables.number(variable);
    return saved.contains(number) || inRegister.containsKey(number);
  }

  IntSet unseen(IntSet among) {
    IntSet unseen = among.difference(saved);
    for (int number : unseen.members()) {
      unseen = inRegister.containsKey(number) ? unseen.without(number) : unseen;
    }
    return unseen;
  }

  /** How many variables are in X registers. */
  int held() {
    return inRegister.size();
  }

  IntSet seen() {
    IntSet seen = saved;
    for (int number : inRegister.keySet()) {
      seen = seen.with(number);
    }
    return seen;
  }

  /** Where a variable is; one that has not been seen is created first. */
  Reg home(Var variable) {
    int number = variables.number(variable);
    Integer register = inRegister.get(number);
    if (register != null) {
      return Reg.x(register);
    } else if (saved.contains(number)) {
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
    saved = saved.with(variables.number(variable));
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
    int register = taken.nextClearBit(Math.max(firstTemporary, searchFrom));
    searchFrom = register;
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
  void vacate(int register, IntSet needed) {
    Reg refuge = null;
    for (Map.Entry<Integer, Integer> entry : new ArrayList<>(inRegister.entrySet())) {
      int number = entry.getKey();
      if (entry.getValue() != register) {
        continue;
      }
      if (!needed.contains(number) || saved.contains(number)) {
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
  void recycle(IntSet live) {
    if (inRegister.size() > ++goalsUnrecycled * RECYCLED_A_GOAL) {
      return;
    }
    goalsUnrecycled = 0;
    searchFrom = 0;
    taken.clear();
    taken.or(pinned);
    inRegister.keySet().removeIf(number -> !live.contains(number));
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
  void save(IntSet live) {
    allocate();
    List<Integer> numbers = new ArrayList<>(inRegister.keySet());
    numbers.sort(null);
    for (int number : numbers) {
      if (live.contains(number) && !saved.contains(number)) {
        Var variable = variables.get(number);
        code.emit(Opcode.PUT_VALUE, Reg.y(slot(variable)), home(variable));
        saved = saved.with(number);
      }
    }
  }

  /** Creates those of the variables that have not been seen. */
  void create(IntSet wanted) {
    for (int n : unseen(wanted).members()) {
      home(variables.get(n));
    }
  }

  /** After a call, only the environment is left. */
  void forgetRegisters() {
    // Clearing a table that was once large takes as long as it did then.
    inRegister = new HashMap<>();
    searchFrom = 0;
    taken.clear();
  }

  State state() {
    return new State(new HashMap<>(inRegister), saved, (BitSet) taken.clone(), code.framed);
  }

  void restore(State state) {
    inRegister = new HashMap<>(state.inRegister());
    saved = state.saved();
    searchFrom = 0;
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
