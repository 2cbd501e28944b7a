package dev.andiamo.api;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.lib.runtime.Reporter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a caller has asked for: a goal, and the values of its placeholders. */
final class Request {
  private static final String[] NO_NAMES = {};
  private static final Term[] NO_VALUES = {};

  private final String text;
  private final @Nullable QueryText prepared;
  private String[] names = NO_NAMES;
  private Term[] values = NO_VALUES;

  /** Takes the messages of a load. */
  Reporter.@Nullable Listener listener;

  /** For the host's predicates. */
  @Nullable Object context;

  @Nullable Transaction transaction;

  /** Runs as it starts, when it may read the machine's operators. */
  @Nullable Runnable prelude;

  Request(String text, @Nullable QueryText prepared) {
    this.text = text;
    this.prepared = prepared;
  }

  /** For a goal of the module system, whose name a sandbox keeps secret. */
  static Request ofSystem(Host host, String goal) {
    Request request = new Request("System:" + goal, null);
    request.bind("System", Conversions.inner(host.machine.program().system().name()));
    return request;
  }

  void bind(String name, Term value) {
    int place = 0;
    while (place < names.length && !names[place].equals(name)) {
      place++;
    }
    if (place == names.length) {
      names = Arrays.copyOf(names, place + 1);
      values = Arrays.copyOf(values, place + 1);
      names[place] = name;
    }
    values[place] = value;
  }

  /** Whether it is no use to start as a reader. */
  boolean writes() {
    return listener != null;
  }

  /** The caller is reading, or has the turn. */
  QueryText.Run start(Host host) {
    if (prelude != null) {
      prelude.run();
    }
    return (prepared != null ? prepared : host.read(text)).run(names, values);
  }
}
