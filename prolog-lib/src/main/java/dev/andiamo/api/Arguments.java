package dev.andiamo.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a {@link JavaPredicate} or a {@link JavaRelation}. */
public final class Arguments {
  record Result(int index, Term value) {}

  private final List<Term> terms;
  final List<Result> results = new ArrayList<>();

  private final @Nullable Object context;

  private final boolean takesResults;

  Arguments(List<Term> terms, @Nullable Object context, boolean takesResults) {
    this.takesResults = takesResults;
    this.terms = terms;
    this.context = context;
  }

  /**
   * Gives the context of the query that has called the predicate.
   *
   * @param <T> its type
   * @param type its class
   * @return what {@link Query#context} was given
   * @throws IllegalStateException if the query has no context of this type
   */
  public <T> T context(Class<T> type) {
    if (!type.isInstance(context)) {
      throw new IllegalStateException("the query has no context that is a " + type.getName());
    }
    return type.cast(context);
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
   * @throws IllegalStateException in a {@link JavaRelation}
   */
  public void set(int index, Object value) {
    if (!takesResults) {
      throw new IllegalStateException("a relation gives its values in its rows");
    }
    results.add(new Result(Objects.checkIndex(index, terms.size()), Term.of(value)));
  }
}
