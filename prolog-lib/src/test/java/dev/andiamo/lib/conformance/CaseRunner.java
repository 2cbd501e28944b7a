package dev.andiamo.lib.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.DoubleQuotes;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.Syntax;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.sandbox.Sandbox;
import dev.andiamo.lib.write.TermWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs one file of cases on a fresh machine. The suite's README gives the format. */
final class CaseRunner implements AutoCloseable {
  private final Machine machine;
  private final List<String> failures = new ArrayList<>();
  private final Dialect dialect;
  private int cases;

  CaseRunner(Settings settings, Path scratch) throws IOException {
    this(settings, scratch, Dialect.ISO);
  }

  CaseRunner(Settings settings, Path scratch, Dialect dialect) throws IOException {
    this.dialect = dialect;
    OutputStream nowhere = OutputStream.nullOutputStream();
    machine = Boot.machine(settings, InputStream.nullInputStream(), nowhere, nowhere);
    if (settings.sandboxed()) {
      Sandbox.install(machine);
    }
    addClause(new Struct("$scratch_folder", new Atom(scratch.toString())));
    try (InputStream harness = CaseRunner.class.getResourceAsStream("harness.pl")) {
      run("harness.pl", new String(harness.readAllBytes(), UTF_8));
    }
    machine.service(Flags.class).put("dialect_mode", dialectName());
  }

  private Atom dialectName() {
    return new Atom(dialect.name().toLowerCase(Locale.ROOT));
  }

  private static List<ReadTerm> read(String fileName, String text) {
    if (!fileName.startsWith("swi")) {
      return TermReader.parseAll(text, Operators.standard());
    }
    TermReader reader = new TermReader(new StringSource(text), Operators.swi());
    reader.setSyntax(Syntax.SWI);
    reader.setDoubleQuotes(DoubleQuotes.STRING);
    return Stream.generate(reader::read).takeWhile(Objects::nonNull).toList();
  }

  void run(String fileName, String text) {
    for (ReadTerm read : read(fileName, text)) {
      String place = fileName + ":" + read.line();
      try {
        if (read.term().is("case", 2)) {
          runCase(place, read);
        } else if (read.term().is("case", 3)) {
          Term only = ((Struct) read.term()).arg(0);
          assertTrue(only.is("iso", 0) || only.is("swi", 0), place + " names no dialect");
          if (only.equals(dialectName())) {
            runCase(place, read);
          }
        } else if (read.term().is(":-", 1)) {
          runDirective(place, ((Struct) read.term()).arg(0));
        } else if (read.term().is("-->", 2)) {
          addClause(translate(read.term()));
        } else {
          addClause(read.term());
        }
      } catch (RuntimeException e) {
        throw new AssertionError(place + " broke the run, after " + failures, e);
      }
    }
  }

  int cases() {
    return cases;
  }

  List<String> failures() {
    return failures;
  }

  @Override
  public void close() {
    machine.close();
  }

  /** The compiler expands many built-ins in a body, so a body and a call take different paths. */
  private void runCase(String place, ReadTerm read) {
    Struct parts = (Struct) read.term();
    Term goal = parts.arg(parts.arity() - 2);
    Term outcome = parts.arg(parts.arity() - 1);
    String name = "$case_" + ++cases;
    Term[] named = read.variableNames().values().toArray(new Term[0]);
    Term head = named.length == 0 ? new Atom(name) : new Struct(name, named);
    addClause(new Struct(":-", head, goal));
    judge(place + " as a body: " + show(goal), head, outcome);
    judge(place + " by call/1: " + show(goal), goal, outcome);
  }

  private void judge(String description, Term goal, Term outcome) {
    Var verdict = new Var("Verdict");
    try (Query query = machine.query(new Struct("$verdict", goal, outcome, verdict))) {
      if (!query.next()) {
        failures.add(description + " got no verdict");
      } else if (!query.value(verdict).is("ok", 0)) {
        failures.add(description + " " + show(query.value(verdict)) + ", not " + show(outcome));
      }
    }
  }

  private void runDirective(String place, Term goal) {
    judge(place + " directive", goal, Atom.TRUE);
  }

  private Term translate(Term grammarRule) {
    Var clause = new Var("Clause");
    try (Query query = machine.query(new Struct("dcg_translate_rule", grammarRule, clause))) {
      assertTrue(query.next());
      return query.value(clause);
    }
  }

  private void addClause(Term clause) {
    Term head = clause.is(":-", 2) ? ((Struct) clause).arg(0) : clause;
    String name = head instanceof Struct struct ? struct.name() : ((Atom) head).name();
    int arity = head instanceof Struct struct ? struct.arity() : 0;
    var procedure = machine.program().user().define(name, arity);
    if (procedure.isDynamic()) {
      runDirective(name, new Struct("assertz", clause));
    } else {
      procedure.addClause(clause, null);
    }
  }

  private static String show(Term term) {
    return TermWriter.quoted(term, Operators.standard(), 20);
  }
}
