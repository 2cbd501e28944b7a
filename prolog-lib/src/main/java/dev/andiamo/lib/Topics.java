package dev.andiamo.lib;

import dev.andiamo.lib.load.DeclarationBuiltins;
import dev.andiamo.lib.load.LoadBuiltins;
import dev.andiamo.lib.load.ReflectionBuiltins;
import dev.andiamo.lib.system.MessageBuiltins;
import dev.andiamo.lib.system.StatisticsBuiltins;
import dev.andiamo.lib.system.SystemBuiltins;
import dev.andiamo.lib.system.TimerBuiltins;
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
    topics.add(new SystemBuiltins());
    topics.add(new StatisticsBuiltins());
    topics.add(new TimerBuiltins());
    topics.add(new MessageBuiltins());
    topics.add(new LoadBuiltins());
    topics.add(new DeclarationBuiltins());
    topics.add(new ReflectionBuiltins());

    // The top level and the Java API.

    return topics;
  }
}
