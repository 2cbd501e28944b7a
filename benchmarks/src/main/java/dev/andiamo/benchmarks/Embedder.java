package dev.andiamo.benchmarks;

import dev.andiamo.api.Prolog;
import dev.andiamo.api.PrologException;
import java.nio.file.Path;

/** A host that loads files and runs a goal through the Java API. The goal is its first argument. */
final class Embedder {
  private Embedder() {}

  public static void main(String[] arguments) {
    boolean succeeded;
    try (Prolog prolog = Prolog.builder().agents(1).dialect("swi").build()) {
      for (int i = 1; i < arguments.length; i++) {
        try {
          prolog.consult(Path.of(arguments[i]));
        } catch (PrologException e) {
          // The command line also goes on after an error in loading.
          System.err.println(e.getMessage());
        }
      }
      succeeded = prolog.query(arguments[0]).first().isPresent();
    }
    System.exit(succeeded ? 0 : 1);
  }
}
