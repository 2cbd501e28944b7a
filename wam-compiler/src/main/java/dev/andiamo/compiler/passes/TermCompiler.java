package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes the terms of a clause, and gives the get and put instructions that match or build them. */
final class TermCompiler {
  /** A term of more cells is copied from a template. This also bounds the recursion here. */
  static final int LARGE = 96;

  /**
   * But up to so many it is written out if it is shallow and has variables, as the feature
   * structures of a grammar are. Those are mostly matched, which needs no copy.
   */
  static final int WIDE = 512;

  private static final int SHALLOW = 16;

  /** The cells of such terms in one clause. */
  private static final int MAX_WIDE_CELLS = 4096;

  /** Copying a ground term beats building it from about this many cells. */
  private static final int WORTH_COPYING = 16;

  /** Each level of a matched structure has code for both modes, so deeper ones are split off. */
  private static final int MAX_MATCH_DEPTH = 3;

  private record Deferred(Reg reg, Term term) {}

  private final Assembler code;
  private final VariableUses variables;
  private final RegisterAllocator registers;
  private int wideCells;

  TermCompiler(Assembler code, VariableUses variables, RegisterAllocator registers) {
    this.code = code;
    this.variables = variables;
    this.registers = registers;
  }

  /** Unifies the value in {@code reg} with a term. */
  void get(Reg reg, Term term) {
    if (term instanceof Var variable && !registers.isSeen(variable)) {
      registers.define(variable, reg);
    } else if (term instanceof Struct struct && isWrittenOut(struct)) {
      List<Deferred> deferred = new ArrayList<>();
      code.emit(Opcode.GET_STRUCTURE, reg, pattern(struct, MAX_MATCH_DEPTH, deferred));
      for (Deferred part : deferred) {
        get(part.reg(), part.term());
      }
    } else if (term instanceof Var || term instanceof Struct) {
      code.emit(Opcode.GET_VALUE, reg, register(term));
    } else {
      code.emit(Opcode.GET_CONSTANT, reg, new Operand.Constant(term));
    }
  }

  /** Loads a term into an X register. */
  void put(Reg target, Term term) {
    if (term instanceof Var variable) {
      putVariable(target, variable);
    } else if (!(term instanceof Struct struct)) {
      code.emit(Opcode.PUT_CONSTANT, target, new Operand.Constant(term));
    } else if (!isWrittenOut(struct) || (room(struct, WORTH_COPYING) < 0 && isGround(struct))) {
      putTemplate(target, struct);
    } else {
      code.emit(Opcode.PUT_STRUCTURE, target, pattern(struct, LARGE, new ArrayList<>()));
    }
  }

  /** Counts a wide term against the clause's share. */
  private boolean isWrittenOut(Struct term) {
    int cells = WIDE - room(term, WIDE);
    if (cells <= LARGE) {
      return true;
    } else if (cells > WIDE
        || wideCells > MAX_WIDE_CELLS
        || depth(term) > SHALLOW
        || isGround(term)) {
      return false;
    }
    wideCells += cells;
    return true;
  }

  /** A register that holds the term. */
  Reg register(Term term) {
    if (term instanceof Var variable) {
      return registers.home(variable);
    }
    Reg reg = registers.temporary();
    put(reg, term);
    return reg;
  }

  /** The term as a register or an atomic constant. */
  Operand value(Term term) {
    return term instanceof Var || term instanceof Struct
        ? register(term)
        : new Operand.Constant(term);
  }

  /** The term as an arithmetic expression. */
  Operand expression(Term term) {
    if (!(term instanceof Struct struct) || room(struct, LARGE) < 0) {
      return value(term);
    }
    List<Operand> args = new ArrayList<>();
    for (int i = 0; i < struct.arity(); i++) {
      args.add(expression(struct.arg(i)));
    }
    return new Operand.Compound(struct.name(), args);
  }

  private void putVariable(Reg target, Var variable) {
    if (!registers.isSeen(variable)) {
      code.emit(Opcode.PUT_VARIABLE, target);
      registers.define(variable, target);
      return;
    }
    Reg home = registers.home(variable);
    if (home.permanent() || home.index() != target.index()) {
      code.emit(Opcode.PUT_VALUE, target, home);
    }
  }

  /** The template holds the term beside the variables that it shares, which are then matched. */
  private void putTemplate(Reg target, Struct term) {
    Map<Var, Integer> inside = new LinkedHashMap<>();
    for (Var variable : VariableUses.occurrences(term)) {
      inside.put(variable, inside.getOrDefault(variable, 0) + 1);
    }
    List<Term> parts = new ArrayList<>(List.of(term));
    for (Map.Entry<Var, Integer> entry : inside.entrySet()) {
      if (entry.getValue() < variables.occurrences(entry.getKey())) {
        parts.add(entry.getKey());
      }
    }
    if (parts.size() == 1) {
      code.emit(Opcode.PUT_CONSTANT, target, new Operand.Constant(term));
      return;
    }
    Struct template = new Struct("$template", parts.toArray(new Term[0]));
    Reg copy = registers.temporary();
    Reg whole = registers.temporary();
    code.emit(Opcode.PUT_CONSTANT, copy, new Operand.Constant(template));
    List<Operand> args = new ArrayList<>(List.of(new Operand.Fresh(whole.index())));
    for (Term shared : parts.subList(1, parts.size())) {
      args.add(occurrence((Var) shared));
    }
    code.emit(Opcode.GET_STRUCTURE, copy, new Operand.Compound(template.name(), args));
    code.emit(Opcode.PUT_VALUE, target, whole);
  }

  private Operand pattern(Struct struct, int depth, List<Deferred> deferred) {
    List<Operand> args = new ArrayList<>();
    for (int i = 0; i < struct.arity(); i++) {
      Term arg = struct.arg(i);
      if (arg instanceof Var variable) {
        args.add(occurrence(variable));
      } else if (!(arg instanceof Struct inner)) {
        args.add(new Operand.Constant(arg));
      } else if (depth > 1) {
        args.add(pattern(inner, depth - 1, deferred));
      } else {
        Reg reg = registers.temporary();
        deferred.add(new Deferred(reg, inner));
        args.add(new Operand.Fresh(reg.index()));
      }
    }
    return new Operand.Compound(struct.name(), args);
  }

  private Operand occurrence(Var variable) {
    if (registers.isSeen(variable)) {
      return registers.home(variable);
    } else if (variables.occurrences(variable) == 1) {
      return new Operand.Unused();
    }
    Reg reg = registers.temporary();
    registers.define(variable, reg);
    return new Operand.Fresh(reg.index());
  }

  /** What is left of a budget of cells after the term; negative as soon as it runs out. */
  static int room(Term term, int budget) {
    if (!(term instanceof Struct struct)) {
      return budget;
    }
    int left = budget - struct.arity() - 1;
    for (int i = 0; i < struct.arity() && left >= 0; i++) {
      left = room(struct.arg(i), left);
    }
    return left;
  }

  private static int depth(Term term) {
    if (!(term instanceof Struct struct)) {
      return 0;
    }
    int deepest = 0;
    for (int i = 0; i < struct.arity(); i++) {
      deepest = Math.max(deepest, depth(struct.arg(i)));
    }
    return deepest + 1;
  }

  private static boolean isGround(Term term) {
    if (term instanceof Struct struct) {
      for (int i = 0; i < struct.arity(); i++) {
        if (!isGround(struct.arg(i))) {
          return false;
        }
      }
    }
    return !(term instanceof Var);
  }
}
