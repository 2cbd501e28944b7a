package dev.andiamo.lib.load;

import dev.andiamo.engine.program.Journal;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Definition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file, string or stream that has been loaded. It owns its clauses, so a reload finds them. */
final class Source implements Journal.State {
  /** Its absolute path, or the name that a string or stream was given. */
  final String name;

  /** The module that it was loaded from, which gets its clauses unless it declares its own. */
  final PrologModule context;

  /** The procedures that it has declared or added clauses to. */
  final Set<Procedure> procedures = new LinkedHashSet<>();

  /** What takes back its other declarations. */
  final List<Runnable> whenUnloaded = new ArrayList<>();

  /** The module that it declares, if any. */
  @Nullable PrologModule module;

  /** The files that it was read from, each with its time and size as they were. */
  private final Map<Path, List<Long>> stamps = new HashMap<>();

  Source(String name, PrologModule context) {
    this.name = name;
    this.context = context;
  }

  @Override
  public Runnable capture() {
    Source saved = new Source(name, context);
    saved.copy(this);
    return () -> copy(saved);
  }

  private void copy(Source other) {
    procedures.clear();
    procedures.addAll(other.procedures);
    whenUnloaded.clear();
    whenUnloaded.addAll(other.whenUnloaded);
    stamps.clear();
    stamps.putAll(other.stamps);
    module = other.module;
  }

  void noteRead(Path file) {
    stamps.put(file, stamp(file));
  }

  boolean isFile() {
    return !stamps.isEmpty();
  }

  /** Whether it, or a file that it includes, has changed since it was loaded. */
  boolean hasChanged() {
    for (Map.Entry<Path, List<Long>> read : stamps.entrySet()) {
      if (!stamp(read.getKey()).equals(read.getValue())) {
        return true;
      }
    }
    return false;
  }

  private static List<Long> stamp(Path file) {
    return List.of(file.toFile().lastModified(), file.toFile().length());
  }

  /** Whether it is {@code [user]}, where each load adds to the earlier ones. */
  boolean isTyped() {
    return name.equals("user") && module == null;
  }

  /** Takes back its clauses and declarations. The procedures stay, since modules import them. */
  void unload() {
    for (Procedure procedure : procedures) {
      takeBackClauses(procedure);
      Definition.of(procedure).discontiguous = false;
    }
    for (Runnable undo : whenUnloaded) {
      undo.run();
    }
    whenUnloaded.clear();
    stamps.clear();
    module = null;
  }

  void takeBackClauses(Procedure procedure) {
    procedure.removeClauses(owner -> owner == this);
    Definition definition = Definition.of(procedure);
    if (name.equals(definition.file)) {
      definition.file = null;
    }
  }

  /** Makes unknown again what is left without a clause, or a declaration that allows for none. */
  void dropEmptyProcedures() {
    for (Procedure procedure : List.copyOf(procedures)) {
      Definition definition = Definition.of(procedure);
      boolean mayBeEmpty =
          procedure.isDynamic()
              || procedure.isTabled()
              || definition.multifile
              || definition.discontiguous;
      if (procedure.module().own(procedure.name(), procedure.arity()) != procedure) {
        procedures.remove(procedure);
      } else if (!mayBeEmpty && procedure.clauseCount() == 0) {
        procedure.abolish();
        procedures.remove(procedure);
      }
    }
  }
}
