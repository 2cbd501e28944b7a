package dev.andiamo.api;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.lib.write.WriteOptions;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Between Java values, the public (outer) terms and the engine's (inner) terms. An outer compound
 * term only wraps an inner one, so an answer of any size costs nothing to hand over.
 */
final class Conversions {
  private static final int DEPTH_IN_MESSAGES = 10;

  /** Never changed. */
  private static final Operators STANDARD = Operators.standard();

  /** A place for the term of a value; with the index -1 - i, the end of the parts of that at i. */
  private record Slot(Term[] terms, int index, @Nullable Object value) {}

  private Conversions() {}

  static dev.andiamo.api.Term outer(Term term) {
    return switch (TermKind.of(term)) {
      case COMPOUND -> new dev.andiamo.api.Term.Compound((Struct) term);
      case ATOM -> new dev.andiamo.api.Term.Atom(((Atom) term).name());
      case STRING -> new dev.andiamo.api.Term.Atom(((Str) term).value());
      case INTEGER -> new dev.andiamo.api.Term.Int(((Int) term).value());
      case FLOAT -> new dev.andiamo.api.Term.Real(((Real) term).value());
      case VARIABLE -> new dev.andiamo.api.Term.Variable((Var) term);
    };
  }

  static Term inner(Object value) {
    Term simple = simple(value);
    return simple != null ? simple : struct("", new Object[] {value}).arg(0);
  }

  static Struct struct(String name, Object[] arguments) {
    Deque<Slot> pending = new ArrayDeque<>();
    Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Map<Object, Term> converted = new IdentityHashMap<>(4);
    Struct whole = unfilled(name, arguments, pending);
    while (!pending.isEmpty()) {
      Slot slot = pending.pop();
      Object value = slot.value;
      if (value == null) {
        throw new NullPointerException("null has no Prolog term");
      } else if (slot.index < 0) {
        open.remove(value);
        converted.put(value, slot.terms[-1 - slot.index]);
        continue;
      }
      Term term = simple(value);
      term = term != null ? term : converted.get(value);
      if (term == null) {
        if (!open.add(value)) {
          throw new IllegalArgumentException("a value that contains itself has no Prolog term");
        }
        pending.push(new Slot(slot.terms, -1 - slot.index, value));
        term = unfilled(value, pending);
      }
      slot.terms[slot.index] = term;
    }
    return whole;
  }

  private static Term unfilled(Object value, Deque<Slot> pending) {
    if (value instanceof Map.Entry<?, ?> entry) {
      return unfilled("-", new Object[] {entry.getKey(), entry.getValue()}, pending);
    } else if (value instanceof Collection<?> collection) {
      return unfilledList(collection.toArray(), pending);
    } else if (value instanceof Map<?, ?> map) {
      return unfilledList(map.entrySet().toArray(), pending);
    } else if (value.getClass().isArray()) {
      return unfilledList(elements(value), pending);
    } else if (value instanceof Enum<?> constant) {
      return new Atom(JavaNames.of(constant));
    } else if (value instanceof Record) {
      RecordShape shape = RecordShape.of(value.getClass());
      Object[] parts = shape.parts(value);
      return parts.length == 0 ? new Atom(shape.name) : unfilled(shape.name, parts, pending);
    }
    dev.andiamo.api.Term standard = StandardValues.term(value);
    if (standard == null) {
      throw new IllegalArgumentException(
          "a " + value.getClass().getName() + " has no Prolog term; Term.reference gives it one");
    }
    return unwrapped(standard);
  }

  private static Struct unfilled(String name, Object[] values, Deque<Slot> pending) {
    Term[] arguments = new Term[values.length];
    for (int i = 0; i < values.length; i++) {
      pending.push(new Slot(arguments, i, values[i]));
    }
    return new Struct(name, arguments);
  }

  private static Term unfilledList(Object[] values, Deque<Slot> pending) {
    Term list = Atom.NIL;
    for (int i = values.length - 1; i >= 0; i--) {
      Term[] cell = {Atom.NIL, list};
      pending.push(new Slot(cell, 0, values[i]));
      list = new Struct(".", cell);
    }
    return list;
  }

  private static Object[] elements(Object value) {
    Object[] elements = new Object[Array.getLength(value)];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = Array.get(value, i);
    }
    return elements;
  }

  /** Null for all but terms, texts and plain numbers. */
  private static @Nullable Term simple(Object value) {
    if (value instanceof dev.andiamo.api.Term term) {
      return unwrapped(term);
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof Boolean) {
      return new Atom(value.toString());
    } else if (value instanceof Integer
        || value instanceof Long
        || value instanceof Short
        || value instanceof Byte) {
      return Int.of(((Number) value).longValue());
    } else if (value instanceof BigInteger integer) {
      return new Int(integer);
    } else if (value instanceof Double || value instanceof Float) {
      return unwrapped(new dev.andiamo.api.Term.Real(((Number) value).doubleValue()));
    }
    return null;
  }

  private static Term unwrapped(dev.andiamo.api.Term term) {
    if (term instanceof dev.andiamo.api.Term.Compound compound) {
      return compound.struct;
    } else if (term instanceof dev.andiamo.api.Term.Variable variable) {
      return variable.identity;
    } else if (term instanceof dev.andiamo.api.Term.Atom atom) {
      return new Atom(atom.name());
    } else if (term instanceof dev.andiamo.api.Term.Int integer) {
      return new Int(integer.value());
    }
    return new Real(term.asDouble());
  }

  static String text(dev.andiamo.api.Term term) {
    return TermWriter.text(unwrapped(term), STANDARD, new WriteOptions().quoted(true));
  }

  /** Cut short, for a message. */
  static String brief(dev.andiamo.api.Term term) {
    return TermWriter.quoted(unwrapped(term), STANDARD, DEPTH_IN_MESSAGES);
  }

  static BigInteger fitting(BigInteger value, int bits, String type) {
    if (value.bitLength() >= bits) {
      throw error(
          new Struct("representation_error", new Atom(type)),
          "The integer does not fit a Java " + type);
    }
    return value;
  }

  static double finite(double nearest, String type) {
    if (Double.isInfinite(nearest)) {
      throw error(
          new Struct("evaluation_error", new Atom("float_overflow")),
          "The number does not fit a Java " + type);
    }
    return nearest;
  }

  static PrologException typeError(String type, dev.andiamo.api.Term culprit) {
    Term found = unwrapped(culprit);
    return found instanceof Var
        ? error(new Atom("instantiation_error"), "Expected " + type + ", found a variable")
        : error(
            new Struct("type_error", new Atom(type), found),
            "Expected " + type + ", found " + brief(culprit));
  }

  static PrologException domainError(String domain, dev.andiamo.api.Term culprit) {
    return error(
        new Struct("domain_error", new Atom(domain), unwrapped(culprit)),
        "Expected " + domain + ", found " + brief(culprit));
  }

  private static PrologException error(Term formal, String message) {
    return new PrologException(outer(new Struct("error", formal, new Var("_"))), message);
  }
}
