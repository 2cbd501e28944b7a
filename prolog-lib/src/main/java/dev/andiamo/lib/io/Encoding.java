package dev.andiamo.lib.io;

/** How a text stream's characters are bytes. */
enum Encoding {
  UTF8,
  UTF16BE,
  UTF16LE,
  ISO_LATIN_1,
  OCTET,
  ASCII;

  static Encoding of(Option option) {
    return switch (option.atom()) {
      case "text", "UTF-8", "utf-8" -> UTF8;
      case "unicode_be" -> UTF16BE;
      case "unicode_le" -> UTF16LE;
      default -> option.constant(values());
    };
  }

  boolean isUtf16() {
    return this == UTF16BE || this == UTF16LE;
  }

  int highestCode() {
    return this == ASCII ? 0x7F : this == UTF8 || isUtf16() ? Character.MAX_CODE_POINT : 0xFF;
  }
}
