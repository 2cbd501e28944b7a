package dev.andiamo.engine;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.arith.Workbench;
import dev.andiamo.engine.code.Code;
import dev.andiamo.engine.code.ForkSite;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.code.Labels;
import dev.andiamo.engine.code.Routine;
import dev.andiamo.engine.store.Search;
import dev.andiamo.engine.terms.Copier;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.engine.terms.TermWalks;
import dev.andiamo.engine.terms.Unifier;
import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.Resource;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.BigTable;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Constants;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An agent's view of the machine: what instructions and built-ins work with. A cell is valid only
 * until the running instruction ends.
 */
public final class Worker extends Sequencer {
  /** A long built-in looks at its task's state once in this many steps, less one. */
  private static final int STEP_MASK = 0xFFF;

  private static final int NOTED_RESOURCES = 8;

  private final Constants constants;
  private final BigTable.Writer bigs;
  public final Workbench workbench;
  private final Labels labels;
  private final Unifier unifier = new Unifier(this);
  public final Copier copier = new Copier(this);
  public final Choices choices = new Choices(this);
  public final Updates updates = new Updates(this);
  public final Search search = new Search();
  final Executor executor = new Executor(this);
  final Parallel parallel = new Parallel(this);
  final Checkpoints checkpoints = new Checkpoints(this);

  /** The depth of Java calls for the compiled entry that is about to run, which sets it to 0. */
  public int depth;

  /** Where the task goes on after a poll, or where it was interrupted. */
  int resume;

  @Nullable Throwable interruption;
  long steps;

  // No other agent's data shares a cache line with the registers.
  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  private long after0,
      after1,
      after2,
      after3,
      after4,
      after5,
      after6,
      after7,
      after8,
      after9,
      after10,
      after11;

  /** Some of what the running task is known to have read. */
  private final @Nullable Resource[] noted = new Resource[NOTED_RESOURCES];

  private int nextNoted;
  private boolean readsState;

  Worker(Machine machine, Scheduler scheduler, Agent agent) {
    super(machine, scheduler, agent);
    this.constants = machine.constants();
    this.bigs = constants.newBigWriter();
    this.workbench = new Workbench(this, bigs.arena);
    this.labels = machine.program().labels();
  }

  public Machine machine() {
    return machine;
  }

  public Query query() {
    return machine.running();
  }

  // Unification and comparison.

  public boolean unify(long first, long second) {
    long a = Cell.isVar(first) ? m[Cell.address(first)] : first;
    long c = Cell.isVar(second) ? m[Cell.address(second)] : second;
    if (a == c) {
      return true;
    }
    if (Cell.isVar(a)) {
      if (a == first && Cell.isPlainRef(a) && !Cell.isVar(c)) {
        bind(a, c);
        return true;
      }
    } else if (Cell.isVar(c)) {
      if (c == second && Cell.isPlainRef(c)) {
        bind(c, a);
        return true;
      }
    } else if (Cell.isImmediate(a)) {
      return false;
    }
    return unifier.unify(first, second);
  }

  /** Unifies with a number or an atom that has just been computed. */
  public boolean unifyResult(long term, long result) {
    return unifyAtomic(term, result) || (!Cell.isImmediate(result) && unifier.unify(term, result));
  }

  /** Unifies with a structure that has just been built, most likely to bind a variable to. */
  public boolean unifyBuilt(long term, long structure) {
    long cell = follow(term);
    if (Cell.isVar(cell)) {
      bind(cell, structure);
      return true;
    }
    return unifier.unify(cell, structure);
  }

  /** Unifies with an atom or a small integer. Any other number matches only its own cell. */
  public boolean unifyAtomic(long term, long constant) {
    long cell = follow(term);
    if (Cell.isVar(cell)) {
      bind(cell, constant);
      return true;
    }
    return cell == constant;
  }

  public int compare(long first, long second) {
    long a = deref(first);
    long c = deref(second);
    return Cell.isSmallInt(a) && Cell.isSmallInt(c) ? Long.compare(a, c) : unifier.compare(a, c);
  }

  public boolean identical(long first, long second) {
    long a = deref(first);
    long c = deref(second);
    return a == c || (!Cell.isImmediate(a) && !Cell.isImmediate(c) && unifier.compare(a, c) == 0);
  }

  public boolean isAcyclic(long term) {
    return TermWalks.isAcyclic(this, term);
  }

  // Making and taking apart terms.

  public long atom(String name) {
    return constants.atom(name);
  }

  public String name(long atomOrFunctor) {
    return constants.name(atomOrFunctor);
  }

  public long integer(long value) {
    return Cell.fitsSmallInt(value) ? Cell.smallInt(value) : integer(Big.of(value));
  }

  public long integer(BigInteger value) {
    return value.bitLength() < Long.SIZE ? integer(value.longValue()) : integer(Big.of(value));
  }

  public long integer(Big value) {
    if (value.fitsSmallInt()) {
      return Cell.smallInt(value.longValue());
    }
    long cell = bigs.add(value);
    if (bigs.isInDebt()) {
      bigs.settle();
      machine.housekeeping.beforeTaking(this, 0);
    }
    return cell;
  }

  public Big big(long integer) {
    return constants.big(integer);
  }

  /** A copy in Java's form. {@link #big} makes none. */
  public BigInteger bigValue(long integer) {
    return constants.value(integer);
  }

  public long real(double value) {
    int address = alloc(2);
    StoredTerm.writeFloat(m, address, value);
    return Cell.of(Cell.FLOAT, address);
  }

  public double floatValue(long cell) {
    return StoredTerm.readFloat(m, Cell.address(cell));
  }

  /** The functor of a dereferenced compound term; an atom is its own. */
  public long functor(long callable) {
    return Cell.tag(callable) == Cell.STRUCT
        ? m[Cell.address(callable)]
        : Cell.isList(callable) ? Atoms.DOT : callable;
  }

  /** An argument, counted from 0 and not dereferenced. */
  public long arg(long compound, int index) {
    return m[argAddress(compound, index)];
  }

  public static int argAddress(long compound, int index) {
    return Cell.address(compound) + index + (Cell.isList(compound) ? 0 : 1);
  }

  public long struct(String name, long... args) {
    return struct(atom(name), args);
  }

  /** The arity is that of the arguments, whatever the functor's. */
  public long struct(long functor, long... args) {
    if (args.length == 0) {
      return Cell.nameOf(functor);
    }
    long compound = reserve(Cell.functor(functor, args.length));
    System.arraycopy(args, 0, m, argAddress(compound, 0), args.length);
    return compound;
  }

  /** A compound term whose arguments the caller must fill in. */
  public long reserve(long functor) {
    if (functor == Atoms.DOT) {
      return Cell.of(Cell.LIST, alloc(2));
    }
    int address = alloc(Cell.arity(functor) + 1);
    m[address] = functor;
    return Cell.of(Cell.STRUCT, address);
  }

  public long cons(long head, long tail) {
    int address = alloc(2);
    m[address] = head;
    m[address + 1] = tail;
    return Cell.of(Cell.LIST, address);
  }

  public long list(long[] items, int count, long tail) {
    long list = tail;
    for (int i = count - 1; i >= 0; i--) {
      list = cons(items[i], list);
    }
    return list;
  }

  /** {@code Module:Term}, unless the term already has that form. */
  public long qualify(long term, long module) {
    long cell = deref(term);
    if (Cell.tag(cell) == Cell.STRUCT && m[Cell.address(cell)] == Atoms.COLON) {
      return cell;
    }
    int address = alloc(3);
    m[address] = Atoms.COLON;
    m[address + 1] = module;
    m[address + 2] = cell;
    return Cell.of(Cell.STRUCT, address);
  }

  public long copy(long term) {
    return copier.copy(term);
  }

  /** Puts a term on the heap. Its variables are those in the map, which gains the others. */
  public long build(Term term, Map<Var, Long> variables) {
    return StoredTerm.build(this, term, variables);
  }

  public Term detach(long term) {
    return detach(term, new HashMap<>());
  }

  public Term detach(long term, Map<Integer, Var> variablesByAddress) {
    return copier.detach(term, variablesByAddress);
  }

  /** Stores, with no trail entry, into a structure that the running goal has made for itself. */
  public void overwriteInteger(long struct, int index, long smallInt) {
    m[argAddress(struct, index)] = smallInt;
  }

  // Living with other tasks.

  /** To be called once a step in a loop whose length depends on the data. */
  public void checkpoint() {
    if ((++steps & STEP_MASK) == 0) {
      executor.checkpoint();
    }
  }

  /** The same for several steps at once: a power of two, and no more than 4,096. */
  public void checkpoint(int count) {
    steps += count;
    if ((steps & STEP_MASK) < count) {
      executor.checkpoint();
    }
  }

  /** The number of steps so far. */
  public long steps() {
    return steps;
  }

  /** Counts a step of a long walk, and says whether that was a checkpoint. */
  public boolean isCheckpoint() {
    if ((++steps & STEP_MASK) != 0) {
      return false;
    }
    executor.checkpoint();
    return true;
  }

  /** Whether a claim belongs to a goal that runs beside this task. */
  public boolean isForeign(long claim) {
    return scheduler.claims.isForeign(agent.task(), claim);
  }

  /** To be thrown when a goal to the left has changed a variable since the instruction read it. */
  public Suspension retry() {
    return agent.task().suspendFor(Wait.AGENT, null);
  }

  /** Raises a resource error unless this many more cells fit the memory limit. */
  public void requireRoom(long cells) {
    machine.housekeeping.requireRoom(this, cells);
  }

  /** The answers of a findall/3, which take {@code held} cells, grow or shrink. */
  public void countAnswers(long held, long more) {
    machine.housekeeping.countAnswers(this, held, more);
  }

  /** More steps than a walk of a term without cycles or shared parts can take. */
  public long treeBound() {
    return Math.min(scheduler.memory.used(), 1 << 24);
  }

  /** Suspends the running instruction until no task is to the left. */
  public void requireLeftmost() {
    if (speculative) {
      look();
      if (speculative) {
        throw agent.task().suspendFor(Wait.LEFTMOST, null);
      }
    }
  }

  /** Suspends the running instruction until there is no other task. */
  public void requireAlone() {
    requireLeftmost();
    if (shared) {
      scheduler.signals.withdrawAll(agent);
      look();
    }
  }

  /** Before reading something that a goal to the left may yet write. */
  public void willRead(Resource resource) {
    if (speculative && !hasNoted(resource)) {
      scheduler.readers.note(agent.task(), resource);
      note(resource);
    }
  }

  boolean hasNoted(Resource resource) {
    for (Resource known : noted) {
      if (resource.equals(known)) {
        return true;
      }
    }
    return false;
  }

  void note(Resource resource) {
    noted[nextNoted++ & (NOTED_RESOURCES - 1)] = resource;
  }

  /** After writing something that goals to the right may have read. */
  public void hasWritten(Resource resource) {
    if (shared && resource.isWatched()) {
      scheduler.readers.invalidate(agent, resource);
    }
  }

  /** Does what an effect asks for before its built-in runs; that may suspend. */
  public void beginEffect(Effect effect) {
    if (effect == Effect.READS) {
      if (speculative && !readsState) {
        scheduler.readers.beginRead(agent.task());
        readsState = true;
      }
    } else if (effect == Effect.REWRITES) {
      requireAlone();
    } else {
      requireLeftmost();
      if (effect == Effect.CHANGES && shared) {
        scheduler.readers.beginChange(agent);
      }
    }
  }

  public void endEffect(Effect effect) {
    if (effect == Effect.CHANGES) {
      scheduler.readers.endChange();
    }
  }

  void forgetReads() {
    Arrays.fill(noted, null);
    readsState = false;
  }

  // Control.

  public Code code(int label) {
    return labels.code(label);
  }

  public Routine routine(int label) {
    return labels.routine(label);
  }

  /**
   * Leaves for a poll. The code at the label will be run again, with its arguments in {@link #x}.
   */
  public int pollAt(int label) {
    resume = label;
    return Label.POLL;
  }

  /** Leaves because the instruction at the label threw. Its live registers are in {@link #x}. */
  public int interruptedAt(int label, Throwable cause) {
    resume = label;
    interruption = cause;
    return Label.INTERRUPTED;
  }

  public void needRegisters(int count) {
    if (x.length < count) {
      x = Arrays.copyOf(x, count);
    }
  }

  /** Whether there is another agent for a CGE to share with. */
  public boolean isSharing() {
    return machine.isSharing();
  }

  /**
   * The goal frame of a fork at this moment. Once a program updates terms in place, a fork leaves a
   * mark for its parcall marker to go under, so that all that the left goal makes stays its own.
   *
   * @param producing whether the left goal is a producer, which must have no needless choice point
   */
  public long fork(boolean producing) {
    forks++;
    long frame = ForkSite.frame(level());
    return marksForks && !producing ? markFork(frame) : frame;
  }

  private long markFork(long frame) {
    choiceRoom(0);
    pushChoice(0, Label.DISABLED);
    control[b + Choice.CONTINUATION] = Choice.NO_CONTINUATION;
    return frame | ForkSite.MARKED;
  }

  /** Counts a fork for the timeline. */
  public void countFork(int site) {
    parallel.countFork(site);
  }

  /**
   * A left goal whose goal frame is marked has an answer. Returns the label of what runs next, or
   * {@link ForkSite#IN_LINE}.
   */
  public int join(ForkSite site) {
    return parallel.join(site);
  }

  @Override
  void cutAcross(long level) {
    choices.cutAcross(level);
  }
}
