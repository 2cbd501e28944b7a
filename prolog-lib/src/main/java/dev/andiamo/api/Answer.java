package dev.andiamo.api;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The values of a query's variables in one answer. It is immutable, and stays valid when the query
 * and its machine are closed. Placeholders, and variables whose names begin with {@code _}, are
 * left out.
 */
public final class Answer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, Term> values;
  private final transient List<Term> constraints;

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
   * Makes a record of the values. Its component {@code firstName} gets the value of the variable
   * {@code FirstName}, converted as by {@link Term#as}.
   *
   * @param <R> the record
   * @param type its class
   * @return the record
   * @throws IllegalArgumentException if the answer has no variable for some component
   * @throws PrologException if a value does not fit its component
   */
  public <R extends Record> R as(Class<R> type) {
    return Mapping.fromVariables(this, type);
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

  private Object writeReplace() {
    return new Stored(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw Stored.bypassed();
  }
}
