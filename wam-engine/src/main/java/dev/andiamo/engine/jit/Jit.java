package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unit;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One generation of JVM code: a class for each hot unit. Classes call each other by name, so the
 * JVM asks for a callee's class the first time that the call is made. If anything that a class has
 * assumed changes, the whole generation is dropped. Guarded by the program's lock.
 */
public final class Jit {
  private static final String PACKAGE = "andiamo.generated.";

  /** Larger units stay in the interpreter: they are data more than code. */
  private static final int MAX_REGISTERS = 120;

  private static final int MAX_INSTRUCTIONS = 4000;
  private static final int MAX_RETURN_POINTS = 400;

  private final Program program;
  private final boolean countsTicks;

  /**
   * Whether the program has no forks and no attributes, so that no instruction meets a claim or
   * suspends.
   */
  private final boolean runsAlone;

  private final Loader shared = new Loader(null);
  private final Map<Unit, String> names = new IdentityHashMap<>();
  private final Map<String, Unit> units = new HashMap<>();
  private int serial;
  private boolean discarded;

  public Jit(Program program, boolean countsTicks) {
    this.program = program;
    this.countsTicks = countsTicks;
    this.runsAlone = !program.hasForks() && !program.hasAttributes();
  }

  static boolean isCompilable(Unit unit) {
    return unit.wam.registers() <= MAX_REGISTERS
        && unit.size() <= MAX_INSTRUCTIONS
        && UnitClass.returnPoints(unit).size() <= MAX_RETURN_POINTS;
  }

  /** Returns whether the unit's labels now go to JVM code. */
  public boolean compile(Unit unit) {
    if (!isCompilable(unit) || unit.isRetired()) {
      return false;
    } else if (unit.lasting) {
      shared.generated(className(unit));
    } else {
      // With a loader of its own, the class is unloaded when the unit is freed.
      new Loader(shared).define(newName(unit), unit);
    }
    if (discarded) {
      // Linking a callee has dropped this generation, so the unit must get hot again.
      unit.interpret();
    }
    return unit.isCompiled();
  }

  public void discard() {
    discarded = true;
    Labels labels = program.labels();
    for (int label = Label.FIRST_FREE; label < labels.limit(); label++) {
      if (labels.routine(label) instanceof Unit unit && unit.entry == label && unit.isCompiled()) {
        unit.interpret();
      }
    }
  }

  boolean countsTicks() {
    return countsTicks;
  }

  boolean runsAlone() {
    return runsAlone;
  }

  /** The class of a lasting unit, which need not exist yet. */
  String className(Unit unit) {
    String name = names.get(unit);
    if (name == null) {
      name = newName(unit);
      names.put(unit, name);
      units.put(name, unit);
    }
    return name;
  }

  /** It shows the predicate, for the sake of profilers. */
  private String newName(Unit unit) {
    StringBuilder name = new StringBuilder(PACKAGE).append('P').append(serial++).append('_');
    for (int i = 0; i < Math.min(unit.name.length(), 40); i++) {
      char c = unit.name.charAt(i);
      name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return name.toString();
  }

  /** For a generated class's initialiser: the objects that its code refers to. */
  public static Object[] constantsOf(Class<?> generated) {
    Loader loader = (Loader) Objects.requireNonNull(generated.getClassLoader());
    return Objects.requireNonNull(loader.constants.remove(generated.getName()));
  }

  /** Takes no lock but the program's, and that only for generated classes. */
  private final class Loader extends ClassLoader {
    static {
      registerAsParallelCapable();
    }

    private final @Nullable Loader generation;
    private final Map<String, Object[]> constants = new ConcurrentHashMap<>();

    Loader(@Nullable Loader generation) {
      super(Jit.class.getClassLoader());
      this.generation = generation;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      return name.startsWith(PACKAGE)
          ? (generation == null ? this : generation).generated(name)
          : admit(Class.forName(name, false, getParent()));
    }

    /**
     * On the module path, lets this loader's classes, and no others, into the package of a class
     * that they name. Another module has to open that package to the engine.
     */
    private Class<?> admit(Class<?> named) {
      Module module = named.getModule();
      if (module.isNamed() && !module.isExported(named.getPackageName(), getUnnamedModule())) {
        module.addOpens(named.getPackageName(), getUnnamedModule());
      }
      return named;
    }

    Class<?> generated(String name) {
      synchronized (program) {
        Class<?> known = findLoadedClass(name);
        return known != null ? known : define(name, Objects.requireNonNull(units.get(name)));
      }
    }

    Class<?> define(String name, Unit unit) {
      UnitClass generator = UnitClass.generate(Jit.this, unit, name);
      byte[] bytes = generator.bytes();
      constants.put(name, generator.constants());
      Class<?> defined = defineClass(name, bytes, 0, bytes.length);
      try {
        Object code = defined.getConstructor(Unit.class).newInstance(unit);
        if (!discarded && !unit.isFreed()) {
          program.labels().install(unit.entry, unit.size(), (CompiledCode) code);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot start the code of " + unit.name, e);
      }
      return defined;
    }
  }
}
