package dev.andiamo.engine.jit;

import dev.andiamo.engine.program.Unit;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Defines generated classes. A class is defined before any that names it. */
public final class CodeLoader extends ClassLoader {
  static final String PACKAGE = "andiamo.generated.";

  static {
    registerAsParallelCapable();
  }

  /** The loader of the classes that others may call; null if that is this one. */
  private final @Nullable CodeLoader shared;

  private final Map<String, Object[]> constants = new ConcurrentHashMap<>();

  CodeLoader(@Nullable CodeLoader shared) {
    super(CodeLoader.class.getClassLoader());
    this.shared = shared;
  }

  /** For a generated class's initialiser: the objects that its code refers to. */
  public static Object[] constantsOf(Class<?> generated) {
    CodeLoader loader = (CodeLoader) Objects.requireNonNull(generated.getClassLoader());
    return Objects.requireNonNull(loader.constants.remove(generated.getName()));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(PACKAGE)) {
      return admit(Class.forName(name, false, getParent()));
    }
    Class<?> known = (shared == null ? this : shared).findLoadedClass(name);
    if (known == null) {
      throw new ClassNotFoundException(name);
    }
    return known;
  }

  /**
   * On the module path, lets this loader's classes, and no others, into the package of a class that
   * they name. Another module has to open that package to the engine.
   */
  private Class<?> admit(Class<?> named) {
    Module module = named.getModule();
    if (module.isNamed() && !module.isExported(named.getPackageName(), getUnnamedModule())) {
      module.addOpens(named.getPackageName(), getUnnamedModule());
    }
    return named;
  }

  /** Generates, defines and starts a class. It takes no lock of the machine's. */
  CompiledCode define(Compilation compilation) {
    UnitClass generator = UnitClass.generate(compilation);
    byte[] bytes = generator.bytes();
    constants.put(compilation.name, generator.constants());
    Class<?> defined = defineClass(compilation.name, bytes, 0, bytes.length);
    try {
      return (CompiledCode) defined.getConstructor(Unit.class).newInstance(compilation.unit);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot start the code of " + compilation.unit.name, e);
    }
  }
}
