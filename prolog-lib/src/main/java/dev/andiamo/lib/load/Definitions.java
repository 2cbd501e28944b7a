package dev.andiamo.lib.load;

import dev.andiamo.compiler.SingleSided;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.image.LibraryImage;
import dev.andiamo.lib.runtime.Predicates;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds the clauses of one load to the program. */
final class Definitions {
  /** Any number of files may add to these without saying so. */
  private static final Set<Indicator> HOOKS =
      Set.of(
          new Indicator("term_expansion", 2),
          new Indicator("goal_expansion", 2),
          new Indicator("message_hook", 3),
          new Indicator("file_search_path", 2),
          new Indicator("library_directory", 1),
          new Indicator("portray", 1));

  private final Program program;
  private final Load load;
  private final Set<Procedure> started = new HashSet<>();
  private final Set<Procedure> warnedApart = new HashSet<>();

  /** The procedure of the last clause. */
  private @Nullable Procedure last;

  /** Whether no Prolog has run since that clause, so that it is surely still in the program. */
  private boolean lastIsCurrent;

  Definitions(Program program, Load load) {
    this.program = program;
    this.load = load;
  }

  /** The procedure of this name that {@code module} itself defines, made on demand. */
  static Procedure own(Program program, PrologModule module, Indicator name) {
    Procedure existing = module.own(name.name(), name.arity());
    boolean inJava = existing != null && (existing.effect() != null || existing.isReserved());
    if (inJava
        || Predicates.isReserved(program, name)
        || (Predicates.isBuiltIn(module) && isPredefined(program, name))) {
      throw name.cannotModify();
    }
    if (existing == null) {
      program.space().requireForCode(0);
    }
    return module.define(name.name(), name.arity());
  }

  private static boolean isPredefined(Program program, Indicator name) {
    return !HOOKS.contains(name)
        && (LibraryImage.shared().export(name) != null
            || program.system().own(name.name(), name.arity()) != null);
  }

  void prologHasRun() {
    lastIsCurrent = false;
  }

  /** Adds a clause, and tells whether it may be the first of a hook. */
  boolean add(PrologModule context, Term term) {
    if (!SingleSided.isRule(
        term.is(":", 2) ? QualifiedTerm.strip(program, context, term).term() : term)) {
      return add(context, term, false);
    }
    QualifiedTerm rule = QualifiedTerm.strip(program, context, term);
    return add(rule.module(), SingleSided.clause(rule.term()), true);
  }

  private boolean add(PrologModule context, Term term, boolean singleSided) {
    PrologModule module = context;
    Term clause = term;
    if (term.is(":", 2) || head(term).is(":", 2)) {
      QualifiedTerm whole = QualifiedTerm.strip(program, context, term);
      QualifiedTerm head = QualifiedTerm.strip(program, whole.module(), head(whole.term()));
      module = head.module();
      clause = withHead(head, whole);
    }
    Term head = head(clause);
    Procedure procedure = last;
    boolean isAnother =
        !lastIsCurrent
            || procedure == null
            || procedure.module() != module
            || !head.is(procedure.name(), procedure.arity());
    if (isAnother || procedure == null) {
      procedure = switchTo(module, head);
    }
    clause = ExpandedOrigins.restore(clause, load.text().lastTerm());
    if (load.loader.expandsConstraints && !procedure.isDynamic()) {
      clause = IntegerGoals.rewrite(module, clause);
    }
    if (program.isSandboxed()) {
      Term body = clause.is(":-", 2) ? Terms.arg(clause, 1) : Atom.TRUE;
      program
          .space()
          .require(program.space().costOf(StoredTerm.of(program.constants(), head(clause), body)));
    }
    procedure.admit(singleSided);
    try {
      procedure.addClause(clause, load.source);
    } finally {
      if (singleSided) {
        procedure.endRules(load.source, head(clause).origin());
      }
    }
    return isAnother && HOOKS.contains(Indicator.of(procedure));
  }

  private static Term head(Term clause) {
    return clause.is(":-", 2) ? Terms.arg(clause, 0) : clause;
  }

  /** The body of {@code m:Head :- Body} still belongs to the module that it was written in. */
  private static Term withHead(QualifiedTerm head, QualifiedTerm clause) {
    if (!clause.term().is(":-", 2)) {
      return head.term();
    }
    Term body = Terms.arg(clause.term(), 1);
    if (head.module() != clause.module()) {
      body = new Struct(":", new Atom(clause.module().name()), body);
    }
    return new Struct(":-", head.term(), body);
  }

  private Procedure switchTo(PrologModule module, Term head) {
    if (head.is(",", 2)) {
      throw Problems.loadError(
          "A clause cannot be a conjunction: is there a comma for a full stop or for :-,"
              + " or a full stop for a comma on the line before?");
    }
    Indicator name = Indicator.ofHead(head);
    Procedure procedure = declare(module, name);
    Definition definition = Definition.of(procedure);
    if (started.add(procedure)) {
      start(procedure, definition);
    } else if (procedure != last
        && !(definition.discontiguous || definition.multifile || procedure.isDynamic())
        && load.checks("discontiguous")
        && warnedApart.add(procedure)) {
      load.warn(
          new Struct("discontiguous", name.toTerm()),
          "The clauses of "
              + name
              + " are not together; the first is on line "
              + definition.line
              + ". Declare it discontiguous if that is meant");
    }
    last = procedure;
    lastIsCurrent = true;
    return procedure;
  }

  /** The module's own procedure, noted as one that this source has a hand in. */
  Procedure declare(PrologModule module, Indicator name) {
    boolean isNew = module.own(name.name(), name.arity()) == null;
    Procedure imported = isNew ? load.loader.modules.imported(module, name) : null;
    Procedure procedure = own(program, module, name);
    if (imported != null && !Predicates.isBuiltIn(imported.module())) {
      load.warn(
          new Struct("overrides_import", name.toTerm()),
          "This " + name + " takes the place of the one from module " + imported.module().name());
    }
    load.source.procedures.add(procedure);
    return procedure;
  }

  /** A source's first clause for a static procedure replaces those of any other source. */
  private void start(Procedure procedure, Definition definition) {
    if (load.source.isTyped()) {
      load.source.takeBackClauses(procedure);
    }
    Indicator name = Indicator.of(procedure);
    if ((HOOKS.contains(name) || procedure.module().name().equals("prolog"))
        && !procedure.isDynamic()) {
      makeDynamic(procedure, load.source);
      definition.multifile = true;
    }
    if (!procedure.isDynamic() && !definition.multifile && procedure.clauseCount() > 0) {
      String other = definition.file;
      load.warn(
          new Struct("redefine_procedure", name.toTerm()),
          "This replaces the "
              + name
              + (other == null ? "" : " of " + SourceFiles.shown(other) + ":" + definition.line));
      procedure.removeClauses(owner -> true);
      definition.file = null;
    }
    if (definition.file == null) {
      definition.file = load.source.name;
      definition.line = load.line();
    }
  }

  /** Makes a procedure dynamic even after its clauses, as programs for SWI-Prolog may. */
  static void makeDynamic(Procedure procedure, @Nullable Source owner) {
    List<Term> clauses = List.copyOf(procedure.clauses());
    if (!clauses.isEmpty()) {
      procedure.removeClauses(any -> true);
    }
    procedure.setDynamic();
    for (Term clause : clauses) {
      procedure.addClause(clause, owner);
    }
  }
}
