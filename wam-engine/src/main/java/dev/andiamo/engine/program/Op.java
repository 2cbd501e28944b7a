package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Frame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@link Instruction} linked to one machine. Both tiers work from these. */
public final class Op {
  private static final int[] NO_STARTS = {};

  public final Opcode opcode;
  public final Arg[] args;
  public final int target;
  public final int guard;
  public final boolean framed;

  /** Whether it is a test of a CGE. */
  public final boolean steers;

  /** Whether the goals that have been woken run after it. */
  public final boolean wakes;

  /** ALLOCATE: the cells of the environment. */
  public final int frameCells;

  /** TRY: where each clause starts. */
  public final int[] starts;

  /** Whether the interpreter has evaluated a float here. Only a hint, so agents may race on it. */
  public boolean hasMetFloat;

  private final @Nullable Condition condition;
  private final @Nullable Link link;
  private final @Nullable SwitchTable table;
  private final @Nullable Filter filter;

  /** A FORK gets that of its JOIN. */
  @Nullable ForkSite site;

  Op(Instruction instruction, int pc, Unit unit, PrologModule module) {
    Constants constants = module.program().constants();
    opcode = instruction.opcode();
    wakes = unit.wam.wakes().after().get(pc);
    target = instruction.target();
    guard = instruction.guard();
    framed = instruction.framed();
    args = new Arg[instruction.operands().size()];
    boolean arithmetic =
        opcode == Opcode.EVALUATE || opcode == Opcode.COMPARE || opcode == Opcode.STEER;
    for (int i = 0; i < args.length; i++) {
      args[i] = Arg.link(instruction.operands().get(i), constants, arithmetic);
    }
    Detail detail = instruction.detail();
    steers = detail instanceof Detail.Check check && check.steers();
    condition = detail instanceof Detail.Check check ? check.condition() : null;
    frameCells = detail instanceof Detail.Frame frame ? Frame.FIRST_SLOT + frame.slots() : 0;
    starts = detail instanceof Detail.Clauses clauses ? Unit.ints(clauses.starts()) : NO_STARTS;
    link = detail instanceof Detail.Callee callee ? link(callee, module) : null;
    table = detail instanceof Detail.Switch cases ? new SwitchTable(cases, constants) : null;
    filter = detail instanceof Detail.Filter test ? new Filter(test, constants) : null;
    site = detail instanceof Detail.Fork fork ? new ForkSite(fork, unit, pc, args[0].index) : null;
  }

  private static Link link(Detail.Callee callee, PrologModule module) {
    PrologModule from = callee.module() == null ? module : module.program().module(callee.module());
    return from.link(callee.name(), callee.arity());
  }

  public Condition condition() {
    return Objects.requireNonNull(condition);
  }

  public Link link() {
    return Objects.requireNonNull(link);
  }

  public SwitchTable table() {
    return Objects.requireNonNull(table);
  }

  public Filter filter() {
    return Objects.requireNonNull(filter);
  }

  public ForkSite site() {
    return Objects.requireNonNull(site);
  }
}
