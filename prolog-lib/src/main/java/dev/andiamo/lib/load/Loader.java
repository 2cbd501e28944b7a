package dev.andiamo.lib.load;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.SourceText;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.program.Journal;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Place;
import dev.andiamo.lib.runtime.Reporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What one machine has loaded and is loading. Only ordered built-ins change it. */
public final class Loader implements Journal.State {
  final Modules modules;

  /** Whether library(clpfd) has been asked for, so that {@link IntegerGoals} has work. */
  boolean expandsConstraints;

  /**
   * If it is set, it gets the goals of initialization/1 in the outermost text, which are not run.
   */
  public @Nullable BiConsumer<Term, Place> insteadOfInitialization;

  private final Machine machine;
  private final List<Source> sources = new ArrayList<>();

  /** The loads in progress, innermost first. */
  private final Deque<Load> loads = new ArrayDeque<>();

  public Loader(Machine machine) {
    this.machine = machine;
    this.modules = new Modules(machine.program());
  }

  /** The place of the term that {@code query} is loading, if it is reading a text. */
  public @Nullable Place readingAt(Query query) {
    Load load = current(query);
    return load != null && load.isReading() ? load.place() : null;
  }

  /** Whether the program words or intercepts messages. */
  public boolean hasMessageHooks() {
    PrologModule prolog = machine.program().module("prolog");
    return Load.hasClauses(machine.program().user().own("message_hook", 3))
        || Load.hasClauses(prolog.own("message", 3))
        || Load.hasClauses(prolog.own("error_message", 3));
  }

  /** The innermost load of {@code query}, if any. */
  @Nullable Load current(Query query) {
    Load load = loads.peek();
    return load != null && load.query == query ? load : null;
  }

  boolean isNested() {
    return loads.size() > 1;
  }

  List<Source> sources() {
    return sources;
  }

  /** A module is loaded once; any other text, once for each module that it is loaded into. */
  @Nullable Source source(String name, PrologModule context) {
    for (Source source : sources) {
      if (source.name.equals(name) && (source.module != null || source.context == context)) {
        return source;
      }
    }
    return null;
  }

  /** The source that gave a procedure its clauses, if any. */
  @Nullable Source owner(Procedure procedure) {
    String file = Definition.of(procedure).file;
    for (Source source : sources) {
      if (source.name.equals(file) && source.procedures.contains(procedure)) {
        return source;
      }
    }
    return null;
  }

  /** Looks for a file beside the one that is being loaded, and then in the working directory. */
  Path find(Query query, Term specification) {
    String name = SourceFiles.name(specification);
    Load load = current(query);
    Path beside = load == null ? null : load.text().path;
    Path found = beside == null ? null : SourceFiles.find(beside.resolveSibling(""), name);
    try {
      if (found == null) {
        found = SourceFiles.find(machine.service(Streams.class).resolve(name));
      }
    } catch (InvalidPathException e) {
      throw Terms.domainError("source_sink", specification);
    }
    if (found == null) {
      throw Terms.existenceError("source_sink", specification);
    }
    return found;
  }

  Text text(String name, CharSource characters) {
    return new Text(name, null, characters, machine.service(Operators.class));
  }

  Text text(Context w, Path file) {
    SourceText content;
    Atom name = new Atom(file.toString());
    try {
      String encoding = machine.service(Flags.class).sourceEncoding();
      content = SourceText.decode(Streams.readAll(w, file), SourceText.charset(encoding));
    } catch (IOException e) {
      if (Files.notExists(file)) {
        throw Terms.existenceError("source_sink", name);
      }
      throw Terms.permissionError("open", "source_sink", name);
    }
    String warning = content.warning();
    if (warning != null && !content.text().contains(":- encoding(")) {
      String text = SourceFiles.shown(name.name()) + ": " + warning;
      machine
          .service(Reporter.class)
          .report(Reporter.Kind.WARNING, new Struct("encoding", name), text);
    }
    StringSource characters = new StringSource(content.text());
    return new Text(name.name(), file, characters, machine.service(Operators.class));
  }

  /** Starts to load a text, in place of what an earlier load of it gave. */
  void open(Query query, Text text, PrologModule context) {
    // A load ends within one answer of its query, unless that query was cancelled.
    while (!loads.isEmpty() && loads.element().query != query) {
      close();
    }
    Source source = source(text.name, context);
    if (source == null) {
      source = new Source(text.name, context);
      sources.add(source);
    } else {
      machine.program().versions.willChange(source);
      for (Load load : loads) {
        if (load.source == source) {
          throw Problems.loadError(SourceFiles.shown(text.name) + " is already being loaded");
        }
      }
      if (!source.isTyped()) {
        source.unload();
      }
    }
    if (text.path != null) {
      source.noteRead(text.path);
    }
    loads.push(new Load(this, machine, query, source, text, loads.peek()));
  }

  @Override
  public Runnable capture() {
    List<Source> saved = List.copyOf(sources);
    boolean expanded = expandsConstraints;
    return () -> {
      sources.clear();
      sources.addAll(saved);
      expandsConstraints = expanded;
    };
  }

  /** Takes back the clauses of a file, and forgets that it was loaded. Says whether it was. */
  public boolean unload(String name) {
    for (Load load : loads) {
      if (load.source.name.equals(name)) {
        throw Problems.loadError(SourceFiles.shown(name) + " is still being loaded");
      }
    }
    int before = sources.size();
    for (Source source : List.copyOf(sources)) {
      if (source.name.equals(name)) {
        machine.program().versions.willChange(source);
        source.unload();
        source.dropEmptyProcedures();
        sources.remove(source);
      }
    }
    return sources.size() < before;
  }

  /** Ends the loads whose query was stopped before its cleanup handlers had run. */
  public void closeAll() {
    while (!loads.isEmpty()) {
      close();
    }
  }

  void close() {
    loads.pop().finishReading(false);
  }
}
