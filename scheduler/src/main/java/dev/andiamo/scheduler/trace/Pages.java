package dev.andiamo.scheduler.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/**
 * Makes a self-contained page from its markup, its script, and the style and script that all share.
 */
final class Pages {
  private Pages() {}

  static String html(String name, Json data) throws IOException {
    // The data go in last, so that program text is never taken for a placeholder.
    return resource(name + ".html")
        .replace("@STYLE@", resource("page.css"))
        .replace("@SCRIPT@", resource("page.js") + resource(name + ".js"))
        .replace("@DATA@", data.text());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Pages.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from the build");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
