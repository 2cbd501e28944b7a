package dev.andiamo.api;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a machine's {@link JavaRelation}s. Each is a clause that opens its stream under
 * setup_call_cleanup/3, so the stream is closed exactly when that would run a handler. A program
 * can name the steps, so they check what they are given.
 */
final class Relations {
  private static final String MODULE = "$relations";

  private static final String ANSWERS =
      """
      answers(Relation, Arguments) :-
          term_variables(Arguments, Variables),
          setup_call_cleanup(
              open_rows(Relation, Variables-Arguments, Rows),
              ( repeat, ( next_row(Rows, Row) -> true ; !, fail ), Row = Variables-Arguments ),
              close_rows(Rows)).
      """;

  private record Relation(Indicator name, JavaRelation code) {}

  /** A row may hold variables of the arguments, so each comes with the list of those. */
  private static final class Rows {
    final Indicator name;
    final Term variables;
    final Stream<? extends List<?>> stream;
    @Nullable Iterator<? extends List<?>> iterator;

    Rows(Indicator name, Term variables, Stream<? extends List<?>> stream) {
      this.name = name;
      this.variables = variables;
      this.stream = stream;
    }

    Optional<Term> next() {
      iterator = iterator != null ? iterator : stream.iterator();
      if (!iterator.hasNext()) {
        return Optional.empty();
      }
      List<?> row = iterator.next();
      if (row.size() != name.arity()) {
        throw new IllegalArgumentException("a row of " + name + " has " + row.size() + " values");
      }
      return Optional.of(new Struct("-", variables, Conversions.inner(row)));
    }
  }

  private final Host host;
  private final List<Relation> relations = new ArrayList<>();
  private final AtomicLong numbers = new AtomicLong();

  /** The open streams of each query, for when it ends without running its cleanup handlers. */
  private final Map<dev.andiamo.engine.Query, Map<Long, Rows>> open = new ConcurrentHashMap<>();

  Relations(Host host) {
    this.host = host;
  }

  /** Before the machine has run. */
  void define(Procedure procedure, JavaRelation code) {
    if (relations.isEmpty()) {
      install(host.machine.program().module(MODULE));
    }
    Term[] arguments = new Term[procedure.arity()];
    Arrays.setAll(arguments, i -> new Var("_"));
    Term head =
        arguments.length == 0
            ? new Atom(procedure.name())
            : new Struct(procedure.name(), arguments);
    Term call =
        new Struct("answers", Int.of(relations.size()), Struct.list(List.of(arguments), Atom.NIL));
    procedure.addClause(new Struct(":-", head, new Struct(":", new Atom(MODULE), call)), null);
    procedure.reserve();
    relations.add(new Relation(Indicator.of(procedure), code));
  }

  private void install(PrologModule module) {
    module.markLibrary();
    module.define("open_rows", 3).setBuiltin((Builtin.Blocking) this::open, Effect.INSPECTS);
    module.define("next_row", 2).setBuiltin((Builtin.Blocking) this::next, Effect.INSPECTS);
    module.define("close_rows", 1).setBuiltin((Builtin.Blocking) this::close, Effect.INSPECTS);
    Procedure answers = module.define("answers", 2);
    answers.addClause(new TermReader(ANSWERS, Operators.standard()).readOnly().term(), null);
    answers.reserve();
  }

  private boolean open(Context w, long[] args) {
    long number = Args.natural(w, args[0]);
    Term call = w.detach(args[1]);
    if (number >= relations.size() || !call.is("-", 2)) {
      return false;
    }
    Relation relation = relations.get((int) number);
    List<dev.andiamo.api.Term> terms =
        Terms.list(Terms.arg(call, 1)).stream().map(Conversions::outer).toList();
    Arguments arguments = new Arguments(terms, Inquiry.of(w).request().context, false);
    Stream<? extends List<?>> stream =
        run(
            w,
            relation.name,
            () -> Objects.requireNonNull(relation.code.answers(arguments), "the stream is null"));
    long key = numbers.incrementAndGet();
    rowsOf(w).put(key, new Rows(relation.name, Terms.arg(call, 0), stream));
    return w.unify(args[2], w.integer(key));
  }

  private boolean next(Context w, long[] args) {
    Rows rows = rowsOf(w).get(Args.natural(w, args[0]));
    Optional<Term> row = rows == null ? Optional.empty() : run(w, rows.name, rows::next);
    JavaBuiltin.checkpoint(w);
    return row.isPresent() && w.unify(args[1], w.build(row.get()));
  }

  private boolean close(Context w, long[] args) {
    Rows rows = rowsOf(w).remove(Args.natural(w, args[0]));
    return rows == null
        || run(
            w,
            rows.name,
            () -> {
              rows.stream.close();
              return true;
            });
  }

  private <T> T run(Context w, Indicator name, Callable<T> code) {
    try {
      return JavaBuiltin.run(host, w, code);
    } catch (PrologError e) {
      throw PrologError.ball(e.toBall(w, Cell.functor(w.atom(name.name()), name.arity())));
    }
  }

  private Map<Long, Rows> rowsOf(Context w) {
    dev.andiamo.engine.Query query = dev.andiamo.engine.Query.of(w);
    Map<Long, Rows> own = open.get(query);
    if (own == null) {
      own = new ConcurrentHashMap<>();
      open.put(query, own);
      query.whenEnded(() -> closeAll(query));
    }
    return own;
  }

  /** For a machine that is closing. */
  void closeAll() {
    open.keySet().forEach(this::closeAll);
  }

  private void closeAll(dev.andiamo.engine.Query query) {
    Map<Long, Rows> left = open.remove(query);
    Caller caller = host.caller();
    caller.isInPredicate = true;
    for (Rows rows :
        left == null ? List.<Rows>of() : new TreeMap<>(left).descendingMap().values()) {
      try {
        rows.stream.close();
      } catch (RuntimeException e) {
        // The query has ended, so there is nobody to tell, and the other streams are still to
        // close.
      }
    }
    caller.isInPredicate = false;
  }
}
