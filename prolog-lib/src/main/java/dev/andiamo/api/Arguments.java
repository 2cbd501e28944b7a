package dev.andiamo.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The arguments of one call of a {@link JavaPredicate}. */
public final class Arguments {
  record Result(int index, Term value) {}

  private final List<Term> terms;
  final List<Result> results = new ArrayList<>();

  Arguments(List<Term> terms) {
    this.terms = terms;
  }

  /**
   * Gives an argument as it was when the predicate was called.
   *
   * @param index counted from 0
   * @return a copy of the argument
   */
  public Term get(int index) {
    return terms.get(index);
  }

  /**
   * Gives an argument a value. When the predicate has returned true the two are unified, and if
   * they do not unify the call fails.
   *
   * @param index counted from 0
   * @param value converted as by {@link Term#of}; it may hold variables of the arguments
   */
  public void set(int index, Object value) {
    results.add(new Result(Objects.checkIndex(index, terms.size()), Term.of(value)));
  }
}
