package dev.andiamo.engine.program;

import dev.andiamo.compiler.passes.ArgumentSearch;
import dev.andiamo.compiler.passes.Futures;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.index.CellMap;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A name space of procedures. Guarded by the program's lock, except for finding a link. */
public final class PrologModule {
  private final Program program;
  private final long atom;
  private final Map<Long, Procedure> own = new LinkedHashMap<>();
  private final Map<Long, Procedure> imported = new HashMap<>();
  private final CellMap<Link> links = new CellMap<>();
  private boolean library;
  private boolean optional;
  private boolean home;
  volatile @Nullable Predicate<String> unknownPolicy;

  PrologModule(Program program, long atom) {
    this.program = program;
    this.atom = atom;
  }

  public Program program() {
    return program;
  }

  public long atom() {
    return atom;
  }

  public String name() {
    return program.constants().name(atom);
  }

  /** A library does not see what {@code user} defines, so a program cannot change what it calls. */
  public void markLibrary() {
    library = true;
  }

  /**
   * Marks a library that holds a part of Andiamo's own code, and is not just a name for programs to
   * use.
   */
  public void markHome() {
    library = true;
    home = true;
  }

  /** Whether it holds the procedures that the compiler makes of parts of the program's clauses. */
  boolean isGenerated() {
    return library && (name().equals(MetaInliner.HOME) || name().equals(LambdaLoops.HOME));
  }

  public boolean isHome() {
    return home;
  }

  /** Marks a library whose names, such as edges/2, are common in programs that never use it. */
  public void markOptional() {
    optional = true;
  }

  /** Whether a procedure is there only to be called: to clause/2 and abolish/1 its name is free. */
  public boolean onlyBorrows(Procedure procedure) {
    PrologModule home = procedure.module();
    return home.optional && !home.equals(this) && !procedure.isDynamic() && !imports(procedure);
  }

  /** Decides, in place of the program, whether a call of an unknown procedure from here fails. */
  public void onUnknown(Predicate<String> forgives) {
    program.versions.willChange(
        () -> {
          Predicate<String> policy = unknownPolicy;
          return () -> unknownPolicy = policy;
        });
    unknownPolicy = forgives;
  }

  public boolean isLibrary() {
    return library;
  }

  /** One of its clauses as the compiler is to take it in the machine's dialect. */
  public Term forCompiler(Term written) {
    Term debugged = program.debugForm.of(this, written, false);
    if (debugged != null) {
      return debugged;
    }
    Term clause = Futures.areIn(written) ? Futures.rewrite(written, new IsLibrarys()) : written;
    boolean searches = program.dialect() == Dialect.SWI && (!library || equals(program.system()));
    return searches ? ArgumentSearch.rewrite(clause) : clause;
  }

  /** A program may have its own predicate for a future's name. Not a lambda, for start-up. */
  private final class IsLibrarys implements Predicate<Struct> {
    @Override
    public boolean test(Struct goal) {
      Procedure callee = resolve(goal.name(), goal.arity());
      return callee != null && callee.module().isLibrary();
    }
  }

  public @Nullable Procedure own(String name, int arity) {
    synchronized (program) {
      program.lookUps++;
      return own.get(functor(name, arity));
    }
  }

  /** Its own procedure, made if there is none. */
  public Procedure define(String name, int arity) {
    synchronized (program) {
      long functor = functor(name, arity);
      Procedure procedure = own.get(functor);
      if (procedure == null) {
        procedure = new Procedure(this, functor);
        Journal journal = program.versions.open;
        if (journal != null && !library) {
          journal.noteDefined(procedure, new Name(this, functor));
        }
        willRename(procedure);
        own.put(functor, procedure);
        if (!library) {
          program.noteDefined(functor);
        }
        if (!home && program.space().isStrict()) {
          link(name, arity).payForProcedure();
        }
        program.relink(this, functor);
      }
      return procedure;
    }
  }

  public void importProcedure(Procedure procedure) {
    synchronized (program) {
      if (!procedure.equals(imported.get(procedure.functor()))) {
        willRename(procedure);
        imported.put(procedure.functor(), procedure);
        program.relink(this, procedure.functor());
      }
    }
  }

  public boolean imports(Procedure procedure) {
    synchronized (program) {
      return procedure.equals(imported.get(procedure.functor()));
    }
  }

  /** What a call from this module runs. */
  public @Nullable Procedure resolve(String name, int arity) {
    synchronized (program) {
      long functor = functor(name, arity);
      program.lookUps++;
      Procedure found = visible(functor);
      found = found == null && !library ? program.user().visible(functor) : found;
      found = found == null ? program.system().own.get(functor) : found;
      found = found == null ? program.autoload(this, name, arity) : found;
      Gatekeeper keeper = program.gatekeeper;
      return keeper != null && found != null && found.module().home
          ? keeper.admit(this, found)
          : found;
    }
  }

  /** Whether a call from here finds a procedure of the program's own. */
  boolean hidesLibrary(long functor) {
    Procedure found = visible(functor);
    found = found == null ? program.user().visible(functor) : found;
    return found != null && !found.module().isLibrary();
  }

  private @Nullable Procedure visible(long functor) {
    Procedure procedure = own.get(functor);
    return procedure != null ? procedure : imported.get(functor);
  }

  /** Its own, in the order they were defined. */
  public Collection<Procedure> procedures() {
    synchronized (program) {
      return new ArrayList<>(own.values());
    }
  }

  /** For code that has been paid for. */
  public Link link(String name, int arity) {
    long functor = functor(name, arity);
    Link link = links.get(functor);
    return link != null ? link : addLink(functor);
  }

  /** For a goal that is running. */
  public Link link(long functor) {
    Link link = links.get(functor);
    if (link == null && !home) {
      program.space().requireForCode(0);
    }
    return link != null ? link : addLink(functor);
  }

  /** The procedure that a call of this from here has found, if there has been one. */
  public @Nullable Procedure called(long functor) {
    Link link = links.get(functor);
    return link == null ? null : link.known();
  }

  private Link addLink(long functor) {
    synchronized (program) {
      Link link = links.get(functor);
      if (link == null) {
        link = new Link(this, functor);
        links.put(functor, link);
        if (!home) {
          program.space().addName(ClauseSpace.LINK_BYTES);
        }
      }
      return link;
    }
  }

  void relink(long functor) {
    Link link = links.get(functor);
    if (link != null) {
      link.reset();
    }
  }

  /** Forgets a procedure, its own or imported. */
  void remove(Procedure procedure) {
    if (procedure.equals(own.get(procedure.functor())) || imports(procedure)) {
      willRename(procedure);
    }
    own.remove(procedure.functor(), procedure);
    imported.remove(procedure.functor(), procedure);
    relink(procedure.functor());
  }

  /** Before the name of a procedure comes to mean it here, or stops. */
  private void willRename(Procedure procedure) {
    Journal journal = program.versions.open;
    if (journal != null && !library) {
      journal.note(new Name(this, procedure.functor()), true);
      journal.noteProcedure(procedure);
    }
  }

  private record Name(PrologModule module, long functor) implements Journal.State {
    @Override
    public Runnable capture() {
      Procedure own = module.own.get(functor);
      Procedure imported = module.imported.get(functor);
      return () -> {
        module.own.compute(functor, (key, present) -> own);
        module.imported.compute(functor, (key, present) -> imported);
        module.program.relink(module, functor);
      };
    }
  }

  private long functor(String name, int arity) {
    return Cell.functor(program.constants().symbol(name), arity);
  }

  long markConstants(Constants.Marks marks) {
    marks.mark(atom);
    for (Link link : links.values()) {
      marks.mark(link.functor);
    }
    long cells = 0;
    for (Procedure procedure : own.values()) {
      cells += procedure.markConstants(marks);
    }
    return cells;
  }
}
