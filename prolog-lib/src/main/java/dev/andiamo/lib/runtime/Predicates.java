package dev.andiamo.lib.runtime;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.image.Export;
import dev.andiamo.lib.image.LibraryImage;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Which predicates there are, and whose they are. */
public final class Predicates {
  /**
   * What runs each query of the Java API. It is reserved with any arity, since that has changed.
   */
  public static final String QUERY = "$query";

  private Predicates() {}

  /** Everything that a goal in module user can call, without internal predicates. */
  public static SortedSet<Indicator> visible(Machine machine) {
    Program program = machine.program();
    SortedSet<Indicator> all = new TreeSet<>();
    for (Export export : LibraryImage.shared().exports()) {
      all.add(export.indicator());
    }
    for (Procedure procedure : program.system().procedures()) {
      all.add(Indicator.of(procedure));
    }
    for (Procedure procedure : seenFrom(program, program.user())) {
      all.add(Indicator.of(procedure));
    }
    all.removeIf(Indicator::isInternal);
    return all;
  }

  /** Whether a module belongs to Andiamo and not to the program. */
  public static boolean isBuiltIn(PrologModule module) {
    return module.name().equals("system") || module.name().startsWith("$");
  }

  /** Whether no module may have a predicate of this name for itself. */
  public static boolean isReserved(Program program, Indicator name) {
    Export export = LibraryImage.shared().export(name);
    Procedure core = program.system().own(name.name(), name.arity());
    return name.name().equals(QUERY)
        || (export != null && export.isProtected())
        || (core != null && core.isReserved());
  }

  /** All the procedures that the program itself has defined, in any module. */
  public static List<Procedure> ofProgram(Program program) {
    List<Procedure> found = new ArrayList<>();
    for (PrologModule module : program.modules()) {
      if (!isBuiltIn(module)) {
        found.addAll(module.procedures());
      }
    }
    return found;
  }

  /** The program's procedures that {@code module} defines, imports or inherits. */
  public static List<Procedure> seenFrom(Program program, PrologModule module) {
    List<Procedure> found = ofProgram(program);
    found.removeIf(p -> module.resolve(p.name(), p.arity()) != p);
    return found;
  }
}
