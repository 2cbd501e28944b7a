package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.tabling.Tables;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.image.LibraryAutoloader;
import dev.andiamo.lib.runtime.Predicates;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a program can learn about itself: the steps of reflection.pl and listing.pl. They are
 * ordered, because an assert to their left may create a procedure or change its number of clauses.
 */
public final class ReflectionBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$modules", 1, Effect.INSPECTS, ReflectionBuiltins::modules);
    r.add("$has_procedures", 1, Effect.INSPECTS, ReflectionBuiltins::hasProcedures);
    r.add("$procedures", 2, Effect.INSPECTS, ReflectionBuiltins::procedures);
    r.add("$arities", 3, Effect.INSPECTS, ReflectionBuiltins::arities);
    r.add("$built_ins", 1, Effect.INSPECTS, ReflectionBuiltins::builtIns);
    r.add("$defined_in", 4, Effect.INSPECTS, ReflectionBuiltins::definedIn);
    r.add("$is_core", 3, Effect.INSPECTS, ReflectionBuiltins::isCore);
    r.add("$has_property", 4, Effect.INSPECTS, ReflectionBuiltins::hasProperty);
    r.add("$has_own_clauses", 3, Effect.INSPECTS, ReflectionBuiltins::hasOwnClauses);
    r.add("$properties", 4, Effect.INSPECTS, ReflectionBuiltins::properties);
    r.add("$clauses", 4, Effect.INSPECTS, ReflectionBuiltins::clauses);
    r.add("$wam_listing", 4, Effect.INSPECTS, ReflectionBuiltins::wamListing);
  }

  /** What the first three arguments name: a module, a name and an arity. */
  private static @Nullable Procedure resolve(Context w, long[] args) {
    long arity = Args.natural(w, args[2]);
    return arity > Cell.MAX_ARITY
        ? null
        : LoadBuiltins.module(w, args[0]).resolve(Args.atom(w, args[1]), (int) arity);
  }

  private static boolean unifyList(Context w, long cell, List<? extends Term> items) {
    return Terms.unify(w, cell, Struct.list(items, Atom.NIL));
  }

  private static boolean modules(Context w, long[] args) {
    Program program = Program.of(w);
    SortedSet<String> names = new TreeSet<>(List.of("system", "user"));

    for (Source source : LoadBuiltins.loader(w).sources()) {
      names.add((source.module != null ? source.module : source.context).name());
    }
    for (PrologModule module : program.modules()) {
      if (!Predicates.isBuiltIn(module)
          && !names.contains(module.name())
          && !module.procedures().isEmpty()) {
        names.add(module.name());
      }
    }
    return unifyList(w, args[0], names.stream().map(Atom::new).toList());
  }

  private static boolean hasProcedures(Context w, long[] args) {
    PrologModule module = LoadBuiltins.module(w, args[0]);
    return !Predicates.isBuiltIn(module)
        && (module.name().equals("user") || !module.procedures().isEmpty());
  }

  /** {@code '$procedures'(+Module, -Indicators)}: those of the program that the module sees. */
  private static boolean procedures(Context w, long[] args) {
    List<Procedure> seen = Predicates.seenFrom(Program.of(w), LoadBuiltins.module(w, args[0]));
    return unifyList(
        w, args[1], seen.stream().map(Indicator::of).sorted().map(Indicator::toTerm).toList());
  }

  /** Every predicate that module user can call, the library's included. */
  private static boolean builtIns(Context w, long[] args) {
    return unifyList(
        w, args[0], Predicates.visible(Machine.of(w)).stream().map(Indicator::toTerm).toList());
  }

  /** {@code '$defined_in'(+Module, +Name, +Arity, -Home)}; a built-in's home is system. */
  private static boolean definedIn(Context w, long[] args) {
    Procedure procedure = resolve(w, args);
    return procedure != null && w.unify(args[3], w.atom(home(procedure)));
  }

  private static boolean isCore(Context w, long[] args) {
    Procedure procedure = resolve(w, args);
    return procedure != null && LibraryAutoloader.isCore(procedure.module());
  }

  private static String home(Procedure procedure) {
    return Predicates.isBuiltIn(procedure.module()) ? "system" : procedure.module().name();
  }

  private static boolean hasOwnClauses(Context w, long[] args) {
    Procedure procedure =
        LoadBuiltins.module(w, args[0]).own(Args.atom(w, args[1]), (int) Args.natural(w, args[2]));
    return procedure != null && procedure.clauseCount() > 0;
  }

  private static boolean properties(Context w, long[] args) {
    Procedure procedure = resolve(w, args);
    return procedure != null
        && unifyList(
            w, args[3], properties(procedure, LoadBuiltins.module(w, args[0]), Tables.find(w)));
  }

  /** {@code '$has_property'(+Module, +Name, +Arity, +Property)}. */
  private static boolean hasProperty(Context w, long[] args) {
    Procedure procedure = resolve(w, args);
    long wanted = w.deref(args[3]);
    if (procedure == null || !Cell.isCallable(wanted)) {
      return false;
    }
    String name = w.name(w.functor(wanted));
    int arity = Cell.arity(w.functor(wanted));
    for (Term property : properties(procedure, LoadBuiltins.module(w, args[0]), Tables.find(w))) {
      if (property.is(name, arity)) {
        return arity == 0 || Terms.unify(w, wanted, property);
      }
    }
    return false;
  }

  private static List<Term> properties(
      Procedure procedure, PrologModule asker, @Nullable Tables tables) {
    Definition definition = Definition.of(procedure);
    boolean builtIn = Predicates.isBuiltIn(procedure.module());
    List<Term> all = new ArrayList<>(16);
    all.add(new Atom("defined"));
    all.add(new Atom("visible"));
    all.add(new Atom(procedure.isDynamic() ? "dynamic" : "static"));
    addIf(all, "built_in", builtIn);
    addIf(all, "system", builtIn);
    addIf(all, "iso", procedure.isReserved());
    addIf(all, "foreign", procedure.effect() != null);
    addIf(all, "interpreted", procedure.effect() == null);
    addIf(all, "discontiguous", definition.discontiguous);
    addIf(all, "multifile", definition.multifile);
    addIf(all, "exported", definition.exported);
    addIf(all, "incremental", tables != null && tables.isIncremental(procedure));
    if (definition.table != null) {
      all.add(new Atom("tabled"));
      all.add(new Struct("tabled", new Atom("variant")));
      all.add(new Struct("tabled_as", definition.table));
    }
    if (!builtIn && procedure.effect() == null) {
      all.add(new Struct("number_of_clauses", Int.of(procedure.clauseCount())));
    }
    if (!builtIn && procedure.module() != asker) {
      all.add(new Struct("imported_from", new Atom(home(procedure))));
    }
    all.add(new Struct("implementation_module", new Atom(home(procedure))));
    if (definition.file != null) {
      all.add(new Struct("file", new Atom(definition.file)));
      all.add(new Struct("line_count", Int.of(definition.line)));
    }
    if (definition.metaArguments != null) {
      all.add(new Struct("meta_predicate", definition.metaArguments));
    } else if (procedure.metaArguments() != 0) {
      all.add(new Struct("meta_predicate", qualifiedArguments(procedure)));
    }
    return all;
  }

  /** The declaration of a built-in that has only said which arguments need a module. */
  private static Term qualifiedArguments(Procedure procedure) {
    Term[] modes = new Term[procedure.arity()];
    for (int i = 0; i < modes.length; i++) {
      modes[i] = new Atom((procedure.metaArguments() >>> i & 1) != 0 ? ":" : "?");
    }
    return new Struct(procedure.name(), modes);
  }

  private static void addIf(List<Term> properties, String name, boolean holds) {
    if (holds) {
      properties.add(new Atom(name));
    }
  }

  /** The clauses of a procedure of the program, even if it is static. */
  private static boolean clauses(Context w, long[] args) {
    Procedure procedure = resolve(w, args);
    return procedure != null && unifyList(w, args[3], procedure.clauses());
  }

  private static boolean wamListing(Context w, long[] args) {
    Procedure procedure = resolve(w, args);
    return procedure != null && w.unify(args[3], w.atom(procedure.wamListing()));
  }

  /** {@code '$arities'(+Module, +Name, -Arities)}: of the program's procedures that it sees. */
  private static boolean arities(Context w, long[] args) {
    PrologModule module = LoadBuiltins.module(w, args[0]);
    String name = Args.atom(w, args[1]);
    BitSet possible = module.program().aritiesOf(w.deref(args[1]));
    LongStack arities = new LongStack();
    for (int arity = possible.nextSetBit(0); arity >= 0; arity = possible.nextSetBit(arity + 1)) {
      Procedure procedure = module.resolve(name, arity);
      if (procedure != null && !Predicates.isBuiltIn(procedure.module())) {
        arities.push(Cell.smallInt(arity));
      }
    }
    return w.unify(args[2], arities.toList(w, Atoms.NIL));
  }
}
