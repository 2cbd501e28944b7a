package dev.andiamo.api;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Var;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * A Prolog term. It is immutable and belongs to no machine, so it may outlive its query and be
 * shared between threads and machines.
 *
 * <p>Terms are equal when {@code ==/2} would hold. {@code toString()} gives quoted Prolog text
 * under the standard operators. No method recurses on the depth of a term.
 *
 * <p>A conversion such as {@link #asInt()} throws a {@link PrologException} when the term does not
 * fit. It carries the error that a built-in would raise, so a {@link JavaPredicate} need not check
 * its arguments.
 *
 * <p>Terms are serializable, in a form that later releases will read. Variables stay shared within
 * one term or one {@link Answer}.
 */
public sealed interface Term extends Serializable {
  /**
   * Converts a Java value.
   *
   * <table class="striped">
   * <caption>Conversions</caption>
   * <tr><th>Java</th><th>Prolog</th></tr>
   * <tr><td>{@code Term}</td><td>itself</td></tr>
   * <tr><td>{@code CharSequence}, {@code Character}, {@code Boolean}</td><td>an atom</td></tr>
   * <tr><td>{@code Byte}, {@code Short}, {@code Integer}, {@code Long}, {@code BigInteger}</td>
   *     <td>an integer</td></tr>
   * <tr><td>a finite {@code Float} or {@code Double}</td><td>a float</td></tr>
   * <tr><td>a {@code Collection} or an array</td><td>a list</td></tr>
   * <tr><td>{@code Map.Entry}</td><td>{@code Key-Value}</td></tr>
   * <tr><td>{@code Map}</td><td>a list of {@code Key-Value}</td></tr>
   * <tr><td>an enum constant</td><td>its name in lower case</td></tr>
   * <tr><td>a record, as {@code OrderLine(a, 2)}</td><td>{@code order_line(a, 2)}</td></tr>
   * <tr><td>{@code BigDecimal}, as 19.99</td><td>{@code decimal(1999, 2)}</td></tr>
   * <tr><td>{@code UUID}</td><td>an atom</td></tr>
   * <tr><td>{@code LocalDate}, {@code LocalTime}, {@code LocalDateTime}</td>
   *     <td>{@code date/3}, {@code time/3}, {@code date/6}</td></tr>
   * <tr><td>{@code Instant}, {@code OffsetDateTime}, {@code ZonedDateTime}</td>
   *     <td>{@code date/9}, as from {@code stamp_date_time/3}</td></tr>
   * </table>
   *
   * @param value the value; text is never parsed
   * @return the term
   * @throws IllegalArgumentException if the value or a part of it is of any other kind, or it
   *     contains itself
   */
  static Term of(Object value) {
    return Conversions.outer(Conversions.inner(value));
  }

  /**
   * Makes a compound term.
   *
   * @param name its name
   * @param arguments one or more values, each converted as by {@link #of}
   * @return the term
   */
  static Compound compound(String name, Object... arguments) {
    if (arguments.length == 0) {
      throw new IllegalArgumentException("a compound term needs an argument: " + name);
    }
    return new Compound(Conversions.struct(Objects.requireNonNull(name), arguments));
  }

  /**
   * Makes a variable.
   *
   * @return a variable that is equal to no other
   */
  static Variable variable() {
    return new Variable(new Var("_"));
  }

  /**
   * Makes an opaque reference, which {@link #as} turns back into the object. Prolog can pass it on,
   * store it and compare it, and cannot make one up. The object is kept for as long as a term or a
   * machine has the atom.
   *
   * @param object any object
   * @return an atom; the same one for the same object, for as long as it is in use
   */
  static Atom reference(Object object) {
    return new Atom(ObjectAtoms.name(Objects.requireNonNull(object)));
  }

  /**
   * Converts to a Java value, as the reverse of {@link #of} and {@link #reference}. The components
   * of a record may be of any of those types, of a sealed type of records and enums, or a {@code
   * List}, {@code Set} or {@code Map} of them. Where the type is {@code Object} or {@code Term},
   * the term stays as it is.
   *
   * @param <T> the type
   * @param type its class
   * @return the value
   */
  default <T> T as(Class<T> type) {
    return Mapping.value(this, type);
  }

  /**
   * Converts an atom.
   *
   * @return its name, without quotes
   */
  default String asString() {
    if (this instanceof Atom atom) {
      return atom.name();
    }
    throw Conversions.typeError("atom", this);
  }

  /**
   * Converts the atom {@code true} or {@code false}.
   *
   * @return whether it is {@code true}
   */
  default boolean asBoolean() {
    if (this instanceof Atom atom && (atom.name().equals("true") || atom.name().equals("false"))) {
      return atom.name().equals("true");
    }
    throw Conversions.typeError("boolean", this);
  }

  /**
   * Converts an integer that fits an {@code int}.
   *
   * @return its value
   */
  default int asInt() {
    return Conversions.fitting(asBigInteger(), Integer.SIZE, "int").intValue();
  }

  /**
   * Converts an integer that fits a {@code long}.
   *
   * @return its value
   */
  default long asLong() {
    return Conversions.fitting(asBigInteger(), Long.SIZE, "long").longValue();
  }

  /**
   * Converts an integer.
   *
   * @return its value
   */
  default BigInteger asBigInteger() {
    if (this instanceof Int integer) {
      return integer.value();
    }
    throw Conversions.typeError("integer", this);
  }

  /**
   * Converts a float, or an integer within the range of floats.
   *
   * @return the nearest {@code double}
   */
  default double asDouble() {
    if (this instanceof Real real) {
      return real.value();
    } else if (this instanceof Int integer) {
      return Conversions.finite(integer.value().doubleValue(), "double");
    }
    throw Conversions.typeError("number", this);
  }

  /**
   * Converts a proper list.
   *
   * @return its elements, unmodifiable
   */
  default List<Term> asList() {
    List<Term> elements = new ArrayList<>();
    Term rest = this;
    while (rest instanceof Compound cell && cell.struct.is(".", 2)) {
      elements.add(cell.argument(0));
      rest = cell.argument(1);
    }
    if (!rest.equals(new Atom("[]"))) {
      throw Conversions.typeError("list", rest instanceof Variable ? rest : this);
    }
    return Collections.unmodifiableList(elements);
  }

  /**
   * An atom. The empty list is the atom {@code []}.
   *
   * @param name its name, without quotes
   */
  record Atom(String name) implements Term {
    /**
     * Makes an atom.
     *
     * @param name any text
     */
    public Atom {
      Objects.requireNonNull(name);
    }

    private Object writeReplace() {
      return new Stored(this);
    }

    @Override
    public String toString() {
      return Conversions.text(this);
    }
  }

  /**
   * An integer of any size.
   *
   * @param value its value
   */
  record Int(BigInteger value) implements Term {
    /**
     * Makes an integer.
     *
     * @param value its value
     */
    public Int {
      Objects.requireNonNull(value);
    }

    private Object writeReplace() {
      return new Stored(this);
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /**
   * A float.
   *
   * @param value its value
   */
  record Real(double value) implements Term {
    /**
     * Makes a float.
     *
     * @param value neither infinite nor NaN
     */
    public Real {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("Prolog has no float for " + value);
      }
    }

    private Object writeReplace() {
      return new Stored(this);
    }

    @Override
    public String toString() {
      return Conversions.text(this);
    }
  }

  /** An unbound variable. Within one answer, its occurrences are equal. */
  final class Variable implements Term {
    private static final long serialVersionUID = 1L;

    final transient Var identity;

    Variable(Var identity) {
      this.identity = identity;
    }

    private Object writeReplace() {
      return new Stored(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
      throw Stored.bypassed();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Variable that && identity == that.identity;
    }

    @Override
    public int hashCode() {
      return identity.hashCode();
    }

    @Override
    public String toString() {
      return "_";
    }
  }

  /** A compound term. A list cell has the name {@code .} and two arguments. */
  final class Compound implements Term {
    private static final long serialVersionUID = 1L;

    final transient Struct struct;

    Compound(Struct struct) {
      this.struct = struct;
    }

    private Object writeReplace() {
      return new Stored(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
      throw Stored.bypassed();
    }

    /**
     * Gives the name.
     *
     * @return the name, without quotes
     */
    public String name() {
      return struct.name();
    }

    /**
     * Gives the number of arguments.
     *
     * @return one or more
     */
    public int arity() {
      return struct.arity();
    }

    /**
     * Gives an argument.
     *
     * @param index counted from 0
     * @return the argument
     */
    public Term argument(int index) {
      return Conversions.outer(struct.arg(Objects.checkIndex(index, arity())));
    }

    /**
     * Gives all the arguments.
     *
     * @return an unmodifiable list
     */
    public List<Term> arguments() {
      List<Term> arguments = new ArrayList<>(arity());
      for (int i = 0; i < arity(); i++) {
        arguments.add(argument(i));
      }
      return Collections.unmodifiableList(arguments);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Compound that && Structures.areEqual(struct, that.struct);
    }

    @Override
    public int hashCode() {
      return Structures.hash(struct);
    }

    @Override
    public String toString() {
      return Conversions.text(this);
    }
  }
}
