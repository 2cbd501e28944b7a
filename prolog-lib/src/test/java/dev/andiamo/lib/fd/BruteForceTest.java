package dev.andiamo.lib.fd;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each constraint has the solutions that trying every assignment finds; see brute_force.pl. */
class BruteForceTest {
  private static final int BATCHES = Boolean.getBoolean("andiamo.long") ? 100 : 1;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arithmetic",
        "functions",
        "reified",
        "sums",
        "distinct",
        "element",
        "tuples",
        "cardinality",
        "circuit",
        "scheduling",
        "sequences",
        "order",
        "large_domains"
      })
  void agreesWithBruteForce(String family, @TempDir Path folder) throws IOException {
    int seeds = family.equals("large_domains") ? 40 : 500;
    Command andiamo = new Command(folder);
    try (InputStream program = getClass().getResourceAsStream("brute_force.pl")) {
      andiamo.file("brute_force.pl", program.readAllBytes());
    }
    for (int batch = 0; batch < BATCHES; batch++) {
      String goal = "check(%s, %d, %d)".formatted(family, batch * seeds + 1, (batch + 1) * seeds);
      andiamo.run("--memory", "256m", "@/brute_force.pl", "-g", goal).prints("");
    }
  }
}
