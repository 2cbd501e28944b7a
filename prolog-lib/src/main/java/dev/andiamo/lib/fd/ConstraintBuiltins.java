package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-ins under library(clpfd). One named {@code '$fd_sum'} reports its errors as sum's. */
public final class ConstraintBuiltins implements Topic {
  private static final String PREFIX = "$fd_";

  @Override
  public void register(Registry r) {
    for (Comparison comparison : Comparison.values()) {
      Solver.Step step =
          (solver, args) ->
              new ExpressionParser(solver, null).require(comparison, args[0], args[1]);
      Builtin post = named(comparison.operator, 2, (w, args) -> Solver.of(w).solve(step, args));
      r.add(
          PREFIX + comparison.operator,
          2,
          Effect.UPDATES,
          (w, args) -> KnownIntegers.compare(w, comparison, args, post));
    }
    for (String name : List.of("#<==>", "#==>", "#<==", "#\\/", "#/\\", "#\\")) {
      solving(
          r,
          name,
          2,
          (solver, args) ->
              new FormulaParser(solver).require(solver.w.struct(name, args[0], args[1])));
    }
    solving(
        r,
        "#\\",
        1,
        (solver, args) -> new FormulaParser(solver).require(solver.w.struct("#\\", args[0])));
    solving(
        r,
        "in",
        2,
        (solver, args) -> within(solver.store, DomainTerms.read(solver.w, args[1]), args[0]));
    solving(
        r,
        "ins",
        2,
        (solver, args) ->
            within(
                solver.store, DomainTerms.read(solver.w, args[1]), Args.list(solver.w, args[0])));
    solving(r, "sum", 3, (solver, args) -> scalarProduct(solver, null, args[0], args[1], args[2]));
    solving(
        r,
        "scalar_product",
        4,
        (solver, args) ->
            scalarProduct(solver, Args.list(solver.w, args[0]), args[1], args[2], args[3]));
    solving(r, "all_different", 1, (solver, args) -> AllDifferent.post(solver, args[0], true));
    solving(r, "all_distinct", 1, (solver, args) -> AllDistinct.post(solver, args[0]));
    solving(r, "element", 3, Element::post);
    solving(r, "tuples_in", 2, Tuples::post);
    solving(r, "circuit", 1, Circuit::post);
    solving(r, "global_cardinality", 3, Cardinality::post);
    solving(
        r,
        "lex_chain",
        1,
        (solver, args) -> solver.post(Kind.LEXICAL, Store.ON_BOUNDS, solver.arguments(args[0])));
    solving(
        r,
        "cumulative",
        2,
        (solver, args) ->
            solver.post(
                Kind.CUMULATIVE,
                Store.ON_BOUNDS,
                solver.arguments(args[0], solver.w.deref(args[1]))));
    solving(
        r,
        "serialized",
        4,
        (solver, args) ->
            solver.post(
                Kind.APART,
                Store.ON_BOUNDS,
                solver.argument(args[0]),
                solver.w.deref(args[1]),
                solver.argument(args[2]),
                solver.w.deref(args[3])));
    solving(
        r,
        "zcompare",
        3,
        (solver, args) ->
            solver.post(
                Kind.ORDER,
                Store.ON_BOUNDS,
                solver.argument(args[1]),
                solver.argument(args[2]),
                solver.w.struct("o", args[0])));
    solving(r, "=", 2, Unification::hook);

    r.add("$fd_first_infinite", 2, Effect.PURE, named("labeling", 2, Labelling::firstInfinite));
    r.add("$fd_select", 4, Effect.PURE, Labelling::select);
    r.add("$fd_next", 4, Effect.PURE, Labelling::next);
    r.add("$fd_first", 2, Effect.UPDATES, (w, args) -> Solver.of(w).solve(Labelling::first, args));
    r.add(
        "$fd_others", 2, Effect.UPDATES, (w, args) -> Solver.of(w).solve(Labelling::others, args));
    r.add(
        "$fd_assign", 2, Effect.UPDATES, (w, args) -> Solver.of(w).solve(Labelling::assign, args));
    r.add(
        "$fd_improve",
        2,
        Effect.UPDATES,
        (w, args) -> Solver.of(w).solve(Labelling::improve, args));

    reading(r, "fd_var", 1, Reflection::isConstrained);
    reading(
        r,
        "fd_inf",
        2,
        (w, args) -> w.unify(args[1], Reflection.domain(w, args[0]).min().toBound(w)));
    reading(
        r,
        "fd_sup",
        2,
        (w, args) -> w.unify(args[1], Reflection.domain(w, args[0]).max().toBound(w)));
    reading(
        r,
        "fd_size",
        2,
        (w, args) -> w.unify(args[1], Reflection.domain(w, args[0]).size().toBound(w)));
    reading(
        r,
        "fd_dom",
        2,
        (w, args) -> w.unify(args[1], DomainTerms.write(w, Reflection.domain(w, args[0]))));
    reading(r, "fd_degree", 2, Reflection::degree);
    reading(
        r,
        "range_to_fdset",
        2,
        (w, args) -> w.unify(args[1], DomainTerms.write(w, DomainTerms.read(w, args[0]))));
    reading(r, "goals", 2, Reflection::goals);
  }

  private static void solving(Registry r, String name, int arity, Solver.Step step) {
    r.add(
        PREFIX + name,
        arity,
        Effect.UPDATES,
        named(name, arity, (w, args) -> Solver.of(w).solve(step, args)));
  }

  private static void reading(Registry r, String name, int arity, Builtin builtin) {
    r.add(PREFIX + name, arity, Effect.PURE, named(name, arity, builtin));
  }

  private static Builtin named(String name, int arity, Builtin builtin) {
    return (w, args) -> {
      try {
        return builtin.call(w, args);
      } catch (PrologError e) {
        throw e.isFormal() ? PrologError.ball(e.toBall(w, Cell.functor(w.atom(name), arity))) : e;
      }
    };
  }

  private static boolean within(Store s, IntervalSet set, long... items) {
    for (long item : items) {
      ExpressionParser.variableOrInteger(s.w, item);
    }
    for (long item : items) {
      long term = s.w.deref(item);
      s.w.checkpoint();
      if (Cell.isInteger(term)
          ? !set.contains(Num.of(s.w, term))
          : !(set.count() == 1
              ? s.between(s.record(term), set.min(), set.max())
              : s.restrict(s.record(term), set))) {
        return false;
      }
    }
    return true;
  }

  /** Without factors, each is 1. */
  private static boolean scalarProduct(
      Solver solver, long @Nullable [] factors, long list, long operator, long right) {
    Context w = solver.w;
    long[] items = Args.list(w, list);
    long name = Args.nonvar(w, operator);
    Comparison comparison = Cell.isAtom(name) ? Comparison.named(w.name(name)) : null;
    if (comparison == null) {
      throw Errors.domain(w, "scalar_product_relation", name);
    } else if (factors != null && factors.length != items.length) {
      return false;
    }
    LinearSum sum = new LinearSum();
    for (int i = 0; i < items.length; i++) {
      Num factor = factors == null ? Num.ONE : Num.of(w, ExpressionParser.integer(w, factors[i]));
      sum.add(
          w,
          comparison.sign < 0 ? factor.negate() : factor,
          ExpressionParser.variableOrInteger(w, items[i]));
    }
    ExpressionParser expressions = new ExpressionParser(solver, null);
    expressions.subtract(sum, comparison, right);
    return expressions.holds() && sum.post(solver, comparison.relation);
  }
}
