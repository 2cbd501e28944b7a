package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.program.Program;
import java.util.List;

/** JVM code that the first fork has dropped may still be on the Java stack. */
class DroppedCodeTest {
  @InBothTiers
  void itSeesALaterDefinition(Settings settings) {
    // Making the class of rare/1 links the fork, while main/1 is running.
    String program =
        """
        value(old).
        rare(X) :- ( X == never -> library_fork ; true ).
        main([A, B]) :- value(A), rare(A), redefine, value(B).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      Program code = s.harness.machine.program();
      code.system()
          .define("library_fork", 0)
          .setLazyClauses(() -> List.of(TermReader.parse("library_fork :- repeat & repeat")));
      s.harness.define(
          "redefine",
          0,
          Effect.REWRITES,
          (w, args) -> {
            code.user().own("value", 1).removeClauses(source -> true);
            s.harness.consult("value(new).");
            return true;
          });
      assertEquals("[old,new]", s.run("R - main(R)"));
    }
  }
}
