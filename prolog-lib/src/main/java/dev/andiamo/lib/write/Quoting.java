package dev.andiamo.lib.write;

import dev.andiamo.compiler.read.Chars;
import java.util.Locale;

/** Atoms and strings as text that reads back. */
final class Quoting {
  private static final String ESCAPED = "\007\b\f\n\r\t\013\\";
  private static final String ESCAPES = "abfnrtv\\";

  private Quoting() {}

  static String atom(String name, boolean swi) {
    return readsUnquoted(name) ? name : quoted(name, '\'', swi);
  }

  static String string(String text, boolean swi) {
    return quoted(text, '"', swi);
  }

  private static String quoted(String name, char quote, boolean swi) {
    StringBuilder text = new StringBuilder(name.length() + 2).append(quote);
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      int escape = c < ' ' || c == '\\' ? ESCAPED.indexOf(c) : -1;
      if (c == quote) {
        text.append(swi || quote == '"' ? '\\' : quote).append(quote);
      } else if (escape >= 0) {
        text.append('\\').append(ESCAPES.charAt(escape));
      } else if (swi && (Character.isISOControl(c) || (c > 0x7F && Chars.isLayout(c)))) {
        text.append("\\x").append(Integer.toHexString(c).toUpperCase(Locale.ROOT)).append('\\');
      } else if (c < ' ' || c == 0x7F) {
        text.append('\\').append(Integer.toOctalString(c)).append('\\');
      } else if (c > 0x7F && (Character.isISOControl(c) || Chars.isLayout(c))) {
        text.append("\\x").append(Integer.toHexString(c)).append('\\');
      } else {
        text.append(c);
      }
    }
    return text.append(quote).toString();
  }

  private static boolean readsUnquoted(String name) {
    if (name.isEmpty()) {
      return false;
    }
    int first = name.codePointAt(0);
    boolean word = Chars.startsName(first);
    if (!word && !Chars.isSymbol(first)) {
      return name.equals("[]") || name.equals("{}") || name.equals("!") || name.equals(";");
    }
    for (int at = 0; at < name.length(); ) {
      int c = name.codePointAt(at);
      if (word ? !Chars.isAlphanumeric(c) : !Chars.isSymbol(c)) {
        return false;
      }
      at += Character.charCount(c);
    }
    return word || !(name.equals(".") || name.startsWith("/*"));
  }
}
