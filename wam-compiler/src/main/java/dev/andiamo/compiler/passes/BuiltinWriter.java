package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Takes a built-in goal that is compiled in line, and gives its instructions. */
final class BuiltinWriter {
  private final Assembler code;
  private final RegisterAllocator registers;
  private final TermCompiler terms;

  BuiltinWriter(Assembler code, RegisterAllocator registers, TermCompiler terms) {
    this.code = code;
    this.registers = registers;
    this.terms = terms;
  }

  void test(Goal.Test test) {
    boolean arithmetic = test.condition().family == Condition.Family.ARITHMETIC;
    List<Operand> operands = new ArrayList<>();
    for (Term arg : test.args()) {
      operands.add(arithmetic ? terms.expression(arg) : terms.value(arg));
    }
    Detail check = new Detail.Check(test.condition(), test.steers());
    code.emit(arithmetic ? Opcode.COMPARE : Opcode.TEST, operands, check);
  }

  /** Writes the tests of a CGE as one instruction, if they are one comparison, and says so. */
  boolean steer(Goal.If tests) {
    List<Goal> checks = tests.condition().conjuncts();
    if (checks.size() != 2
        || !(checks.get(1) instanceof Goal.Test test && test.steers())
        || test.condition().family != Condition.Family.ARITHMETIC) {
      return false;
    }
    Operand left = terms.expression(test.args().get(0));
    Operand right = terms.expression(test.args().get(1));
    Reg outcome = registers.temporary();
    int undecided = code.newLabel();
    code.emit(Opcode.PUT_CONSTANT, outcome, new Operand.Constant(Atom.FAIL));
    code.emitTo(undecided, Opcode.TEST, List.of(), new Detail.Check(Condition.SHARING, true));
    code.emitTo(
        undecided,
        Opcode.STEER,
        List.of(outcome, left, right),
        new Detail.Check(test.condition(), true));
    code.place(undecided);
    terms.get(outcome, ((Goal.Inline) tests.then()).args().get(0));
    return true;
  }

  void inline(Goal.Inline goal) {
    List<Term> args = goal.args();
    switch (goal.builtin()) {
      case UNIFY -> unify(args.get(0), args.get(1));
      case IS -> compute(Opcode.EVALUATE, args.get(0), terms.expression(args.get(1)));
      case ARG ->
          compute(Opcode.ARG, args.get(2), terms.value(args.get(0)), terms.value(args.get(1)));
      case FUNCTOR -> functor(args.get(0), args.get(1), args.get(2));
      case COMPARE -> {
        // A given order is an operand only so that it is checked.
        Operand order = input(args.get(0));
        compute(
            Opcode.ORDER, args.get(0), terms.value(args.get(1)), terms.value(args.get(2)), order);
      }
    }
  }

  /** Whether a built-in may bind a variable that exists before it. */
  boolean mayBind(Goal goal, Set<Var> local) {
    if (!(goal instanceof Goal.Inline inline)) {
      return false;
    }
    Term result = inline.args().get(inline.builtin() == Goal.Builtin.ARG ? 2 : 0);
    boolean defines =
        inline.builtin() != Goal.Builtin.FUNCTOR
            && inline.builtin() != Goal.Builtin.UNIFY
            && result instanceof Var variable
            && !registers.isSeen(variable)
            && !local.contains(variable);
    for (Term arg : inline.args()) {
      local.addAll(VariableUses.occurrences(arg));
    }
    return !defines;
  }

  private void unify(Term left, Term right) {
    boolean swap = isUnseen(left) || (right instanceof Var && !(left instanceof Var));
    if (swap && !isUnseen(right)) {
      terms.get(terms.register(right), left);
    } else {
      terms.get(terms.register(left), right);
    }
  }

  private void compute(Opcode opcode, Term result, Operand... inputs) {
    Reg value = registers.temporary();
    List<Operand> operands = new ArrayList<>(List.of(value));
    operands.addAll(List.of(inputs));
    code.emit(opcode, operands, null);
    terms.get(value, result);
  }

  private void functor(Term term, Term name, Term arity) {
    Operand subject = terms.value(term);
    Operand givenName = input(name);
    Operand givenArity = input(arity);
    Reg nameValue = registers.temporary();
    Reg arityValue = registers.temporary();
    code.emit(Opcode.FUNCTOR, nameValue, arityValue, subject, givenName, givenArity);
    terms.get(nameValue, name);
    terms.get(arityValue, arity);
  }

  /** An argument that is usually an output: no variable is made just to pass it. */
  private Operand input(Term term) {
    return isUnseen(term) ? new Operand.Unused() : terms.value(term);
  }

  private boolean isUnseen(Term term) {
    return term instanceof Var variable && !registers.isSeen(variable);
  }
}
