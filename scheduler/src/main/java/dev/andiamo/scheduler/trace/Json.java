package dev.andiamo.scheduler.trace;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.StringJoiner;

/** JSON that is safe inside a script element: no string in it can hold markup. */
record Json(String text) {
  /** From names and values in turn. A value is Json, a number, a boolean, a collection or text. */
  static Json object(Object... namesAndValues) {
    StringJoiner members = new StringJoiner(",", "{", "}");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      members.add(encode(namesAndValues[i]) + ":" + encode(namesAndValues[i + 1]));
    }
    return new Json(members.toString());
  }

  private static String encode(Object value) {
    if (value instanceof Json json) {
      return json.text();
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Json::encode).collect(joining(",", "[", "]"));
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : quote(value.toString());
  }

  private static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<') {
        out.append(String.format("\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }
}
