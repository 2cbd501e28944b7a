package dev.andiamo.api;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Prolog calls Java's classes, enum constants and record components. */
final class JavaNames {
  /** In lower case, unless two constants would then have one name. */
  private static final ClassValue<Map<String, Object>> CONSTANTS =
      new ClassValue<>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> type) {
          Map<String, Object> lowered = new HashMap<>();
          Map<String, Object> exact = new HashMap<>();
          for (Object constant : type.getEnumConstants()) {
            String name = ((Enum<?>) constant).name();
            lowered.put(name.toLowerCase(Locale.ROOT), constant);
            exact.put(name, constant);
          }
          return lowered.size() == exact.size() ? lowered : exact;
        }
      };

  private JavaNames() {}

  /** {@code HTTPOrderLine} is {@code http_order_line}. */
  static String of(Class<?> type) {
    return type.getSimpleName()
        .replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", "_")
        .toLowerCase(Locale.ROOT);
  }

  static String of(Enum<?> constant) {
    String lowered = constant.name().toLowerCase(Locale.ROOT);
    return constant(constant.getDeclaringClass(), lowered) == constant ? lowered : constant.name();
  }

  static @Nullable Object constant(Class<?> type, String name) {
    return CONSTANTS.get(type).get(name);
  }

  /** {@code firstName} is {@code FirstName}. */
  static String variable(String component) {
    int first = component.codePointAt(0);
    return Character.toString(Character.toUpperCase(first))
        + component.substring(Character.charCount(first));
  }
}
