package dev.andiamo.api;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;

/** Takes the records of one class apart, and makes them. */
final class RecordShape {
  private static final ClassValue<RecordShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          return new RecordShape(type);
        }
      };

  final String name;
  final List<RecordComponent> components;
  private final Class<?> type;
  private final List<Method> accessors;
  private final Constructor<?> constructor;

  private RecordShape(Class<?> type) {
    this.type = type;
    name = JavaNames.of(type);
    components = Arrays.asList(type.getRecordComponents());
    accessors = components.stream().map(component -> opened(component.getAccessor())).toList();
    Class<?>[] parameters =
        components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
    try {
      constructor = opened(type.getDeclaredConstructor(parameters));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type.getName() + " has no canonical constructor", e);
    }
  }

  static RecordShape of(Class<?> type) {
    return SHAPES.get(type);
  }

  private <T extends AccessibleObject> T opened(T member) {
    if (!member.trySetAccessible()) {
      throw new IllegalArgumentException(
          type.getName()
              + " is out of reach: its module needs `opens "
              + type.getPackageName()
              + " to dev.andiamo;`");
    }
    return member;
  }

  Object[] parts(Object record) {
    Object[] parts = new Object[accessors.size()];
    for (int i = 0; i < parts.length; i++) {
      try {
        parts[i] = accessors.get(i).invoke(record);
      } catch (ReflectiveOperationException e) {
        throw unchecked(e);
      }
      if (parts[i] == null) {
        throw new NullPointerException(
            "null has no Prolog term: " + type.getName() + "." + components.get(i).getName());
      }
    }
    return parts;
  }

  Object make(Object[] parts) {
    try {
      return constructor.newInstance(parts);
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  /** What the record's own code throws goes on as it is. */
  private static RuntimeException unchecked(ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
    if (cause instanceof Error error) {
      throw error;
    }
    return cause instanceof RuntimeException own ? own : new IllegalArgumentException(cause);
  }
}
