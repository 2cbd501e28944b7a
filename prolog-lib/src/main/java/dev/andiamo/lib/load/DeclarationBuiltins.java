package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.tabling.Tables;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.image.LibraryImage;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Predicates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Declarations of procedures and modules. */
public final class DeclarationBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("dynamic", 1, Effect.REWRITES, DeclarationBuiltins::dynamic).meta(0b1);
    r.add("discontiguous", 1, Effect.REWRITES, DeclarationBuiltins::discontiguous).meta(0b1);
    r.add("multifile", 1, Effect.REWRITES, DeclarationBuiltins::multifile).meta(0b1);
    r.add("meta_predicate", 1, Effect.REWRITES, DeclarationBuiltins::metaPredicate).meta(0b1);
    r.add("abolish", 1, Effect.REWRITES, DeclarationBuiltins::abolish).meta(0b1);
    r.add("export", 1, Effect.REWRITES, DeclarationBuiltins::export).meta(0b1);
    r.add("style_check", 1, Effect.ORDERED, DeclarationBuiltins::styleCheck);
    r.add("$declare_module", 2, Effect.REWRITES, DeclarationBuiltins::declareModule);
    r.add("$import", 4, Effect.REWRITES, DeclarationBuiltins::importFrom);
    r.add("$declared_module", 3, Effect.ORDERED, DeclarationBuiltins::declaredModule);
    r.add("$unload", 1, Effect.REWRITES, DeclarationBuiltins::unload);
    r.add("$module_properties", 2, Effect.ORDERED, DeclarationBuiltins::moduleProperties);
    r.add("$import_from", 3, Effect.REWRITES, DeclarationBuiltins::importOne);
    r.add("$import_as", 3, Effect.REWRITES, DeclarationBuiltins::importAs);
    r.add("$is_library_module", 1, Effect.PURE, DeclarationBuiltins::isLibraryModule);
  }

  private static List<QualifiedTerm> items(Context w, long declaration) {
    return QualifiedTerm.argument(w, declaration).items(Program.of(w));
  }

  static Procedure declare(Context w, PrologModule module, Indicator name) {
    Load load = LoadBuiltins.loader(w).current(Query.of(w));
    return load != null && load.isReading()
        ? load.definitions.declare(module, name)
        : Definitions.own(Program.of(w), module, name);
  }

  private static List<Procedure> declared(Context w, long declaration) {
    List<Procedure> procedures = new ArrayList<>();
    for (QualifiedTerm item : items(w, declaration)) {
      procedures.add(declare(w, item.module(), Indicator.parse(item.term())));
    }
    return procedures;
  }

  private static boolean dynamic(Context w, long[] args) {
    Loader loader = LoadBuiltins.loader(w);
    for (Map.Entry<QualifiedTerm, List<Term>> item :
        QualifiedTerm.argument(w, args[0]).itemsWithOptions(Program.of(w))) {
      Procedure procedure =
          declare(w, item.getKey().module(), Indicator.parse(item.getKey().term()));
      if (!procedure.isDynamic()) {
        Definitions.makeDynamic(procedure, loader.owner(procedure));
      }
      for (Term option : item.getValue()) {
        if (TableBuiltins.isIncremental(option)) {
          Tables.of(w).makeIncremental(procedure);
        }
      }
    }
    return true;
  }

  private static boolean discontiguous(Context w, long[] args) {
    for (Procedure procedure : declared(w, args[0])) {
      Definition.of(procedure).discontiguous = true;
    }
    return true;
  }

  private static boolean multifile(Context w, long[] args) {
    for (Procedure procedure : declared(w, args[0])) {
      Definition.of(procedure).multifile = true;
    }
    return true;
  }

  private static boolean metaPredicate(Context w, long[] args) {
    for (QualifiedTerm item : items(w, args[0])) {
      Indicator name = Indicator.ofHead(item.term());
      if (item.term() instanceof Struct head) {
        Definition.declareMeta(declare(w, item.module(), name), head);
      }
    }
    return true;
  }

  private static boolean abolish(Context w, long[] args) {
    QualifiedTerm target = QualifiedTerm.argument(w, args[0]);
    if (!target.term().is("/", 2)) {
      throw Terms.typeError("predicate_indicator", target.term());
    }
    Indicator name = Indicator.parse(target.term());
    Procedure procedure = target.module().resolve(name.name(), name.arity());
    if (procedure == null || target.module().onlyBorrows(procedure)) {
      return true;
    }
    if (Predicates.isBuiltIn(procedure.module()) || !procedure.isDynamic()) {
      throw name.cannotModify();
    }
    procedure.abolish();
    return true;
  }

  private static boolean export(Context w, long[] args) {
    for (QualifiedTerm item : items(w, args[0])) {
      LoadBuiltins.loader(w).modules.export(item.module(), Indicator.parse(item.term()));
    }
    return true;
  }

  /** Turns a kind of warning on or off, to the end of the file. */
  private static boolean styleCheck(Context w, long[] args) {
    Load load = LoadBuiltins.loader(w).current(Query.of(w));
    for (Term change : Terms.sequence(w.detach(Args.nonvar(w, args[0])))) {
      if (change.is("?", 1)) {
        return load == null || load.checks(Terms.atom(Terms.arg(change, 0)));
      } else if (!change.is("+", 1) && !change.is("-", 1)) {
        throw Terms.domainError("style_change", change);
      }
      String style = Terms.atom(Terms.arg(change, 0));
      if (load != null) {
        load.setCheck(style, change.is("+", 1));
      }
    }
    return true;
  }

  /** {@code '$declare_module'(+Name, +Exports)}. Operators among the exports are passed over. */
  private static boolean declareModule(Context w, long[] args) {
    List<Indicator> exports = new ArrayList<>();
    for (Term export : Terms.list(w.detach(args[1]))) {
      if (!export.is("op", 3)) {
        exports.add(Indicator.parse(export));
      }
    }
    PrologModule module = LoadBuiltins.module(w, args[0]);
    if (Predicates.isBuiltIn(module)) {
      throw Terms.permissionError("create", "module", new Atom(module.name()));
    }
    LoadBuiltins.load(w).declareModule(module, exports);
    return true;
  }

  /** {@code '$import'(+Source, +Into, +Selection, +Reexport)}; only a module has exports. */
  private static boolean importFrom(Context w, long[] args) {
    Loader loader = LoadBuiltins.loader(w);
    PrologModule into = LoadBuiltins.module(w, args[1]);
    Source source = loader.source(Args.atom(w, args[0]), into);
    if (source != null && source.module != null) {
      List<String> problems =
          loader.modules.use(
              source.module,
              into,
              w.detach(args[2]),
              Args.bool(w, args[3]),
              w.service(Flags.class).isSwi());
      if (!problems.isEmpty()) {
        throw Problems.loadError(String.join("\n  ", problems));
      }
    }
    return true;
  }

  /** {@code '$declared_module'(+Source, +Context, -Module)}; fails if the source is no module. */
  private static boolean declaredModule(Context w, long[] args) {
    Source source =
        LoadBuiltins.loader(w).source(Args.atom(w, args[0]), LoadBuiltins.module(w, args[1]));
    return source != null
        && source.module != null
        && w.unify(args[2], w.atom(source.module.name()));
  }

  private static boolean unload(Context w, long[] args) {
    LoadBuiltins.loader(w).unload(Args.atom(w, args[0]));
    return true;
  }

  /** {@code '$module_properties'(+Module, -Properties)}. */
  private static boolean moduleProperties(Context w, long[] args) {
    Loader loader = LoadBuiltins.loader(w);
    PrologModule module = LoadBuiltins.module(w, args[0]);
    List<Term> exports = new ArrayList<>();
    for (Indicator export : loader.modules.exports(module)) {
      exports.add(export.toTerm());
    }
    List<Term> properties = new ArrayList<>();
    properties.add(new Struct("class", new Atom(Predicates.isBuiltIn(module) ? "system" : "user")));
    properties.add(new Struct("exports", Struct.list(exports, Atom.NIL)));
    for (Source source : loader.sources()) {
      if (source.module == module) {
        properties.add(new Struct("file", new Atom(source.name)));
      }
    }
    return Terms.unify(w, args[1], Struct.list(properties, Atom.NIL));
  }

  /** {@code '$import_from'(+Module, +Indicator, +Into)}, exported or not. */
  private static boolean importOne(Context w, long[] args) {
    Indicator name = Indicator.parse(w.detach(args[1]));
    Procedure procedure = LoadBuiltins.module(w, args[0]).resolve(name.name(), name.arity());
    if (procedure == null) {
      throw Terms.existenceError("procedure", name.toTerm());
    }
    LoadBuiltins.module(w, args[2]).importProcedure(procedure);
    return true;
  }

  /** {@code '$import_as'(+Indicator, +Into, +Name)} gives a library predicate a second name. */
  private static boolean importAs(Context w, long[] args) {
    Indicator name = Indicator.parse(w.detach(args[0]));
    Procedure procedure = Program.of(w).system().resolve(name.name(), name.arity());
    if (procedure == null) {
      throw Terms.existenceError("procedure", name.toTerm());
    }
    PrologModule into = LoadBuiltins.module(w, args[1]);
    LoadBuiltins.loader(w).modules.alias(procedure, into, Args.atom(w, args[2]));
    return true;
  }

  private static boolean isLibraryModule(Context w, long[] args) {
    return LibraryImage.shared().hasModule(Args.atom(w, args[0]));
  }
}
