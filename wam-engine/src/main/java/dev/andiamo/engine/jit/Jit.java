package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One generation of JVM code: a class for each hot unit. Classes are made in order by a thread of
 * their own, while the agents go on interpreting. When something changes that a class has assumed,
 * it is dropped with those that call it by name. Guarded by the program's lock.
 */
public final class Jit {
  /** Larger units stay in the interpreter: they are data more than code. */
  private static final int MAX_REGISTERS = 120;

  private static final int MAX_INSTRUCTIONS = 4000;
  private static final int MAX_RETURN_POINTS = 400;

  /**
   * Dropped classes stay with their loader, so the generation ends when they outnumber the others,
   * or those are this few.
   */
  private static final int FEW = 8;

  final Program program;

  /** Whether a binding may wake a goal. */
  final boolean wakes;

  private final boolean countsTicks;

  /**
   * Whether the program has no forks and no attributes, so that no instruction meets a claim or
   * suspends.
   */
  private final boolean runsAlone;

  private final CodeLoader shared = new CodeLoader(null);

  /** Of the lasting units. */
  private final Map<Unit, Compilation> compilations = new IdentityHashMap<>();

  /** By assumption. A unit that is not lasting is held weakly, so that its class can go with it. */
  private final Map<Object, Set<Compilation>> dependents = new IdentityHashMap<>();

  private final ArrayDeque<Compilation> queue = new ArrayDeque<>();
  private final Set<Gate> openGates = Collections.newSetFromMap(new WeakHashMap<>());
  private boolean hasThread;
  private @Nullable RuntimeException failure;
  private int serial;
  private int dropped;
  private boolean discarded;

  public Jit(Program program, boolean countsTicks) {
    this.program = program;
    this.countsTicks = countsTicks;
    this.wakes = program.hasAttributes();
    this.runsAlone = !program.hasForks() && !wakes;
  }

  static boolean isCompilable(Unit unit) {
    return unit.wam.registers() <= MAX_REGISTERS
        && unit.size() <= MAX_INSTRUCTIONS
        && UnitClass.returnPoints(unit).size() <= MAX_RETURN_POINTS;
  }

  boolean isEager() {
    return TwoTiers.isEager(program);
  }

  void promote(Unit unit, boolean atOnce) {
    if (failure != null) {
      throw failure;
    } else if (unit.isRetired() || !isCompilable(unit)) {
      return;
    }
    Compilation compilation = plan(unit);
    if (discarded) {
      // Linking a callee has ended this generation, so the unit must get hot again.
      unit.interpret();
    } else if ((atOnce && !hasThread) || countsTicks) {
      install(compilation, define(compilation));
    } else {
      queue.add(compilation);
      if (!hasThread) {
        Thread thread = new Thread(new Worker(), "andiamo-compiler");
        thread.setDaemon(true);
        thread.start();
        hasThread = true;
      }
    }
  }

  Compilation plan(Unit unit) {
    Compilation compilation = new Compilation(this, unit, newName(unit));
    if (unit.lasting) {
      compilations.put(unit, compilation);
    }
    compilation.plan();
    for (Object assumption : compilation.assumptions) {
      Set<Compilation> known = dependents.get(assumption);
      if (known == null) {
        known = Collections.newSetFromMap(new WeakHashMap<>());
        dependents.put(assumption, known);
      }
      known.add(compilation);
    }
    return compilation;
  }

  /**
   * With a loader of its own, the class of a unit that is not lasting is unloaded when the unit is
   * freed.
   */
  private CompiledCode define(Compilation compilation) {
    return (compilation.unit.lasting ? shared : new CodeLoader(shared)).define(compilation);
  }

  private void install(Compilation compilation, CompiledCode code) {
    if (!discarded && !compilation.isDropped && !compilation.unit.isRetired()) {
      code.compilation = compilation;
      compilation.unit.sendTo(code);
    }
  }

  /** Works through the queue, and ends when that is empty. */
  private final class Worker implements Runnable {
    @Override
    public void run() {
      for (Compilation next = take(); next != null; next = take()) {
        try {
          CompiledCode code = define(next);
          synchronized (program) {
            install(next, code);
          }
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
          synchronized (program) {
            // Without room for it the unit is interpreted. Anything else is a fault, for an agent
            // to report.
            failure =
                e instanceof VirtualMachineError
                    ? failure
                    : new IllegalStateException("cannot compile " + next.unit.name, e);
            drop(next);
          }
        }
      }
    }

    private @Nullable Compilation take() {
      synchronized (program) {
        Compilation next = queue.poll();
        while (next != null && next.isDropped) {
          next = queue.poll();
        }
        hasThread = next != null;
        return next;
      }
    }
  }

  /** Drops what has relied on this, and returns whether the generation is worth keeping. */
  boolean drop(Object assumption) {
    closeGates();
    ArrayDeque<Object> pending = new ArrayDeque<>(List.of(assumption));
    while (!pending.isEmpty()) {
      Object gone = pending.pop();
      if (gone instanceof Compilation compilation && !compilation.isDropped) {
        compilation.isDropped = true;
        compilations.remove(compilation.unit);
        dropped++;
        compilation.unit.interpret();
      }
      Set<Compilation> users = dependents.remove(gone);
      if (users != null) {
        pending.addAll(users);
      }
    }
    return dropped == 0 || compilations.size() > Math.max(FEW, dropped);
  }

  void discard() {
    discarded = true;
    closeGates();
    queue.clear();
    Labels labels = program.labels();
    for (int label = Label.FIRST_FREE; label < labels.limit(); label++) {
      if (labels.routine(label) instanceof Unit unit && unit.entry == label) {
        unit.interpret();
      }
    }
  }

  /** Tells a gate its callee, if its link still leads there, and opens it to any compiled code. */
  void open(Gate gate, Link link, int callee) {
    synchronized (program) {
      if (!discarded && link.leadsTo(callee)) {
        gate.callee = callee;
        gate.target = program.labels().code(callee) instanceof CompiledCode code ? code : gate;
        openGates.add(gate);
      }
    }
  }

  void closeGates() {
    for (Gate gate : openGates) {
      gate.close();
    }
    openGates.clear();
  }

  boolean countsTicks() {
    return countsTicks;
  }

  boolean runsAlone() {
    return runsAlone;
  }

  /** That of a lasting unit, whose class exists or will before any that is planned now. */
  @Nullable Compilation compilationOf(Unit unit) {
    return compilations.get(unit);
  }

  /** It shows the predicate, for the sake of profilers. */
  private String newName(Unit unit) {
    StringBuilder name =
        new StringBuilder(CodeLoader.PACKAGE).append('P').append(serial++).append('_');
    for (int i = 0; i < Math.min(unit.name.length(), 40); i++) {
      char c = unit.name.charAt(i);
      name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return name.toString();
  }
}
