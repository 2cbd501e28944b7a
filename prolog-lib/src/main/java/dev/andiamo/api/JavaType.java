package dev.andiamo.api;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.List;

/** A class with its type arguments, of which an array has one: the type of its elements. */
record JavaType(Class<?> raw, List<JavaType> arguments) {
  private static final JavaType ANY = new JavaType(Object.class, List.of());

  static JavaType of(Class<?> raw) {
    return new JavaType(raw, raw.isArray() ? List.of(of(raw.getComponentType())) : List.of());
  }

  JavaType argument(int index) {
    return index < arguments.size() ? arguments.get(index) : ANY;
  }

  /** Those of a record's components. */
  List<JavaType> components() {
    return RecordShape.of(raw).components.stream()
        .map(each -> member(each.getGenericType()))
        .toList();
  }

  private JavaType member(Type declared) {
    if (declared instanceof ParameterizedType generic) {
      return new JavaType(
          (Class<?>) generic.getRawType(),
          Arrays.stream(generic.getActualTypeArguments()).map(this::member).toList());
    } else if (declared instanceof GenericArrayType array) {
      JavaType element = member(array.getGenericComponentType());
      return new JavaType(element.raw.arrayType(), List.of(element));
    } else if (declared instanceof WildcardType wildcard) {
      return member(wildcard.getUpperBounds()[0]);
    } else if (declared instanceof TypeVariable<?> variable) {
      int index = Arrays.asList(raw.getTypeParameters()).indexOf(variable);
      return index >= 0 && index < arguments.size() ? arguments.get(index) : erased(variable);
    }
    return of((Class<?>) declared);
  }

  private static JavaType erased(Type bound) {
    if (bound instanceof TypeVariable<?> variable) {
      return erased(variable.getBounds()[0]);
    }
    return of(
        (Class<?>) (bound instanceof ParameterizedType generic ? generic.getRawType() : bound));
  }
}
