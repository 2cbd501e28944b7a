package dev.andiamo.lib.load;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.image.LibraryAutoloader;
import dev.andiamo.lib.image.LibraryImage;
import java.util.List;

/** What libraries need of the module system: imports on request, and the modules of test units. */
public final class LibraryBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$import_library", 4, Effect.REWRITES, LibraryBuiltins::importLibrary);
    r.add("$set_source_module", 1, Effect.REWRITES, LibraryBuiltins::setSourceModule);
    r.add("$source_module", 2, Effect.ORDERED, LibraryBuiltins::sourceModule);
    r.add("$inherit", 2, Effect.REWRITES, LibraryBuiltins::inherit);
    r.add("$expand_constraints", 0, Effect.ORDERED, LibraryBuiltins::expandConstraints);
  }

  private static boolean expandConstraints(Context w, long[] args) {
    LoadBuiltins.loader(w).expandsConstraints = true;
    return true;
  }

  /** {@code '$import_library'(+Name, +Into, +Selection, +Reexport)}. */
  private static boolean importLibrary(Context w, long[] args) {
    String name = Args.atom(w, args[0]);
    PrologModule library = LibraryAutoloader.module(Program.of(w), name);
    Modules modules = LoadBuiltins.loader(w).modules;
    for (Indicator export : LibraryImage.shared().exportsOf(name)) {
      modules.export(library, export);
    }
    PrologModule into = LoadBuiltins.module(w, args[1]);
    List<String> problems = modules.use(library, into, w.detach(args[2]), Args.bool(w, args[3]));
    if (!problems.isEmpty()) {
      throw Problems.loadError(String.join("\n  ", problems));
    }
    return true;
  }

  private static boolean setSourceModule(Context w, long[] args) {
    LoadBuiltins.load(w).switchTo(LoadBuiltins.module(w, args[0]));
    return true;
  }

  /** {@code '$source_module'(+Path, -Module)}: where the clauses of a loaded file went. */
  private static boolean sourceModule(Context w, long[] args) {
    String path = Args.atom(w, args[0]);
    for (Source source : LoadBuiltins.loader(w).sources()) {
      if (source.name.equals(path)) {
        PrologModule module = source.module != null ? source.module : source.context;
        return w.unify(args[1], w.atom(module.name()));
      }
    }
    return false;
  }

  /** {@code '$inherit'(+Heir, +Parent)} imports all that Parent has now, exported or not. */
  private static boolean inherit(Context w, long[] args) {
    Program program = Program.of(w);
    PrologModule heir = LoadBuiltins.module(w, args[0]);
    PrologModule parent = LoadBuiltins.module(w, args[1]);
    if (parent == program.user()) {
      return true;
    }
    Modules modules = LoadBuiltins.loader(w).modules;
    for (PrologModule module : List.copyOf(program.modules())) {
      for (Procedure procedure : module.procedures()) {
        Indicator name = Indicator.of(procedure);
        if ((module == parent || modules.imported(parent, name) == procedure)
            && heir.own(name.name(), name.arity()) == null
            && modules.imported(heir, name) == null) {
          heir.importProcedure(procedure);
        }
      }
    }
    return true;
  }
}
