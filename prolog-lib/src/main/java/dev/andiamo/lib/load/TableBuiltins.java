package dev.andiamo.lib.load;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.tabling.Delays;
import dev.andiamo.engine.tabling.Inspection;
import dev.andiamo.engine.tabling.Mode;
import dev.andiamo.engine.tabling.Tables;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Declaring, listing and abolishing tables. The rest of tabling is in the engine and tabling.pl.
 */
public final class TableBuiltins implements Topic {
  /** Options that make no difference to the answers. */
  private static final Set<String> ADVICE =
      Set.of("variant", "subsumptive", "opaque", "shared", "private", "lazy");

  @Override
  public void register(Registry r) {
    r.add("table", 1, Effect.REWRITES, TableBuiltins::table).meta(0b1);
    r.add("untable", 1, Effect.REWRITES, TableBuiltins::untable).meta(0b1);
    r.add("abolish_all_tables", 0, Effect.REWRITES, TableBuiltins::abolishAll);
    r.add("abolish_table_subgoals", 1, Effect.REWRITES, TableBuiltins::abolishSubgoals).meta(0b1);
    r.add("undefined", 0, Effect.UPDATES, TableBuiltins::undefined);
    r.add("$delays", 1, Effect.READS, (w, args) -> w.unify(args[0], Delays.goals(w)));
    r.add("$table_answers", 2, Effect.ORDERED, TableBuiltins::countAnswers);
    r.add("$all_tables", 1, Effect.ORDERED, TableBuiltins::allTables);
  }

  /** One predicate of a declaration. */
  private record Item(
      PrologModule module,
      Indicator name,
      List<Mode> modes,
      Term spec,
      boolean isIncremental,
      boolean isDynamic) {}

  /** All is checked before anything is declared. */
  private static boolean table(Context w, long[] args) {
    List<Item> items = new ArrayList<>();
    for (Map.Entry<QualifiedTerm, List<Term>> item :
        QualifiedTerm.argument(w, args[0]).itemsWithOptions(Program.of(w))) {
      items.add(parse(item.getKey(), item.getValue()));
    }
    Loader loader = LoadBuiltins.loader(w);
    Load load = loader.current(Query.of(w));
    for (Item item : items) {
      Procedure procedure = DeclarationBuiltins.declare(w, item.module, item.name);
      Tables tables = Tables.of(w);

      if (item.isDynamic && !procedure.isDynamic()) {
        Definitions.makeDynamic(procedure, loader.owner(procedure));
      }
      tables.table(procedure, item.modes, item.isIncremental);
      Definition definition = Definition.of(procedure);
      definition.table = item.spec;
      if (load != null && load.isReading()) {
        load.source.whenUnloaded.add(() -> untable(tables, procedure));
      }
    }
    return true;
  }

  /** A monotonic table is kept right in the same way. */
  static boolean isIncremental(Term option) {
    return option.is("incremental", 0) || option.is("monotonic", 0);
  }

  private static Item parse(QualifiedTerm item, List<Term> given) {

    for (Term option : given) {
      if (Terms.isVar(option)) {
        throw Errors.instantiation();
      }
      String name = option instanceof Atom atom ? atom.name() : "";
      if (!ADVICE.contains(name) && !name.equals("dynamic") && !isIncremental(option)) {
        throw Terms.domainError("table_option", option);
      }
    }
    Term spec = item.term();
    Indicator name = nameOf(spec);
    if (name.arity() > WamCode.MAX_ARITY) {
      throw Errors.representation("max_procedure_arity");
    }
    List<Mode> modes = new ArrayList<>();
    for (int i = 0; i < name.arity(); i++) {
      modes.add(
          isIndicator(spec)
              ? new Mode(Mode.Kind.INDEX, null)
              : mode(item.module(), Terms.arg(spec, i)));
    }
    return new Item(
        item.module(),
        name,
        modes,
        isIndicator(spec) ? name.toTerm() : spec,
        given.stream().anyMatch(TableBuiltins::isIncremental),
        given.contains(new Atom("dynamic")));
  }

  private static boolean isIndicator(Term spec) {
    return spec.is("/", 2) || spec.is("//", 2);
  }

  private static Indicator nameOf(Term spec) {
    return isIndicator(spec) ? Indicator.parse(spec) : Indicator.ofHead(spec);
  }

  private static Mode mode(PrologModule module, Term mode) {
    if (mode.is("lattice", 1) || mode.is("po", 1)) {
      boolean isLattice = mode.is("lattice", 1);
      return new Mode(
          isLattice ? Mode.Kind.LATTICE : Mode.Kind.PO,
          joiner(module, Terms.arg(mode, 0), isLattice ? 3 : 2));
    }
    String name = Terms.isVar(mode) ? "index" : mode instanceof Atom atom ? atom.name() : "";
    Mode.Kind kind =
        switch (name) {
          case "index", "+" -> Mode.Kind.INDEX;
          case "first", "-" -> Mode.Kind.FIRST;
          case "last" -> Mode.Kind.LAST;
          case "min" -> Mode.Kind.MIN;
          case "max" -> Mode.Kind.MAX;
          case "sum" -> Mode.Kind.SUM;
          default -> throw Terms.domainError("tabled_mode", mode);
        };
    return new Mode(kind, null);
  }

  /** It is given by its name, its indicator or its head. */
  private static Link joiner(PrologModule context, Term given, int arity) {
    boolean isQualifiedName = given.is("/", 2) && Terms.arg(given, 0).is(":", 2);
    QualifiedTerm plain =
        QualifiedTerm.strip(
            context.program(), context, isQualifiedName ? Terms.arg(given, 0) : given);
    Term spec = isQualifiedName ? new Struct("/", plain.term(), Terms.arg(given, 1)) : plain.term();
    Indicator name = spec instanceof Atom atom ? new Indicator(atom.name(), arity) : nameOf(spec);
    if (name.arity() != arity) {
      throw Terms.domainError("predicate_of_arity_" + arity, given);
    }
    return plain.module().link(name.name(), arity);
  }

  private static boolean untable(Context w, long[] args) {
    Tables tables = Tables.find(w);
    for (QualifiedTerm item : QualifiedTerm.argument(w, args[0]).items(Program.of(w))) {
      Indicator name = nameOf(item.term());
      Procedure procedure = item.module().resolve(name.name(), name.arity());
      if (tables != null && procedure != null) {
        untable(tables, procedure);
      }
    }
    return true;
  }

  private static void untable(Tables tables, Procedure procedure) {
    tables.untable(procedure);
    Definition.of(procedure).table = null;
  }

  private static boolean abolishAll(Context w, long[] args) {
    Tables tables = Tables.find(w);
    if (tables != null) {
      new Inspection(w, tables).abolishAll();
    }
    return true;
  }

  private static boolean abolishSubgoals(Context w, long[] args) {
    Tables tables = requireGoal(w, args[0]);
    if (tables != null) {
      new Inspection(w, tables).abolish(args[0]);
    }
    return true;
  }

  /** Gives the tables, if there are any. */
  private static @Nullable Tables requireGoal(Context w, long qualified) {
    Inspection.goalOf(w, qualified);
    return Tables.find(w);
  }

  private static boolean undefined(Context w, long[] args) {
    Delays.addUndefined(w);
    return true;
  }

  /** {@code '$table_answers'(+Module:Goal, -Count)}, if a variant of the goal has a table. */
  private static boolean countAnswers(Context w, long[] args) {
    Tables tables = requireGoal(w, args[0]);
    int count = tables == null ? -1 : new Inspection(w, tables).countAnswers(args[0]);
    return count >= 0 && w.unify(args[1], w.integer(count));
  }

  private static boolean allTables(Context w, long[] args) {
    Tables tables = Tables.find(w);
    return w.unify(args[0], tables == null ? Atoms.NIL : new Inspection(w, tables).all());
  }
}
