package dev.andiamo.compiler.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The text of a source file, however it was saved: UTF-8, UTF-16 with a byte order mark, or
 * Windows-1252.
 *
 * @param text with no byte order mark, and with a newline for each CRLF and CR
 * @param warning what the user should be told about the encoding, if anything
 */
public record SourceText(String text, @Nullable String warning) {
  private static final char REPLACEMENT = 0xFFFD;

  public static SourceText read(Path file) throws IOException {
    return decode(Files.readAllBytes(file));
  }

  /** The character set that Prolog calls {@code encoding}, if any. */
  public static @Nullable Charset charset(String encoding) {
    return switch (encoding) {
      case "utf8", "text", "UTF-8", "utf-8", "utf16be", "utf16le", "unicode_be", "unicode_le" ->
          UTF_8;
      case "iso_latin_1", "octet", "ascii", "ISO-8859-1", "iso-8859-1" -> ISO_8859_1;
      default -> null;
    };
  }

  /** A byte order mark counts for more than {@code declared}. */
  public static SourceText decode(byte[] bytes, @Nullable Charset declared) {
    boolean marked =
        startsWith(bytes, 0xFE, 0xFF)
            || startsWith(bytes, 0xFF, 0xFE)
            || startsWith(bytes, 0xEF, 0xBB, 0xBF);
    return marked || !ISO_8859_1.equals(declared)
        ? decode(bytes)
        : new SourceText(unixLines(new String(bytes, ISO_8859_1)), null);
  }

  public static SourceText decode(byte[] bytes) {
    if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0xFF, 0xFE)) {
      return new SourceText(unixLines(new String(bytes, UTF_16)), null);
    }
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    String text = new String(bytes, start, bytes.length - start, UTF_8);
    int badLine = text.indexOf(REPLACEMENT) < 0 ? 0 : firstMalformedLine(bytes);
    if (badLine == 0) {
      return new SourceText(unixLines(text), null);
    }
    String cause = "line " + badLine + " is not valid UTF-8";
    return start > 0
        ? new SourceText(unixLines(text), cause + ", so characters were replaced")
        : new SourceText(
            unixLines(new String(bytes, Charset.forName("windows-1252"))),
            cause + ", so the file was read as Windows-1252");
  }

  /** Zero if all is well: the replacement character may itself be in the file. */
  private static int firstMalformedLine(byte[] bytes) {
    CharBuffer valid = CharBuffer.allocate(bytes.length);
    if (!UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), valid, true).isError()) {
      return 0;
    }
    return 1 + (int) unixLines(valid.flip().toString()).chars().filter(c -> c == '\n').count();
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static String unixLines(String text) {
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }
}
