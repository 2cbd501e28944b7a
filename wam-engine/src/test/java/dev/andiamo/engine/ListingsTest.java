package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.jit.JvmListing;
import dev.andiamo.engine.program.Procedure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The approved code of the programs in {@code listings/}, so that a change to the compiler or the
 * back end shows in a diff. {@code -Dandiamo.approve=true} writes the files anew.
 */
class ListingsTest {
  private static final Path FOLDER = Path.of("src/test/resources/listings");

  /** Above every small constant, and the same however many built-ins the engine has. */
  private static final int FIRST_LABEL = 20_000;

  @ParameterizedTest
  @ValueSource(strings = {"append", "guard", "disjunction", "fork"})
  void theCodeIsWhatWasApproved(String name) throws IOException {
    try (Harness h = new Harness(Scenario.small(), "")) {
      Labels labels = h.machine.program().labels();
      labels.allocate(FIRST_LABEL - labels.limit());
      h.consult(Files.readString(FOLDER.resolve(name + ".pl")));
      Procedure procedure = h.machine.program().user().own(name, 3);
      // The first call links it.
      assertFalse(
          h.answers("X - " + name + "(" + (name.equals("append") ? "[], []" : "1, 1") + ", X)")
              .isEmpty());
      compare(name + ".wam.txt", procedure.wamListing());
      compare(name + ".jvm.txt", JvmListing.of(procedure.units().get(0)));
    }
  }

  private static void compare(String file, String listing) throws IOException {
    if (Boolean.getBoolean("andiamo.approve")) {
      Files.writeString(FOLDER.resolve(file), listing);
    }
    List<String> approved = Files.readAllLines(FOLDER.resolve(file));
    List<String> lines = listing.lines().toList();
    int line = Arrays.mismatch(approved.toArray(), lines.toArray());
    assertTrue(
        line < 0,
        () ->
            file
                + " differs from line "
                + (line + 1)
                + " on. Run with -Dandiamo.approve=true, and read the diff.");
  }
}
