package dev.andiamo.lib.image;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.program.Autoloader;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Defines the library's predicates in a program, a topic or a module at a time, on first use.
 *
 * <p>Topics go into {@code system}. The library module {@code lists} becomes {@code '$lists'},
 * which leaves its name free for programs.
 */
public final class LibraryAutoloader implements Autoloader {
  /** Modules through which programs reach past their own definitions, as in lists:append/3. */
  private static final String[] PUBLIC_MODULES = {
    "lists",
    "apply",
    "pairs",
    "assoc",
    "ordsets",
    "random",
    "error",
    "readutil",
    "yall",
    "aggregate",
    "clpfd"
  };

  private record Clauses(Program program, ImageReader module, int position)
      implements Supplier<List<Term>> {
    @Override
    public List<Term> get() {
      ImageReader in = module.at(position);
      List<Term> clauses = new ArrayList<>();
      for (int count = in.number(); count > 0; count--) {
        clauses.add(program.isSandboxed() ? withHomeNames(program, in.term()) : in.term());
      }
      return clauses;
    }
  }

  private final Program program;

  /** The topics that are defined. Guarded by the program's lock. */
  private final Set<String> defined = new HashSet<>();

  /** What the names of topics in the image are relative to. Shading may have moved it. */
  private final String topicPackage;

  private LibraryAutoloader(Program program, String topicPackage) {
    this.program = program;
    this.topicPackage = topicPackage;
  }

  /**
   * Takes the class that lists the topics, so that a tool which drops unused classes keeps them.
   */
  public static void install(Program program, Class<?> topics) {
    for (String name : PUBLIC_MODULES) {
      program.module(name).markLibrary();
    }
    program.setAutoloader(new LibraryAutoloader(program, topics.getPackageName()));
  }

  @Override
  public @Nullable Procedure load(PrologModule from, String name, int arity) {
    Export export = LibraryImage.shared().export(new Indicator(name, arity));
    if (export == null) {
      return null;
    }
    if (export.effect() == null) {
      return module(program, export.origin()).own(name, arity);
    }
    if (defined.add(export.origin())) {
      defineTopic(topicPackage.concat(export.origin()), program.system());
    }
    return program.system().own(name, arity);
  }

  /** The library module of this name, which is defined now if it has not been. */
  public static PrologModule module(Program program, String name) {
    synchronized (program) {
      PrologModule home = program.module(program.homeName(name));
      if (!home.isHome()) {
        defineModule(name, home);
      }
      return home;
    }
  }

  /** Whether a module is Andiamo's, and not one that SWI-Prolog would have as a library. */
  public static boolean isCore(PrologModule module) {
    if (!module.isHome() || module == module.program().system()) {
      return module.isHome();
    }
    String name = module.program().partIn(module);
    return !LibraryImage.shared().isInAnnex(name) && !List.of(PUBLIC_MODULES).contains(name);
  }

  private static void defineTopic(String className, PrologModule home) {
    Topic topic;
    try {
      topic = Class.forName(className).asSubclass(Topic.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the library image does not match the classes", e);
    }
    for (Registry.Entry entry : Registry.entriesOf(topic)) {
      Procedure procedure = home.define(entry.name(), entry.arity());
      entry.define(procedure);
      if (entry.metaArguments() != 0) {
        procedure.setMetaArguments(entry.metaArguments());
      }
      reserveIfProtected(procedure);
    }
  }

  private static void defineModule(String name, PrologModule home) {
    home.markHome();
    if (LibraryImage.shared().isInAnnex(name)) {
      home.markOptional();
    }
    ImageReader in = LibraryImage.shared().procedures(name);
    for (int count = in.number(); count > 0; count--) {
      Procedure procedure = home.define(in.text(), in.number());
      in.flag();
      boolean isDynamic = in.flag();
      if (in.term() instanceof Struct declaration) {
        Definition.declareMeta(procedure, declaration);
      }
      Clauses clauses = new Clauses(home.program(), in, in.skipBlock());
      if (isDynamic) {
        procedure.setDynamic();
        for (Term clause : clauses.get()) {
          procedure.addClause(clause, null);
        }
      } else {
        procedure.setLazyClauses(clauses);
      }
      reserveIfProtected(procedure);
    }
  }

  /** The library's source calls its modules {@code '$lists'} and so on. Its terms are shallow. */
  private static Term withHomeNames(Program program, Term term) {
    if (term instanceof Struct struct) {
      Term[] arguments = new Term[struct.arity()];
      Arrays.setAll(arguments, i -> withHomeNames(program, struct.arg(i)));
      return new Struct(struct.name(), arguments);
    }
    return term instanceof Atom atom
            && atom.name().startsWith("$")
            && LibraryImage.shared().hasModule(atom.name().substring(1))
        ? new Atom(program.homeName(atom.name().substring(1)))
        : term;
  }

  private static void reserveIfProtected(Procedure procedure) {
    Export export = LibraryImage.shared().export(Indicator.of(procedure));
    if (export != null && export.isProtected()) {
      procedure.reserve();
    }
  }
}
