package dev.andiamo.compiler.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourceTextTest {
  @Test
  void unicodeFilesNeedNoWarning() {
    SourceText expected = new SourceText("é.\n€.\n\ufffd.", null);
    String saved = "é.\r\n€.\r\ufffd.";
    assertEquals(expected, SourceText.decode(saved.getBytes(UTF_8)));
    for (Charset charset : List.of(UTF_8, UTF_16BE, UTF_16LE)) {
      assertEquals(expected, SourceText.decode(("\ufeff" + saved).getBytes(charset)));
    }
    assertEquals(new SourceText("", null), SourceText.decode(new byte[0]));
  }

  @Test
  void otherFilesAreWindows1252WithAWarning() {
    assertEquals(
        new SourceText(
            "a.\n'é€'.", "line 2 is not valid UTF-8, so the file was read as Windows-1252"),
        SourceText.decode("a.\r\n'é€'.".getBytes(Charset.forName("windows-1252"))));
  }
}
