package dev.andiamo.compiler.code;

import dev.andiamo.compiler.term.Term;
import java.util.List;

/** An operand. Within a {@link Compound}, each kind is one of the WAM's unify instructions. */
public sealed interface Operand {
  /** An X register, or if permanent a Y slot of the environment: unify_value. */
  record Reg(int index, boolean permanent) implements Operand {
    public static Reg x(int index) {
      return new Reg(index, false);
    }

    public static Reg y(int index) {
      return new Reg(index, true);
    }
  }

  /** The first occurrence of a variable, which goes to an X register: unify_variable. */
  record Fresh(int register) implements Operand {}

  /** A variable that occurs nowhere else: unify_void. */
  record Unused() implements Operand {}

  /** A term that shares no variable with the rest of its clause: unify_constant. */
  record Constant(Term term) implements Operand {}

  /** A structure, or an arithmetic expression, of bounded size. */
  record Compound(String name, List<Operand> args) implements Operand {}
}
