package dev.andiamo.lib;

import java.util.ArrayList;
import java.util.List;

/** Every topic of the library. Read at build time only: the library image indexes them. */
public final class Topics {
  private Topics() {}

  public static List<Topic> all() {
    List<Topic> topics = new ArrayList<>();

    // Terms, atoms, numbers and lists.

    // Streams, reading and writing.

    // The system and the loader.

    // The top level and the Java API.

    return topics;
  }
}
