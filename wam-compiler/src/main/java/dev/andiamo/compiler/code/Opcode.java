package dev.andiamo.compiler.code;

/**
 * The instruction set. Each line gives the operands and the meaning; the first {@link #outputs}
 * operands are written and the others read.
 *
 * <p>Every instruction can be abandoned and run again from its start. That is how a task suspends
 * in the middle of a clause, and why a structure and its unify instructions are one instruction.
 */
public enum Opcode {
  /** Candidates: poll, then make every clause a candidate. */
  ENTER(1, Flow.NEXT),
  /** Candidates, Ai: drop the candidates that cannot match the principal functor of Ai. */
  SWITCH_ON_TERM(0, Flow.NEXT),
  /** Candidates, Ai...: drop a candidate whose first comparison is already false. */
  FILTER(0, Flow.NEXT),
  /** Candidates: take out the first and jump to it, or backtrack if there is none. */
  TRY(0, Flow.END),
  /** Pop the choice point of NECK into the arguments and candidates, and go to the TRY. */
  RETRY(0, Flow.END),
  /** [Candidates]: trail every binding from here on, unless no candidate is left. */
  GUARD(0, Flow.NEXT),
  /** [Candidates]: end the guard and keep its bindings. */
  COMMIT(0, Flow.NEXT),
  /** Candidates, Ai...: if any is left, push a choice point as of the start of the clause. */
  NECK(0, Flow.NEXT),

  /** Vn, Constant: unify. */
  GET_CONSTANT(0, Flow.TEST),
  /** Vn, Compound: match the structure, or build it and bind Vn. */
  GET_STRUCTURE(0, Flow.TEST),
  /** Vn, Vm: unify. */
  GET_VALUE(0, Flow.TEST),
  /** Vn: a new variable, on the heap. */
  PUT_VARIABLE(1, Flow.NEXT),
  /** Vn, Vm: copy Vm. */
  PUT_VALUE(1, Flow.NEXT),
  /** Vn, Constant: load the constant. */
  PUT_CONSTANT(1, Flow.NEXT),
  /** Vn, Compound: build the structure. */
  PUT_STRUCTURE(1, Flow.NEXT),

  /** Push an environment. */
  ALLOCATE(0, Flow.NEXT),
  /** Pop the environment. */
  DEALLOCATE(0, Flow.NEXT),
  /** Ai...: call the callee and come back to the next instruction. */
  CALL(0, Flow.NEXT),
  /** Ai...: last call. */
  EXECUTE(0, Flow.END),
  /** Go to the continuation. */
  PROCEED(0, Flow.END),
  /** Go to the target. */
  JUMP(0, Flow.GOTO),
  /** Fail. */
  FAIL(0, Flow.GOTO),

  /** Vn: the height of the control stack, for a later cut. */
  GET_LEVEL(1, Flow.NEXT),
  /** Vn: remove the choice points above this level. */
  CUT(0, Flow.NEXT),
  /** Vn: disable the choice point at this level and keep the newer ones. */
  SOFT_CUT(0, Flow.NEXT),
  /** Push a choice point whose alternative is the target. */
  TRY_ELSE(0, Flow.TEST),
  /** Pop the choice point of TRY_ELSE. */
  TRUST_ELSE(0, Flow.NEXT),

  /** Terms...: fail unless the condition holds. Binds nothing. */
  TEST(0, Flow.TEST),
  /** Expression, Expression: fail unless the values satisfy the condition. */
  COMPARE(0, Flow.TEST),
  /** Xn, Expression, Expression: whether a CGE's only test holds, with no branch to mispredict. */
  STEER(1, Flow.TEST),
  /** Xn, Expression: its value. */
  EVALUATE(1, Flow.NEXT),
  /** Xn, Index, Term: that argument. */
  ARG(1, Flow.TEST),
  /** Xn, Xm, Term, Name, Arity: the name and arity of Term, which is built if it is unbound. */
  FUNCTOR(2, Flow.NEXT),
  /** Xn, Term, Term, Order: their standard order, as an atom. Order is only checked. */
  ORDER(1, Flow.NEXT),

  /** Yn: the goal frame of {@code &}. Its right goal waits, and may be handed over, until JOIN. */
  FORK(1, Flow.NEXT),
  /** Yn, Vm: a cut in the left goal has lowered the goal frame's level to Vm. */
  REFORK(0, Flow.NEXT),
  /** Yn, Ym...: go on into the right goal; or, if it was handed over, join it at the target. */
  JOIN(0, Flow.TEST),
  /**
   * Vn...: the rest of the clause, in which these are live, may have been handed over. No compiler
   * emits it.
   */
  MEET(0, Flow.END);

  /** Where control may go: the next instruction, that or the target, the target, or neither. */
  public enum Flow {
    NEXT,
    TEST,
    GOTO,
    END
  }

  /** What the analyses of whole programs need to know of an instruction. */
  public enum Role {
    CALLS,
    PUSHES_CHOICE,
    OTHER
  }

  public final int outputs;
  public final Flow flow;

  Opcode(int outputs, Flow flow) {
    this.outputs = outputs;
    this.flow = flow;
  }

  public Role role() {
    return switch (this) {
      case CALL, EXECUTE -> Role.CALLS;
      case NECK, TRY_ELSE -> Role.PUSHES_CHOICE;
      case ENTER,
          SWITCH_ON_TERM,
          FILTER,
          TRY,
          RETRY,
          GUARD,
          COMMIT,
          GET_CONSTANT,
          GET_STRUCTURE,
          GET_VALUE,
          PUT_VARIABLE,
          PUT_VALUE,
          PUT_CONSTANT,
          PUT_STRUCTURE,
          ALLOCATE,
          DEALLOCATE,
          PROCEED,
          JUMP,
          FAIL,
          GET_LEVEL,
          CUT,
          SOFT_CUT,
          TRUST_ELSE,
          TEST,
          COMPARE,
          STEER,
          EVALUATE,
          ARG,
          FUNCTOR,
          ORDER,
          FORK,
          REFORK,
          JOIN,
          MEET ->
          Role.OTHER;
    };
  }
}
