package dev.andiamo.api;

import dev.andiamo.compiler.term.Struct;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * From terms to Java values of a given type. It does not recurse, and converts a shared part once.
 */
final class Mapping {
  private record Key(Struct term, JavaType type) {}

  /** A value whose parts are being converted. */
  private static final class Unfinished {
    final List<Term> parts;
    final List<JavaType> types;
    final Function<Object[], Object> maker;
    final Object[] values;
    int count;
    @Nullable Key key;

    Unfinished(List<Term> parts, List<JavaType> types, Function<Object[], Object> maker) {
      this.parts = parts;
      this.types = types;
      this.maker = maker;
      this.values = new Object[parts.size()];
    }
  }

  private Mapping() {}

  @SuppressWarnings("unchecked") // The class of int is a Class<Integer>.
  static <T> T value(Term term, Class<T> type) {
    return (T) finish(new Unfinished(List.of(term), List.of(JavaType.of(type)), only -> only[0]));
  }

  static <R extends Record> R fromVariables(Answer answer, Class<R> type) {
    if (!type.isRecord()) {
      throw new IllegalArgumentException(type.getName() + " is not the class of a record");
    }
    RecordShape shape = RecordShape.of(type);
    List<Term> parts = new ArrayList<>();
    for (RecordComponent component : shape.components) {
      parts.add(answer.get(JavaNames.variable(component.getName())));
    }
    return type.cast(finish(new Unfinished(parts, JavaType.of(type).components(), shape::make)));
  }

  private static Object finish(Unfinished whole) {
    Map<Key, Object> made = new HashMap<>();
    Deque<Unfinished> outer = new ArrayDeque<>();
    Unfinished current = whole;
    while (true) {
      Object value;
      if (current.count == current.values.length) {
        value = current.maker.apply(current.values);
        if (outer.isEmpty()) {
          return value;
        } else if (current.key != null) {
          made.put(current.key, value);
        }
        current = outer.pop();
      } else {
        Term part = current.parts.get(current.count);
        JavaType type = current.types.get(current.count);
        Key key = part instanceof Term.Compound compound ? new Key(compound.struct, type) : null;
        value = key == null ? null : made.get(key);
        value = value != null ? value : start(part, type);
        if (value instanceof Unfinished inner) {
          inner.key = key;
          outer.push(current);
          current = inner;
          continue;
        }
      }
      current.values[current.count++] = value;
    }
  }

  /** The value, or an {@link Unfinished} one. */
  private static Object start(Term term, JavaType type) {
    Class<?> raw =
        type.raw().isPrimitive()
            ? MethodType.methodType(type.raw()).wrap().returnType()
            : type.raw();
    Object referent = term instanceof Term.Atom atom ? ObjectAtoms.object(atom.name()) : null;
    if (raw.isInstance(referent)) {
      return Objects.requireNonNull(referent);
    } else if (raw.isInstance(term)) {
      return term;
    }
    Object value = scalar(term, raw);
    value = value != null ? value : container(term, type);
    value = value != null ? value : declared(term, type);
    value = value != null ? value : StandardValues.value(term, raw);
    if (value == null) {
      throw raw.isEnum() && term instanceof Term.Atom
          ? Conversions.domainError(JavaNames.of(raw), term)
          : Conversions.typeError(JavaNames.of(raw), term);
    }
    return value;
  }

  private static @Nullable Object scalar(Term term, Class<?> type) {
    if (type == String.class || type == CharSequence.class) {
      return term.asString();
    } else if (type == Integer.class) {
      return term.asInt();
    } else if (type == Long.class) {
      return term.asLong();
    } else if (type == Double.class) {
      return term.asDouble();
    } else if (type == Boolean.class) {
      return term.asBoolean();
    } else if (type == BigInteger.class) {
      return term.asBigInteger();
    } else if (type == Short.class) {
      return Conversions.fitting(term.asBigInteger(), Short.SIZE, "short").shortValue();
    } else if (type == Byte.class) {
      return Conversions.fitting(term.asBigInteger(), Byte.SIZE, "byte").byteValue();
    } else if (type == Float.class) {
      return (float) Conversions.finite((float) term.asDouble(), "float");
    } else if (type == Character.class
        && term instanceof Term.Atom atom
        && atom.name().length() == 1) {
      return atom.name().charAt(0);
    }
    return null;
  }

  private static @Nullable Unfinished container(Term term, JavaType type) {
    Class<?> raw = type.raw();
    if (raw == List.class || raw == Collection.class || raw == Iterable.class) {
      return elements(term, type.argument(0), List::of);
    } else if (raw == Set.class) {
      return elements(
          term,
          type.argument(0),
          all -> Collections.unmodifiableSet(new LinkedHashSet<>(Arrays.asList(all))));
    } else if (raw == Map.class) {
      return elements(term, new JavaType(Map.Entry.class, type.arguments()), all -> map(all, term));
    } else if (raw.isArray()) {
      return elements(term, type.argument(0), all -> array(all, raw.getComponentType()));
    } else if (raw == Map.Entry.class
        && term instanceof Term.Compound pair
        && pair.struct.is("-", 2)) {
      return new Unfinished(
          pair.arguments(),
          List.of(type.argument(0), type.argument(1)),
          both -> Map.entry(both[0], both[1]));
    }
    return null;
  }

  private static Unfinished elements(Term list, JavaType type, Function<Object[], Object> maker) {
    List<Term> elements = list.asList();
    return new Unfinished(elements, Collections.nCopies(elements.size(), type), maker);
  }

  private static Object map(Object[] entries, Term pairs) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (Object each : entries) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) each;
      if (map.put(entry.getKey(), entry.getValue()) != null) {
        throw Conversions.domainError("unique_keys", pairs);
      }
    }
    return Collections.unmodifiableMap(map);
  }

  private static Object array(Object[] elements, Class<?> type) {
    Object array = Array.newInstance(type, elements.length);
    for (int i = 0; i < elements.length; i++) {
      Array.set(array, i, elements[i]);
    }
    return array;
  }

  /** Of a record, an enum, or the first of those that a sealed type permits and the term names. */
  private static @Nullable Object declared(Term term, JavaType type) {
    Class<?> raw = type.raw();
    if (raw.isEnum()) {
      return term instanceof Term.Atom atom ? JavaNames.constant(raw, atom.name()) : null;
    } else if (raw.isRecord() && !Term.class.isAssignableFrom(raw)) {
      RecordShape shape = RecordShape.of(raw);
      List<Term> parts = term instanceof Term.Compound compound ? compound.arguments() : List.of();
      return Conversions.inner(term).is(shape.name, shape.components.size())
          ? new Unfinished(parts, type.components(), shape::make)
          : null;
    }
    for (Class<?> permitted : raw.isSealed() ? raw.getPermittedSubclasses() : new Class<?>[0]) {
      // In Some<T> implements Option<T>, the arguments of the one are those of the other.
      boolean isAlike =
          Arrays.toString(permitted.getTypeParameters())
              .equals(Arrays.toString(raw.getTypeParameters()));
      Object value =
          declared(
              term, isAlike ? new JavaType(permitted, type.arguments()) : JavaType.of(permitted));
      if (value != null) {
        return value;
      }
    }
    return null;
  }
}
