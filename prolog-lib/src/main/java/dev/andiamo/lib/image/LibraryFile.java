package dev.andiamo.lib.image;

import dev.andiamo.compiler.read.Operator;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One library module, read at build time. No machine runs then, so its directives are limited to
 * module/2, meta_predicate/1, dynamic/1 and op/3, and only its grammar rules are expanded.
 */
public final class LibraryFile {
  public static final class Predicate {
    public final List<Term> clauses = new ArrayList<>();
    public boolean isDynamic;
    public Term metaArguments = Atom.NIL;
  }

  public final List<Indicator> exports = new ArrayList<>();
  public final Map<Indicator, Predicate> predicates = new LinkedHashMap<>();
  public String module = "";

  public final Path path;
  private final List<String> problems;
  private final Operators operators = Operators.standard();
  private @Nullable Predicate last;
  private int line;

  /** Reads the file, and adds whatever is wrong with it to {@code problems}. */
  public LibraryFile(Path path, List<String> problems) throws IOException {
    this.path = path;
    this.problems = problems;
    TermReader reader = new TermReader(Files.readString(path), operators);
    for (boolean more = true; more; ) {
      more = takeNext(reader);
    }
    line = 1;
    if (module.isEmpty()) {
      problem("module/2 is missing");
    }
    for (Indicator export : exports) {
      predicates.putIfAbsent(export, new Predicate());
    }
    predicates.forEach(
        (name, predicate) -> {
          if (predicate.clauses.isEmpty() && !predicate.isDynamic) {
            problem(name + " is declared but not defined");
          }
        });
  }

  private boolean takeNext(TermReader reader) {
    try {
      ReadTerm read = reader.read();
      if (read == null) {
        return false;
      }
      line = read.line();
      for (Var singleton : read.singletons()) {
        if (!singleton.name().startsWith("_")) {
          problem("singleton variable " + singleton.name());
        }
      }
      if (read.term().is(":-", 1)) {
        obey(Terms.arg(read.term(), 0));
      } else {
        add(read.term().is("-->", 2) ? GrammarRules.toClause(read.term()) : read.term());
      }
    } catch (SyntaxError e) {
      line = e.line();
      problem("column " + e.column() + ": " + e.message());
    } catch (PrologError e) {
      problem("malformed clause or directive");
    }
    return true;
  }

  private void add(Term clause) {
    Indicator name = Indicator.ofHead(clause.is(":-", 2) ? Terms.arg(clause, 0) : clause);
    Predicate predicate = predicate(name);
    if (predicate != last && !predicate.clauses.isEmpty()) {
      problem("the clauses of " + name + " are not together");
    }
    predicate.clauses.add(clause);
    last = predicate;
  }

  private void obey(Term directive) {
    if (directive.is("module", 2)) {
      module = Terms.atom(Terms.arg(directive, 0));
      for (Term export : Terms.list(Terms.arg(directive, 1))) {
        exports.add(Indicator.parse(export));
      }
    } else if (directive.is("meta_predicate", 1)) {
      // Only commas join the heads: one of them is '.'/2 itself.
      Term rest = Terms.arg(directive, 0);
      for (; rest.is(",", 2); rest = Terms.arg(rest, 1)) {
        declareMeta(Terms.arg(rest, 0));
      }
      declareMeta(rest);
    } else if (directive.is("dynamic", 1)) {
      for (Term name : Terms.sequence(Terms.arg(directive, 0))) {
        predicate(Indicator.parse(name)).isDynamic = true;
      }
    } else if (directive.is("op", 3) && Terms.arg(directive, 0) instanceof Int priority) {
      Operator.Type type = Operator.Type.named(Terms.atom(Terms.arg(directive, 1)));
      for (Term name : Terms.sequence(Terms.arg(directive, 2))) {
        operators.define(
            priority.value().intValue(), Objects.requireNonNull(type), Terms.atom(name));
      }
    } else {
      problem("the library has no directive " + Indicator.ofHead(directive));
    }
  }

  private void declareMeta(Term head) {
    predicate(Indicator.ofHead(head)).metaArguments = head;
  }

  private Predicate predicate(Indicator name) {
    return predicates.computeIfAbsent(name, unseen -> new Predicate());
  }

  private void problem(String text) {
    problems.add(path.getFileName() + ":" + line + ": " + text);
  }
}
