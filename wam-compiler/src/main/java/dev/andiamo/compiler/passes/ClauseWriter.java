package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.IntSet;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Takes one clause, and gives its instructions.
 *
 * <p>A goal is written with the set of variables that are live after it. One in last position ends
 * the clause itself, so its branches never meet again.
 */
final class ClauseWriter {
  /** A fork whose left goal is being written, and the levels that existed before it. */
  private record OpenFork(Reg frame, IntSet before) {}

  /** Work for each variable in each branch would be quadratic, so more than this are set aside. */
  private static final int MANY_VARIABLES = 64;

  private final Assembler code;
  private final NormalClause clause;
  private final VariableUses variables;
  private final RegisterAllocator registers;
  private final TermCompiler terms;
  private final BuiltinWriter builtins;
  private final List<OpenFork> openForks = new ArrayList<>();
  private final IdentityHashMap<Goal, Boolean> needsEnvironment = new IdentityHashMap<>(2);

  /** How many of the open constructs have branches that meet without an environment. */
  private int meetingsInRegisters;

  ClauseWriter(Assembler code, NormalClause clause) {
    this.code = code;
    this.clause = clause;
    this.variables = new VariableUses(clause, code.checkpoint);
    int arguments = Math.max(clause.arguments().size() + 1, Goals.widestCall(clause.body));
    code.reserve(arguments);
    this.registers = new RegisterAllocator(code, variables, arguments);
    this.terms = new TermCompiler(code, variables, registers);
    this.builtins = new BuiltinWriter(code, registers, terms);
  }

  /** The head and the built-ins after it run first; a choice point is pushed only if they pass. */
  void write(boolean hasAlternatives) {
    List<Term> arguments = clause.arguments();
    List<Goal> goals = clause.body.conjuncts();
    int guardLength = clause.guardLength();
    Reg candidates = Reg.x(arguments.size());
    code.framed = false;
    code.origin = clause.origin;
    int start = code.here();
    List<Integer> matched = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Var variable && !registers.isSeen(variable)) {
        registers.define(variable, Reg.x(i));
      } else {
        matched.add(i);
      }
    }
    if (hasAlternatives) {
      code.onFailure = Instruction.NEXT_CLAUSE;
      if (!matched.isEmpty() || mayBind(goals.subList(0, guardLength))) {
        openGuard(List.of(candidates));
      }
    }
    for (int i : matched) {
      terms.get(Reg.x(i), arguments.get(i));
    }
    code.endBindings(start);
    for (Goal goal : goals.subList(0, guardLength)) {
      builtin(goal);
    }
    code.onFailure = Instruction.BACKTRACK;
    boolean commits = clause.commits();
    List<Goal> rest = goals.subList(guardLength + (commits ? 1 : 0), goals.size());
    if (!registers.isSeen(clause.level) && uses(rest, clause.level)) {
      getLevel(clause.level);
    }
    if (commits) {
      closeGuard(List.of(candidates));
    } else if (hasAlternatives) {
      code.emit(Opcode.NECK, firstRegisters(arguments.size() + 1), null);
      code.guard = -1;
    }
    code.endStretch(start, commits, Instruction.NEXT_CLAUSE);
    sequence(rest, IntSet.EMPTY, true);
    registers.finish();
  }

  private void goal(Goal goal, IntSet live, boolean last) {
    code.checkpoint.run();
    moveTo(goal);
    if (goal instanceof Goal.And and) {
      sequence(and.goals(), live, last);
    } else if (goal instanceof Goal.Call call) {
      call(call, live, last);
    } else if (goal instanceof Goal.If branch) {
      ifThenElse(branch, live, last);
    } else if (goal instanceof Goal.Or or) {
      or(or, live, last);
    } else if (goal instanceof Goal.Fork fork) {
      fork(fork, live, last);
    } else {
      if (goal instanceof Goal.Cut cut) {
        cut(cut.level());
      } else {
        builtin(goal);
      }
      if (last) {
        proceed();
      }
    }
  }

  private void sequence(List<Goal> goals, IntSet live, boolean last) {
    IntSet[] after = new IntSet[goals.size()];
    IntSet needed = live;
    for (int i = goals.size() - 1; i >= 0; i--) {
      after[i] = needed;
      needed = variables.with(needed, goals.get(i));
    }
    for (int i = 0; i < goals.size(); i++) {
      boolean isFinal = i == goals.size() - 1;
      goal(goals.get(i), after[i], last && isFinal);
      if (!isFinal) {
        registers.recycle(after[i]);
      }
    }
    if (last && goals.isEmpty()) {
      proceed();
    }
  }

  private void moveTo(Goal goal) {
    if (code.origin != null) {
      code.origin = clause.origins.getOrDefault(goal, code.origin);
    }
  }

  private void builtin(Goal goal) {
    moveTo(goal);
    if (goal instanceof Goal.Test test) {
      builtins.test(test);
    } else if (goal instanceof Goal.Inline inline) {
      int start = code.here();
      builtins.inline(inline);
      code.endBindings(start);
    } else {
      code.emit(Opcode.FAIL);
    }
  }

  private void proceed() {
    registers.deallocate();
    code.emit(Opcode.PROCEED);
  }

  private void call(Goal.Call call, IntSet live, boolean last) {
    List<Term> args = call.args();
    if (!last) {
      registers.save(live);
    }
    IntSet[] needed = new IntSet[args.size()];
    IntSet later = live;
    for (int i = args.size() - 1; i >= 0; i--) {
      later = variables.with(later, args.get(i));
      needed[i] = later;
    }
    for (int i = 0; i < args.size(); i++) {
      if (!isAlreadyIn(args.get(i), i)) {
        registers.vacate(i, needed[i]);
        terms.put(Reg.x(i), args.get(i));
      }
    }
    if (last) {
      registers.deallocate();
    } else {
      registers.save(live);
    }
    code.emit(last ? Opcode.EXECUTE : Opcode.CALL, firstRegisters(args.size()), call.callee());
    registers.forgetRegisters();
  }

  private boolean isAlreadyIn(Term term, int register) {
    if (term instanceof Var variable && registers.isSeen(variable)) {
      Reg home = registers.home(variable);
      return !home.permanent() && home.index() == register;
    }
    return false;
  }

  private void cut(Var level) {
    code.emit(Opcode.CUT, registers.home(level));
    for (OpenFork fork : openForks) {
      if (fork.before().contains(variables.number(level))) {
        code.emit(Opcode.REFORK, fork.frame(), registers.home(level));
      }
    }
  }

  private void getLevel(Var level) {
    Reg reg = registers.temporary();
    code.emit(Opcode.GET_LEVEL, reg);
    registers.define(level, reg);
  }

  private void or(Goal.Or or, IntSet live, boolean last) {
    Meeting meeting = new Meeting(or, live, last, true);
    int second = code.newLabel();
    RegisterAllocator.State retried = tryElse(second, variables.with(live, or.second()));
    meeting.branch(or.first(), false);
    trustElse(second, retried);
    meeting.branch(or.second(), true);
  }

  private void ifThenElse(Goal.If branch, IntSet live, boolean last) {
    Goal condition = branch.condition();
    if (builtins.steer(branch)) {
      sequence(List.of(), live, last);
      return;
    }
    boolean inline = Goals.isInlineCondition(condition, branch.soft());
    Meeting meeting =
        new Meeting(branch, live, last, !last && Goals.needsEnvironment(branch, needsEnvironment));
    int otherwise = code.newLabel();
    if (inline) {
      RegisterAllocator.State before = registers.state();
      int start = code.here();
      if (mayBind(condition.conjuncts())) {
        openGuard(List.of());
      }
      test(condition, otherwise);
      closeGuard(List.of());
      code.endStretch(start, true, otherwise);
      meeting.branch(branch.then(), false);
      code.place(otherwise);
      registers.restore(before);
    } else {
      getLevel(branch.outer());
      RegisterAllocator.State retried =
          tryElse(otherwise, variables.with(live, branch.otherwise()));
      if (variables.occurrences(branch.local()) > 1) {
        getLevel(branch.local());
      }
      IntSet needed = variables.with(live, branch.then()).with(variables.number(branch.outer()));
      goal(condition, needed, false);
      code.emit(branch.soft() ? Opcode.SOFT_CUT : Opcode.CUT, registers.home(branch.outer()));
      meeting.branch(branch.then(), false);
      trustElse(otherwise, retried);
    }
    meeting.branch(branch.otherwise(), true);
  }

  /** Writes an inline condition that goes to {@code otherwise} when it is false. */
  private void test(Goal condition, int otherwise) {
    for (Goal goal : condition.conjuncts()) {
      if (goal instanceof Goal.Or || goal instanceof Goal.If) {
        registers.create(Goals.termVariables(goal, variables));
        int second = code.newLabel();
        int passed = code.newLabel();
        if (goal instanceof Goal.If branch) {
          test(branch.condition(), second);
          test(branch.then(), otherwise);
        } else {
          test(((Goal.Or) goal).first(), second);
        }
        code.jump(passed);
        code.place(second);
        test(goal instanceof Goal.If b ? b.otherwise() : ((Goal.Or) goal).second(), otherwise);
        code.place(passed);
      } else {
        code.onFailure = otherwise;
        builtin(goal);
        code.onFailure = Instruction.BACKTRACK;
      }
    }
  }

  private RegisterAllocator.State tryElse(int label, IntSet live) {
    registers.save(live);
    code.emitTo(label, Opcode.TRY_ELSE, List.of(), null);
    return registers.state();
  }

  private void trustElse(int label, RegisterAllocator.State state) {
    code.place(label);
    registers.restore(state);
    registers.forgetRegisters();
    code.emit(Opcode.TRUST_ELSE);
  }

  /**
   * A fork is its two goals in sequence, with a goal frame. While the left one runs, all that the
   * right one shares with the rest of the clause exists and is in the environment.
   */
  private void fork(Goal.Fork fork, IntSet live, boolean last) {
    if (!Goals.calls(fork.left())
        || fork.right().conjuncts().isEmpty()
        || cutsThroughOpenFork(fork.right())) {
      sequence(List.of(fork.left(), fork.right()), live, last);
      return;
    }
    IntSet before = registers.seen();
    IntSet shared =
        variables.with(live, fork.left()).union(before).intersection(variables.uses(fork.right()));
    registers.create(shared);
    IntSet waiting = live.union(shared);
    Var condition = fork.condition();
    if (condition != null) {
      waiting = waiting.with(variables.number(condition));
    }
    registers.save(waiting);
    Reg frame = registers.defineSlot(fork.frame());
    int start = code.here();
    code.emit(Opcode.FORK, frame);
    openForks.add(new OpenFork(frame, before));
    goal(fork.left(), waiting, false);
    openForks.remove(openForks.size() - 1);
    registers.save(live);

    moveTo(fork);
    Detail.Fork site = site(fork, start, shared);
    List<Operand> operands = new ArrayList<>(List.of(frame));
    for (int slot : site.arguments()) {
      operands.add(Reg.y(slot));
    }
    if (condition != null) {
      operands.add(Reg.y(site.condition()));
    }
    int joined = code.newLabel();
    code.emitTo(joined, Opcode.JOIN, operands, site);
    RegisterAllocator.State atJoin = registers.state();
    goal(fork.right(), live, last);
    code.place(joined);
    registers.restore(atJoin);
    registers.forgetRegisters();
    if (last) {
      proceed();
    }
  }

  /** An agent that took such a goal could not REFORK a goal frame outside it. */
  private boolean cutsThroughOpenFork(Goal goal) {
    List<Var> levels = openForks.isEmpty() ? List.of() : Goals.cutLevels(goal);
    for (Var level : levels) {
      for (OpenFork open : openForks) {
        if (open.before().contains(variables.number(level))) {
          return true;
        }
      }
    }
    return false;
  }

  private Detail.Fork site(Goal.Fork fork, int start, IntSet shared) {
    List<Term> parameters = new ArrayList<>();
    List<Integer> arguments = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Integer> dependent = new ArrayList<>();
    for (int n : shared.members()) {
      Var variable = variables.get(n);
      parameters.add(variable);
      names.add(variable.name());
      arguments.add(registers.slot(variable));
      if (fork.dependent().contains(variable) && variables.uses(fork.left()).contains(n)) {
        dependent.add(registers.slot(variable));
      }
    }
    NormalClause right =
        new NormalClause(parameters, fork.right(), new Var("Level"), code.origin, clause.origins);
    return new Detail.Fork(
        start,
        () ->
            ProcedureWriter.write(parameters.size(), List.of(right), ProcedureWriter.UNINTERRUPTED),
        arguments,
        names,
        fork.condition() == null ? -1 : registers.slot(fork.condition()),
        dependent,
        Goals.cutLevels(fork.right()).stream().anyMatch(parameters::contains),
        Goals.describe(fork.left()) + " & " + Goals.describe(fork.right()));
  }

  private boolean mayBind(List<Goal> goals) {
    Set<Var> local = new HashSet<>();
    for (Goal goal : goals) {
      if (builtins.mayBind(goal, local)) {
        return true;
      }
    }
    return false;
  }

  private void openGuard(List<Operand> candidates) {
    int index = code.here();
    code.emit(Opcode.GUARD, candidates, null);
    code.guard = index;
  }

  private void closeGuard(List<Operand> candidates) {
    if (code.guard >= 0) {
      code.emit(Opcode.COMMIT, candidates, null);
      code.guard = -1;
    }
  }

  private boolean uses(List<Goal> goals, Var variable) {
    for (Goal goal : goals) {
      if (variables.uses(goal).contains(variables.number(variable))) {
        return true;
      }
    }
    return false;
  }

  private static List<Operand> firstRegisters(int count) {
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      operands.add(Reg.x(i));
    }
    return operands;
  }

  /**
   * Where the branches of a construct meet again. Each leaves the live variables in the same
   * places: the environment if any branch needs one, and otherwise registers chosen beforehand.
   */
  private final class Meeting {
    private final IntSet live;
    private final boolean last;
    private final boolean inEnvironment;
    private final int label = code.newLabel();
    private final IntSet created;
    private final Map<Var, Reg> places = new HashMap<>();
    private final RegisterAllocator.State before;

    Meeting(Goal construct, IntSet live, boolean last, boolean inEnvironment) {
      this.live = live;
      this.last = last;
      this.inEnvironment = inEnvironment;
      IntSet fresh = registers.unseen(variables.uses(construct).intersection(live));
      if (fresh.size() > MANY_VARIABLES) {
        registers.create(fresh);
        fresh = IntSet.EMPTY;
      }
      created = fresh;
      if (registers.held() > MANY_VARIABLES && meetingsInRegisters == 0) {
        registers.save(variables.with(live, construct));
        registers.forgetRegisters();
      }
      if (inEnvironment && !last) {
        registers.save(live);
      } else if (!last) {
        meetingsInRegisters++;
        for (int n : created.members()) {
          places.put(variables.get(n), registers.pin());
        }
      }
      before = registers.state();
    }

    private Reg place(Var variable) {
      return Objects.requireNonNull(places.get(variable));
    }

    void branch(Goal goal, boolean isFinal) {
      goal(goal, live, last);
      if (last) {
        return;
      }
      registers.create(created);
      if (inEnvironment) {
        registers.save(live);
      } else {
        for (int n : created.members()) {
          Var variable = variables.get(n);
          code.emit(Opcode.PUT_VALUE, place(variable), registers.home(variable));
        }
      }
      if (isFinal) {
        meet();
      } else {
        code.jump(label);
      }
    }

    private void meet() {
      code.place(label);
      registers.restore(before);
      if (inEnvironment) {
        registers.forgetRegisters();
      } else {
        meetingsInRegisters--;
      }
      for (int n : created.members()) {
        Var variable = variables.get(n);
        if (inEnvironment) {
          registers.defineSlot(variable);
        } else {
          registers.define(variable, place(variable));
          registers.unpin(place(variable));
        }
      }
    }
  }
}
