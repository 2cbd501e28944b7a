package dev.andiamo.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The values of a query's variables in one answer. It is immutable, and stays valid when the query
 * and its machine are closed. Placeholders, and variables whose names begin with {@code _}, are
 * left out.
 */
public final class Answer {
  private final Map<String, Term> values;
  private final List<Term> constraints;

  Answer(Map<String, Term> values, List<Term> constraints) {
    this.constraints = List.copyOf(constraints);
    this.values = Collections.unmodifiableMap(values);
  }

  /**
   * Gives the value of a variable.
   *
   * @param variable its name in the text of the query
   * @return its value; a {@link Term.Variable} if it is unbound
   * @throws IllegalArgumentException if the answer has no such variable
   */
  public Term get(String variable) {
    Term value = values.get(variable);
    if (value == null) {
      throw new IllegalArgumentException(
          "the answer has no variable " + variable + "; it has " + values.keySet());
    }
    return value;
  }

  /**
   * Gives all the values.
   *
   * @return an unmodifiable map by name, in the order of first occurrence in the query
   */
  public Map<String, Term> asMap() {
    return values;
  }

  /**
   * Gives the constraints and delayed goals that remain on the variables in the values, as the top
   * level shows them. The answer holds only where they do.
   *
   * @return an unmodifiable list of goals, such as {@code dif(X, a)}, which share their variables
   *     with the values
   */
  public List<Term> constraints() {
    return constraints;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Answer that
        && values.equals(that.values)
        && constraints.equals(that.constraints);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return constraints.isEmpty() ? values.toString() : values + " where " + constraints;
  }
}
