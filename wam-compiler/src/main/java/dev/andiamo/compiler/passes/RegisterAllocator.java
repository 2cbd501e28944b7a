package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.IntSet;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Register allocation for one clause. A variable stays in the X register where it first appeared
 * until a call or choice point would lose it. Only then does it get a Y slot, and only then is the
 * environment allocated, so a path without calls has none.
 */
final class RegisterAllocator {
  /** Where the variables are at one point of the code. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record State(IntSet held, int[] registers, IntSet saved, BitSet taken, boolean framed) {}

  /** Recycling looks at every variable in a register, so it waits for a goal to each so many. */
  private static final int RECYCLED_A_GOAL = 64;

  private final Assembler code;
  private final VariableUses variables;
  private final int firstTemporary;
  private final int[] slotOf;
  private final List<Integer> allocations = new ArrayList<>();
  private final BitSet pinned = new BitSet();
  private int slots;

  /** The variables that are in X registers; and by number, which register each of those is in. */
  private IntSet held = IntSet.EMPTY;

  private final int[] registerOf;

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
    this.registerOf = new int[variables.count()];
    Arrays.fill(slotOf, -1);
  }

  boolean isSeen(Var variable) {
    int number = variables.number(variable);
    return saved.contains(number) || held.contains(number);
  }

  IntSet unseen(IntSet among) {
    return among.difference(saved).difference(held);
  }

  /** How many variables are in X registers. */
  int held() {
    return held.size();
  }

  IntSet seen() {
    return saved.union(held);
  }

  /** Where a variable is; one that has not been seen is created first. */
  Reg home(Var variable) {
    int number = variables.number(variable);
    if (held.contains(number)) {
      return Reg.x(registerOf[number]);
    } else if (saved.contains(number)) {
      return Reg.y(slotOf[number]);
    }
    Reg fresh = temporary();
    code.emit(Opcode.PUT_VARIABLE, fresh);
    hold(number, fresh);
    return fresh;
  }

  /** Notes that a variable's value is the one in {@code reg}. */
  void define(Var variable, Reg reg) {
    Reg home = reg;
    if (reg.permanent()) {
      home = temporary();
      code.emit(Opcode.PUT_VALUE, home, reg);
    }
    hold(variables.number(variable), home);
  }

  private void hold(int number, Reg reg) {
    held = held.with(number);
    registerOf[number] = reg.index();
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
    for (int number : held.members()) {
      if (registerOf[number] != register) {
        continue;
      }
      if (!needed.contains(number) || saved.contains(number)) {
        held = held.without(number);
        continue;
      }
      if (refuge == null) {
        refuge = temporary();
        code.emit(Opcode.PUT_VALUE, refuge, Reg.x(register));
      }
      hold(number, refuge);
    }
  }

  /** Frees the registers of variables that are not live. */
  void recycle(IntSet live) {
    if (held.size() > ++goalsUnrecycled * RECYCLED_A_GOAL) {
      return;
    }
    goalsUnrecycled = 0;
    searchFrom = 0;
    taken.clear();
    taken.or(pinned);
    held = held.intersection(live);
    for (int number : held.members()) {
      taken.set(registerOf[number]);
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
    for (int number : held.intersection(live).difference(saved).members()) {
      code.emit(Opcode.PUT_VALUE, Reg.y(slot(variables.get(number))), Reg.x(registerOf[number]));
      saved = saved.with(number);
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
    held = IntSet.EMPTY;
    searchFrom = 0;
    taken.clear();
  }

  State state() {
    int[] registers = held.members();
    for (int i = 0; i < registers.length; i++) {
      registers[i] = registerOf[registers[i]];
    }
    return new State(held, registers, saved, (BitSet) taken.clone(), code.framed);
  }

  void restore(State state) {
    held = state.held();
    int[] members = held.members();
    for (int i = 0; i < members.length; i++) {
      registerOf[members[i]] = state.registers()[i];
    }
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
