package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import dev.andiamo.stacksets.Trail;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A processor with no instructions. It keeps the tops of its section in registers, as the engine
 * does, and each of its moves is one thing that an engine would ask of the scheduler. Choice points
 * are named by numbers, and the only values are integers.
 */
final class Puppet implements Processor {
  static final int NO_CHOICE = -1;
  static final int UNBOUND = -1;

  /** A fork that has been reached. It is also a goal stack that holds nothing else. */
  static final class Fork extends Site implements GoalStack {
    final SuspendMarker goal = new SuspendMarker(GOAL, Frame.link(0, NONE), new long[1]);
    long[] dependent = {};
    int environment;
    long level;
    long reachedAt;
    int baseFrame;
    private boolean listed;

    Fork() {
      super(0);
      goal.registers[0] = Cell.smallInt(0);
    }

    /** The link to what follows it. */
    long after() {
      return Frame.link(environment, AFTER);
    }

    @Override
    public boolean isEmpty() {
      return !listed;
    }

    @Override
    public void search(Parcall open, int room) {
      listed = open == null || !open.isOf(this, environment);
    }

    @Override
    public void endSearch(boolean isValid) {
      listed &= isValid;
    }

    @Override
    public long filledAt() {
      return reachedAt;
    }

    @Override
    public Site nextSite() {
      return this;
    }

    @Override
    public Offer nextOffer() {
      return new Offer(this, environment, level, goal, dependent);
    }

    @Override
    public void remove(boolean handedOver) {
      listed = false;
    }
  }

  private static final int NONE = Stage.LABELS.none();
  private static final int GOAL = 10;
  private static final int AFTER = 11;
  private static final int AGAIN = 12;

  /** Where the clause of every fork returns to. */
  static final long CALLER = Frame.link(0, 13);

  final Agent agent;

  /** The fork whose right goal it last started, and the registers that it last went on from. */
  Fork started;

  SuspendMarker resumed;
  volatile boolean interrupted;

  /** What a collection must keep. */
  long register = Cell.smallInt(0);

  long continuation = CALLER;

  private final Stage stage;
  private Section section;
  private int heap;
  private int local;
  private int control;
  private int trail;
  private long ticks;
  private boolean rested;

  Puppet(Stage stage, Agent agent) {
    this.stage = stage;
    this.agent = agent;
  }

  static int nameOf(long[] control, int top) {
    return (int) Cell.intValue(control[Choice.start(control, top)]);
  }

  static FarChoices.Test named(int name) {
    return (control, top) -> nameOf(control, top) == name;
  }

  private Scheduler scheduler() {
    return stage.scheduler;
  }

  private long[] cells() {
    return stage.memory.cells();
  }

  /** Any move. If it has to wait, the task is suspended and this throws {@link Stage.Suspended}. */
  <T> T get(Supplier<T> move) {
    assertTrue(agent.awake, "the scheduler has not woken agent " + agent.number);
    return stage.play(
        this,
        () -> {
          try {
            return move.get();
          } catch (Suspension e) {
            Wait reason = agent.task().waitsFor();
            scheduler().suspend(agent, freeze());
            throw new Stage.Suspended(reason);
          }
        });
  }

  void run(Runnable move) {
    Object unused =
        get(
            () -> {
              move.run();
              return null;
            });
  }

  boolean take() {
    return get(this::acquire);
  }

  boolean takeWhenWoken() {
    return stage.play(this, this::acquire);
  }

  private boolean acquire() {
    rested = !scheduler().acquire(agent);
    return !rested;
  }

  boolean isLeftmost() {
    return scheduler().isLeftmost(agent.task());
  }

  /** Makes this many calls, of a tick each. */
  void work(long calls) {
    run(() -> ticks += calls);
  }

  /** What an agent does when it has been interrupted. */
  void poll() {
    assertTrue(interrupted, "the scheduler has not interrupted agent " + agent.number);
    interrupted = false;
    run(
        () -> {
          if (agent.task().isDoomed()) {
            scheduler().suspend(agent, freeze());
          } else if (scheduler().signals.arePending(agent)) {
            scheduler().signals.serve(agent);
          }
        });
  }

  Fork fork() {
    return reach(new Fork());
  }

  /** Comes to a fork, in a new environment. */
  Fork reach(Fork fork) {
    run(
        () -> {
          fork.environment = frame(CALLER);
          fork.level = control + section.levelOffset();
          fork.reachedAt = agent.now();
          continuation = fork.after();
        });
    return fork;
  }

  private int frame(long link) {
    int frame = local;
    local += Joins.BASE_FRAME;
    cells()[frame] = link;
    cells()[frame + Frame.FIRST_SLOT] = Cell.smallInt(0);
    return frame;
  }

  boolean offer(Fork fork) {
    return get(() -> scheduler().forks.offer(agent, fork, false));
  }

  /** Hands a fork's right goal over, and has the other take it. */
  Fork give(Fork fork, Puppet taker) {
    assertTrue(offer(fork));
    assertTrue(taker.take());
    assertSame(fork, taker.started);
    return fork;
  }

  Fork forkTo(Puppet taker) {
    return give(fork(), taker);
  }

  /** The left goal has an answer. */
  boolean arrive(Fork fork) {
    return get(() -> scheduler().joins.arrive(agent, fork, fork.after(), false, false));
  }

  /** The right goal has an answer. */
  long answer(Fork fork) {
    return get(() -> scheduler().joins.answer(agent, fork.baseFrame));
  }

  long level() {
    return get(() -> control + section.levelOffset());
  }

  void choice(int name) {
    run(
        () -> {
          long[] words = section.stackSet.control();
          words[control] = Cell.smallInt(name);
          control += 1 + Choice.WORDS;
          words[control + Choice.CONTINUATION] = CALLER;
          words[control + Choice.COUNT] = 1;
          Choice.setTops(words, control, heap, local, trail);
          Choice.setAlternative(words, control, AGAIN);
        });
  }

  /**
   * Fails into the newest choice point, removes it, and gives its name. With none, the query ends.
   */
  int fail() {
    return get(
        () -> {
          if (!scheduler().backward.retreat(agent)) {
            scheduler().finish(agent, freeze());
            return NO_CHOICE;
          }
          long[] words = section.stackSet.control();
          while (trail > Choice.trailTop(words, control)) {
            scheduler().backward.undo(agent.task(), section.stackSet.trail()[--trail]);
          }
          int name = nameOf(words, control);
          control = Choice.start(words, control);
          return name;
        });
  }

  /** The names of all the choice points that failure comes to, in order. */
  List<Integer> failAll() {
    List<Integer> names = new ArrayList<>();
    for (int name = fail(); name != NO_CHOICE; name = fail()) {
      names.add(name);
    }
    return names;
  }

  void cut(long level) {
    assertEquals(FarChoices.NOT_STOPPED, get(() -> scheduler().choices.cut(agent, level, null)));
  }

  /** Throws a ball that only the choice point of this name catches. */
  boolean unwind(int catcher, Object ball) {
    return get(() -> scheduler().choices.unwind(agent, named(catcher), ball));
  }

  /** What its newest choice point owns. */
  Object attachment() {
    return get(
        () -> {
          assertTrue(scheduler().backward.retreat(agent));
          return section.stackSet.attachment(control);
        });
  }

  /** The address of a new variable. */
  int variable() {
    return get(
        () -> {
          cells()[heap] = Cell.ref(heap);
          return heap++;
        });
  }

  int read(int variable) {
    return get(
        () -> {
          long cell = resolve(variable);
          return Cell.isVar(cell) ? UNBOUND : (int) Cell.intValue(cell);
        });
  }

  private long resolve(int variable) {
    long cell = cells()[variable];
    while (Cell.isClaim(cell)) {
      long seen = scheduler().claims.resolve(agent, agent.task(), cell);
      if (seen != Cell.ref(variable)) {
        return seen;
      }
      cell = cells()[variable];
    }
    return cell;
  }

  /** Binds a variable that is unbound as far as its task can see. */
  void bind(int variable, int value) {
    run(
        () -> {
          assertTrue(Cell.isVar(resolve(variable)));
          if (scheduler().isSequential()) {
            cells()[variable] = Cell.smallInt(value);
            trail(Cell.ref(variable));
          } else {
            trail(scheduler().claims.bind(agent, agent.task(), variable, Cell.smallInt(value)));
          }
        });
  }

  private void trail(long entry) {
    section.stackSet.trail()[trail++] = entry;
  }

  /** Sets a backtrackable global variable. */
  void assign(long key, int value) {
    run(
        () -> {
          long box = Cell.of(Trail.ASSIGNMENT, heap);
          cells()[heap++] = Cell.functor(key, 2);
          cells()[heap++] = key;
          cells()[heap++] = Cell.smallInt(value);
          scheduler().assignments.push(agent, key, box);
          trail(box);
        });
  }

  int valueOf(long key) {
    return get(
        () -> {
          Assignments assignments = scheduler().assignments;
          if (!isLeftmost() && assignments.own(agent.task(), key) == null) {
            assignments.beginRead(agent.task(), key);
          }
          Assignments.Entry entry = assignments.visible(agent.task(), key);
          return entry == null
              ? UNBOUND
              : (int) Cell.intValue(cells()[Cell.address(entry.box()) + 2]);
        });
  }

  @Override
  public boolean step() {
    rested = false;
    Runnable move = stage.moveFor(this);
    if (move == null) {
      agent.awake = false;
      return false;
    }
    move.run();
    return !rested;
  }

  @Override
  public void interrupt() {
    interrupted = true;
  }

  @Override
  public long ticks() {
    return ticks;
  }

  @Override
  public long work() {
    return ticks;
  }

  @Override
  public void seal() {
    if (section != null) {
      section.seal(heap, local, control, trail);
    }
  }

  @Override
  public void adopt() {
    section = agent.task().section();
    heap = section.heapTop();
    local = section.localTop();
    control = section.controlTop();
    trail = section.trailTop();
  }

  @Override
  public void detach() {
    section = null;
  }

  @Override
  public void start(Parcall origin) {
    adopt();
    interrupted = false;
    if (origin != null) {
      started = (Fork) origin.site;
      started.baseFrame = frame(Frame.link(0, NONE));
      continuation = Frame.link(started.baseFrame, Stage.LABELS.goalEnd());
      register = origin.goal().registers[0];
      scheduler().joins.beginGoal(origin, started.baseFrame);
    }
  }

  @Override
  public void lookAhead() {}

  @Override
  public void resume(SuspendMarker state, boolean isNew) {
    adopt();
    resumed = state;
    continuation = state.continuation();
    register = state.registers.length > 0 ? state.registers[0] : register;
  }

  @Override
  public SuspendMarker freeze() {
    return new SuspendMarker(AGAIN, continuation, new long[] {register});
  }
}
