package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.program.Journal;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What modules export and import.
 *
 * <p>An import is kept, and made again whenever its module has been loaded. So modules may use each
 * other, and a reload hands on new exports.
 */
final class Modules {
  /**
   * One use_module/1,2.
   *
   * @param rest whether the exports that {@code listed} does not name are imported too
   * @param listed exports and the names to import them by; no name excludes one
   */
  private record Import(
      PrologModule into, boolean rest, Map<Indicator, String> listed, boolean reexport) {
    @Nullable String nameFor(Indicator export) {
      String name = listed.getOrDefault(export, rest ? export.name() : EXCLUDED);
      return name.equals(EXCLUDED) ? null : name;
    }

    // A record's own equals bootstraps method handles, which takes as long as loading a file.
    boolean isAmong(List<Import> others) {
      for (Import other : others) {
        if (other.into == into
            && other.rest == rest
            && other.reexport == reexport
            && other.listed.equals(listed)) {
          return true;
        }
      }
      return false;
    }
  }

  private record Pry(Indicator name, PrologModule into, String as) {}

  private static final String EXCLUDED = "";
  private static final String PRYING_HINT = ". With --dialect swi, it is imported all the same";

  private static final class Interface implements Journal.State {
    final Set<Indicator> exports = new LinkedHashSet<>();
    final List<Import> users = new ArrayList<>();
    final Map<Indicator, Procedure> imports = new HashMap<>();
    @Nullable Source source;
    boolean isLoading;

    /** Unexported names that were asked for before the module had come to define them. */
    final List<Pry> pries = new ArrayList<>();

    @Override
    public Runnable capture() {
      Interface saved = new Interface();
      saved.copy(this);
      return () -> copy(saved);
    }

    private void copy(Interface other) {
      exports.clear();
      exports.addAll(other.exports);
      users.clear();
      users.addAll(other.users);
      imports.clear();
      imports.putAll(other.imports);
      pries.clear();
      pries.addAll(other.pries);
      source = other.source;
      isLoading = other.isLoading;
    }
  }

  private final Program program;
  private final Map<PrologModule, Interface> interfaces = new ConcurrentHashMap<>();

  Modules(Program program) {
    this.program = program;
  }

  private Interface of(PrologModule module) {
    Interface known = interfaces.get(module);
    if (known == null) {
      known = new Interface();
      interfaces.put(module, known);
    }
    program.versions.willChange(known);
    return known;
  }

  /** Obeys module/2. */
  void declare(PrologModule module, Source source, List<Indicator> exports) {
    Interface declared = of(module);
    Source other = declared.source;
    if (other != null && other != source && other.module == module) {
      throw Problems.loadError(
          "The module "
              + module.name()
              + " is already defined by "
              + SourceFiles.shown(other.name));
    }
    declared.source = source;
    declared.isLoading = true;
    declared.exports.clear();
    declared.exports.addAll(exports);
  }

  void export(PrologModule module, Indicator name) {
    of(module).exports.add(name);
  }

  Set<Indicator> exports(PrologModule module) {
    return of(module).exports;
  }

  /** What {@code module} has imported under this name, if anything. */
  @Nullable Procedure imported(PrologModule module, Indicator name) {
    return of(module).imports.get(name);
  }

  /** Imports {@code all}, a list, or {@code except(List)}. Gives the problems, as sentences. */
  List<String> use(PrologModule from, PrologModule into, Term selection, boolean reexport) {
    return use(from, into, selection, reexport, false);
  }

  /** The same; {@code mayPry} lets a list name what is not exported, as SWI-Prolog does. */
  List<String> use(
      PrologModule from, PrologModule into, Term selection, boolean reexport, boolean mayPry) {
    boolean except = selection.is("except", 1);
    Map<Indicator, String> listed = new LinkedHashMap<>();
    if (!selection.is("all", 0)) {
      for (Term item : Terms.list(except ? Terms.arg(selection, 0) : selection)) {
        if (item.is("as", 2)) {
          listed.put(Indicator.parse(Terms.arg(item, 0)), Terms.atom(Terms.arg(item, 1)));
        } else if (!item.is("op", 3)) {
          Indicator name = Indicator.parse(item);
          listed.put(name, except ? EXCLUDED : name.name());
        }
      }
    }
    List<String> problems = new ArrayList<>();
    for (Indicator name : listed.keySet()) {
      if (of(from).exports.contains(name)) {
        continue;
      }
      if (mayPry && !except) {
        pry(from, new Pry(name, into, Objects.requireNonNull(listed.get(name))), problems);
      } else {
        boolean swiWould =
            !except && of(from).source != null && from.own(name.name(), name.arity()) != null;
        problems.add(notExported(from, name) + (swiWould ? PRYING_HINT : ""));
      }
    }
    if (from != into) {
      Import use = new Import(into, except || selection.is("all", 0), listed, reexport);
      List<Import> users = of(from).users;
      if (!use.isAmong(users)) {
        users.add(use);
      }
      apply(from, use, problems);
    }
    return problems;
  }

  private void pry(PrologModule from, Pry pry, List<String> problems) {
    Procedure hidden = from.own(pry.name.name(), pry.name.arity());
    if (hidden != null) {
      hand(hidden, pry.into, pry.as, problems);
    } else if (of(from).isLoading) {
      of(from).pries.add(pry);
    } else {
      problems.add(notExported(from, pry.name));
    }
  }

  private static String notExported(PrologModule from, Indicator name) {
    return "The module " + from.name() + " does not export " + name;
  }

  /** Hands the exports of a module that has been loaded to its users. Gives the problems. */
  List<String> finish(PrologModule module) {
    List<String> problems = new ArrayList<>();
    for (Procedure procedure : module.procedures()) {
      Definition.of(procedure).exported = of(module).exports.contains(Indicator.of(procedure));
    }
    for (Indicator export : of(module).exports) {
      if (module.resolve(export.name(), export.arity()) == null) {
        problems.add("The module " + module.name() + " exports " + export + ", but lacks it");
      }
    }
    for (Import use : of(module).users) {
      apply(module, use, problems);
    }
    of(module).isLoading = false;
    for (Pry waiting : of(module).pries) {
      pry(module, waiting, problems);
    }
    of(module).pries.clear();
    return problems;
  }

  private void apply(PrologModule from, Import use, List<String> problems) {
    for (Indicator export : List.copyOf(of(from).exports)) {
      String name = use.nameFor(export);
      if (name == null) {
        continue;
      }
      if (use.reexport) {
        export(use.into, new Indicator(name, export.arity()));
      }
      Procedure own = from.own(export.name(), export.arity());
      Procedure procedure = own != null ? own : imported(from, export);
      if (procedure != null) {
        hand(procedure, use.into, name, problems);
      }
    }
  }

  private void hand(Procedure procedure, PrologModule into, String name, List<String> problems) {
    if (name.equals(procedure.name())) {
      link(procedure, into, problems);
    } else {
      alias(procedure, into, name);
    }
  }

  private void link(Procedure procedure, PrologModule into, List<String> problems) {
    Indicator name = Indicator.of(procedure);
    Procedure before = imported(into, name);
    Procedure own = into.own(name.name(), name.arity());
    if (before == procedure || own == procedure) {
      return;
    }
    if (before != null && before.module() != procedure.module()) {
      problems.add(
          name
              + " is not imported from module "
              + procedure.module().name()
              + ": it already is from module "
              + before.module().name());
    } else if (own == null) {
      of(into).imports.put(name, procedure);
      into.importProcedure(procedure);
    }
  }

  /** Defines {@code name} in {@code into} as a call of {@code procedure}. */
  void alias(Procedure procedure, PrologModule into, String name) {
    if (program.isSandboxed() && procedure.module().isHome()) {
      // The clause would give away the name of the library's module.
      throw Terms.permissionError("rename", "sandboxed", Indicator.of(procedure).toTerm());
    }
    Term[] arguments = new Term[procedure.arity()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = new Var("_");
    }
    Term call =
        new Struct(":", new Atom(procedure.module().name()), goal(procedure.name(), arguments));
    Procedure alias = Definitions.own(program, into, new Indicator(name, arguments.length));
    Struct meta = Definition.of(procedure).metaArguments;
    if (meta != null) {
      alias.setMetaArguments(Definition.metaMask(meta));
    }
    alias.removeClauses(owner -> true);
    alias.addClause(new Struct(":-", goal(name, arguments), call), null);
  }

  private static Term goal(String name, Term[] arguments) {
    return arguments.length == 0 ? new Atom(name) : new Struct(name, arguments);
  }
}
