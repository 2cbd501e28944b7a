package dev.andiamo.lib.load;

import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.lib.runtime.Place;
import dev.andiamo.stacksets.Atoms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One source while it is being loaded.
 *
 * <p>The loop is in load.pl, since directives and expansions are Prolog. But most of a large file
 * is plain clauses, so {@link #next} adds those itself and they never touch the heap.
 */
final class Load {
  private record Initialization(Term goal, Place place) {}

  final Loader loader;
  final Source source;
  final Query query;
  final Definitions definitions;
  final LoadMessages messages;

  private final Machine machine;
  private final Notation notation;
  private final String outerModule;
  private final StringHabits strings = new StringHabits();

  /** The text being read, on top of those that include it. The source's own stays to the end. */
  private final Deque<Text> texts = new ArrayDeque<>();

  private final Deque<Initialization> initializations = new ArrayDeque<>();
  private final Set<String> checksOff = new HashSet<>();
  private PrologModule module;
  private boolean hasClauses;

  /** Whether {@link #upcoming} has been read, and waits behind messages for message_hook/3. */
  private boolean isAhead;

  private @Nullable Term upcoming;

  /** The term that was last given, if it is a clause that only term_expansion/2 could change. */
  private @Nullable Term offered;

  /** Set once the text is read: the place of whatever is being done for it since. */
  private @Nullable Place afterReading;

  /** The flag as it was outside, if this is a module: there, a change lasts to its end. */
  private @Nullable Term outerDoubleQuotes;

  private boolean wasSwi;

  private @Nullable Place moduleDeclaration;

  Load(
      Loader loader, Machine machine, Query query, Source source, Text text, @Nullable Load outer) {
    this.loader = loader;
    this.machine = machine;
    this.query = query;
    this.source = source;
    this.module = source.context;
    this.messages = new LoadMessages(machine, outer == null ? null : outer.messages);
    if (outer != null) {
      checksOff.addAll(outer.checksOff);
    }
    this.notation = machine.service(Notation.class);
    this.outerModule = notation.sourceModule();
    notation.setSourceModule(module.name());
    this.definitions = new Definitions(machine.program(), this);
    texts.push(text);
  }

  PrologModule module() {
    return module;
  }

  /** Sends the clauses that follow to another module. */
  void switchTo(PrologModule other) {
    module = other;
    notation.setSourceModule(other.name());
  }

  Text text() {
    return texts.element();
  }

  int line() {
    return text().line();
  }

  boolean isReading() {
    return afterReading == null;
  }

  Place place() {
    return afterReading != null ? afterReading : text().place();
  }

  /** Adds clauses up to a term that Prolog must see, and gives that; or null at the end. */
  @Nullable Term next(Context w) {
    Term message = messages.forHook();
    if (message == null && !isAhead) {
      upcoming = advance(w);
      isAhead = true;
      message = messages.forHook();
    }
    isAhead &= message != null;
    return message != null ? message : upcoming;
  }

  private @Nullable Term advance(Context w) {
    offered = null;
    definitions.prologHasRun();
    text().obeyFlags(machine, module);
    boolean expandsTerms = hasHook("term_expansion");
    boolean expandsGoals = hasHook("goal_expansion");
    for (ReadTerm read = read(w); read != null; read = read(w)) {
      Term term = read.term();
      if (term.is(":-", 1) && Conditions.isConditional(Terms.arg(term, 0))) {
        Term test = text().conditions.obey(Terms.arg(term, 0), place());
        if (test != null) {
          return new Struct("$if", test);
        }
      } else if (!text().conditions.isSkipping()) {
        checkSingletons(read);
        if (machine.dialect() != Dialect.SWI) {
          strings.note(term, text());
        }
        if (needsProlog(term) || (expandsGoals && (term.is(":-", 2) || term.is("=>", 2)))) {
          return term;
        } else if (expandsTerms) {
          offered = expandsGoals ? null : term;
          return term;
        }
        if (add(module, term)) {
          expandsTerms = hasHook("term_expansion");
          expandsGoals = hasHook("goal_expansion");
        }
      }
    }
    return null;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isOffered(Term term) {
    return term == offered && term instanceof Struct;
  }

  /** Adds that clause as it was read, which saves taking it off the heap. */
  void addOffered() {
    definitions.prologHasRun();
    add(module, Objects.requireNonNull(offered));
  }

  private static boolean needsProlog(Term term) {
    return term.is(":-", 1) || term.is("-->", 2) || term.is("?-", 1) || term.is(".", 2);
  }

  /** The modules whose hook of this name applies, in order. */
  static long hooks(Context w, PrologModule from, String name) {
    Program program = from.program();
    long hooks = withHook(w, program.system(), name, Atoms.NIL);
    hooks = withHook(w, program.user(), name, hooks);
    return from == program.user() ? hooks : withHook(w, from, name, hooks);
  }

  private static long withHook(Context w, PrologModule module, String name, long others) {
    return hasClauses(module.own(name, 2)) ? w.cons(module.atom(), others) : others;
  }

  private boolean hasHook(String name) {
    Program program = machine.program();
    return hasClauses(module.own(name, 2))
        || hasClauses(program.user().own(name, 2))
        || hasClauses(program.system().own(name, 2));
  }

  static boolean hasClauses(@Nullable Procedure procedure) {
    return procedure != null && procedure.clauseCount() > 0;
  }

  boolean add(PrologModule context, Term clause) {
    hasClauses = true;
    return definitions.add(context, clause);
  }

  /** The next term of this text or, when that ends, of the one that includes it. */
  private @Nullable ReadTerm read(Context w) {
    while (true) {
      w.checkpoint();
      Text text = text();
      try {
        ReadTerm read = text.read(w);
        if (read != null) {
          return read;
        }
      } catch (SyntaxError e) {
        if (!text.conditions.isSkipping()) {
          messages.syntaxError(e, text.place(e));
        }
        continue;
      }
      Place unclosed = text.conditions.unclosed();
      if (unclosed != null) {
        messages.error("This :- if has no :- endif", unclosed);
      }
      if (texts.size() == 1) {
        return null;
      }
      texts.pop();
      text().obeyFlags(machine, module);
    }
  }

  private void checkSingletons(ReadTerm read) {
    if (read.singletons().isEmpty() || !checks("singleton")) {
      return;
    }
    List<String> names = new ArrayList<>();
    List<Term> atoms = new ArrayList<>();
    for (Var variable : read.singletons()) {
      if (!variable.name().startsWith("_")) {
        names.add(variable.name());
        atoms.add(new Atom(variable.name()));
      }
    }
    if (!names.isEmpty()) {
      warn(
          new Struct("singletons", read.term(), Struct.list(atoms, Atom.NIL)),
          "Singleton variable" + (names.size() == 1 ? " " : "s ") + String.join(", ", names));
    }
  }

  boolean checks(String style) {
    return !checksOff.contains(style);
  }

  void setCheck(String style, boolean on) {
    if (on) {
      checksOff.remove(style);
    } else {
      checksOff.add(style);
    }
  }

  void include(Text included) {
    for (Text text : texts) {
      if (text.name.equals(included.name)) {
        throw Problems.loadError(SourceFiles.shown(text.name) + " would include itself");
      }
    }
    texts.push(included);
  }

  void declareModule(PrologModule declared, List<Indicator> exports) {
    if (hasClauses || source.module != null) {
      throw Problems.loadError("module/2 must come before the first clause of its file, and once");
    }
    loader.modules.declare(declared, source, exports);
    switchTo(declared);
    source.module = declared;
    moduleDeclaration = place();
    Flags flags = machine.service(Flags.class);
    outerDoubleQuotes = flags.value("double_quotes");
    wasSwi = flags.isSwi();
    flags.resetDoubleQuotes();
  }

  void addInitialization(Term goal) {
    if (loader.insteadOfInitialization != null && !loader.isNested()) {
      loader.insteadOfInitialization.accept(goal, place());
    } else {
      initializations.add(new Initialization(goal, place()));
    }
  }

  /** Takes the next goal of initialization/1. Messages then point at its directive. */
  @Nullable Term nextInitialization() {
    Initialization next = initializations.poll();
    if (next == null) {
      return null;
    }
    afterReading = next.place;
    return next.goal;
  }

  /** Leaves the program in order, whether or not the text was read to its end. */
  void finishReading(boolean complete) {
    if (!isReading()) {
      return;
    }
    afterReading = place();
    module = source.module != null ? source.module : source.context;
    notation.setSourceModule(outerModule);
    messages.stopWaiting();
    source.dropEmptyProcedures();
    Flags flags = machine.service(Flags.class);
    if (complete && !flags.isSwi()) {
      strings.warn(module, messages);
    }
    if (outerDoubleQuotes != null && moduleDeclaration != null) {
      flags.put("double_quotes", outerDoubleQuotes);
      if (flags.isSwi() != wasSwi) {
        flags.resetDoubleQuotes();
      }
      for (String problem : loader.modules.finish(module)) {
        if (complete) {
          messages.error(problem, moduleDeclaration);
        }
      }
    }
  }

  void warn(Term message, String text) {
    messages.warn(message, text, place());
  }

  /** Reports an exception as an error at the current place. */
  void report(Term ball, Backtrace backtrace) {
    messages.exception(ball, place(), backtrace);
  }
}
