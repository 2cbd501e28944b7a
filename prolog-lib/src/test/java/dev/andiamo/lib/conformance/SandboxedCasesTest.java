package dev.andiamo.lib.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a sandbox allows works there as it does elsewhere: no step inside the library is refused.
 */
class SandboxedCasesTest {
  @ParameterizedTest
  @ValueSource(strings = {"control", "coroutines", "format", "solutions", "tabling"})
  void aCaseFailsOnlyForCallingWhatIsRefused(String name, @TempDir Path scratch)
      throws IOException {
    Settings settings = new Settings().agents(2).memoryBytes(256 << 20).sandboxed(true);
    try (CaseRunner runner = new CaseRunner(settings, scratch)) {
      runner.run(
          name, Files.readString(Path.of("../test-programs/conformance/library", name + ".pl")));
      List<String> unexplained =
          runner.failures().stream()
              .filter(failure -> !failure.matches("(?s).*,sandboxed,[a-z].*"))
              .toList();
      assertEquals(List.of(), unexplained);
      assertTrue(runner.failures().size() < runner.cases());
    }
  }
}
