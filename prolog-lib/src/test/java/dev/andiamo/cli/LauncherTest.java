package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's own decisions, in a checkout whose Java and Maven are scripts. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILDING = "andiamo: building...\n";
  private static final List<String> TOOLS =
      List.of("cksum cp cut find head id ln mkdir mv readlink rm sed sleep".split(" "));

  @TempDir Path folder;
  private Path checkout;
  private Path bin;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = Files.createDirectories(folder.resolve("my checkout"));
    bin = Files.createDirectories(folder.resolve("bin"));
    Files.createDirectories(checkout.resolve("prolog-lib/src/main"));
    Files.writeString(checkout.resolve("pom.xml"), "");
    Files.copy(Path.of("../andiamo"), checkout.resolve("andiamo"));
    Files.createSymbolicLink(bin.resolve("andiamo"), Path.of("../my checkout/andiamo"));
    for (String tool : TOOLS) {
      script(tool, "PATH='" + System.getenv("PATH") + "'\n", "exec " + tool + " \"$@\"");
    }
    environment.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    environment.put("TMPDIR", folder.toString());
    java("17.0.1");
    maven(
        "3.9.0",
        """
        echo noise
        cd prolog-lib && mkdir -p target/fast/lib && : >target/fast/lib/a.jar >target/fast/b.jar
        """);
  }

  private void java(String version) throws IOException {
    script(
        "java",
        "[ \"$1\" = -version ] && echo 'openjdk version \"" + version + "\"' >&2 && exit\n",
        "printf '<%s>' \"$@\"");
  }

  private void maven(String version, String build) throws IOException {
    script("mvn", "[ $2 = -v ] && echo 'Apache Maven " + version + "' && exit\n", build);
  }

  private void script(String name, String start, String rest) throws IOException {
    Files.writeString(bin.resolve(name), "#!/bin/sh\n" + start + rest + "\n");
    assertTrue(bin.resolve(name).toFile().setExecutable(true));
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("/bin/sh", "bin/andiamo"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", bin.toString());
    builder.environment().putAll(environment);
    return builder.start();
  }

  private static Command.Result result(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Command.Result(process.waitFor(), out, err);
  }

  private void failsWith(String message) throws Exception {
    Command.Result result = result(start());
    assertEquals(2, result.status());
    assertEquals("", result.out());
    assertTrue(result.err().contains(message), result.err());
  }

  @Test
  void buildsOnlyWhenMissingOrOutOfDate() throws Exception {
    Command.Result first = result(start("-g", "a * b", ""));
    assertEquals(BUILDING, first.err());
    assertTrue(first.out().startsWith("<-"), first.out());
    assertTrue(first.out().endsWith("b.jar><dev.andiamo.cli.Main><-g><a * b><>"), first.out());
    assertEquals("", result(start()).err());

    Path source = Files.writeString(checkout.resolve("prolog-lib/src/main/new.pl"), "");
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
    assertEquals(BUILDING, result(start()).err());
  }

  @Test
  void launchersThatStartTogetherBuildOnce() throws Exception {
    Process one = start();
    Process other = start();
    assertEquals(BUILDING, result(one).err() + result(other).err());
  }

  @Test
  void heapFollowsTheMemoryLimit() throws Exception {
    assertTrue(result(start()).out().contains("<-Xmx7168m>"));
    assertTrue(result(start("--memory", "064m")).out().contains("<-Xmx2208m>"));
    assertTrue(result(start("--memory=8G", "--", "--memory=1g")).out().contains("<-Xmx22528m>"));
    assertTrue(result(start("--memory", "lots")).out().contains("<-Xmx2048m>"));
  }

  @Test
  void jarsUnderAPathWithASpaceRunFromACopyThatJavaCanArchive() throws Exception {
    assertTrue(result(start()).out().contains("<-cp><" + folder.resolve("cache/andiamo/lib-")));
    environment.put("XDG_CACHE_HOME", folder.resolve("my cache").toString());
    String out = result(start()).out();
    assertTrue(out.contains("<-cp><" + folder.resolve("andiamo-")), out);

    Path copy = Path.of(out.replaceAll(".*<-cp><([^:]*):.*", "$1"));
    Path jar = Files.writeString(checkout.resolve("target/launcher/lib/a.jar"), "changed");
    Files.setLastModifiedTime(jar, FileTime.from(Instant.EPOCH));
    result(start());
    assertEquals("changed", Files.readString(copy));
  }

  @Test
  void javaFrom25OnGetsACacheUnlessTheUserHasOtherPlans() throws Exception {
    script(
        "java",
        "[ \"$1\" = -version ] && echo 'openjdk version \"25.0.1\"' >&2 && exit\n",
        """
        [ "$1" = -XX:AOTMode=create ] && echo cache >"${2#*=}"
        printf '<%s>' "$@"
        """);
    for (int run = 0; run < 2; run++) {
      String out = result(start()).out();
      assertTrue(out.contains("<-XX:AOTCache=") && out.contains("<--enable-native-access"), out);
    }
    environment.put("JAVA_OPTS", "-Xshare:off");
    assertFalse(result(start()).out().contains("AOTCache"));
  }

  @Test
  void aMisspeltOptionOfJavaIsNamed() throws Exception {
    result(start());
    Path real = Path.of(System.getProperty("java.home"), "bin", "java");
    script(
        "java",
        "case $* in *-version) exec '" + real + "' \"$@\" ;; esac\n",
        "printf '<%s>' \"$@\"");
    environment.put("JAVA_OPTS", "-Da=b -XX:+UseSerialGC");
    assertTrue(result(start()).out().contains("<-Da=b><-XX:+UseSerialGC>"));
    environment.put("JAVA_OPTS", "-Da=b -XX:+UseSerialGCC");
    failsWith("JAVA_OPTS: Unrecognized VM option 'UseSerialGCC'");
  }

  @Test
  void missingOrOldToolsAreNamed() throws Exception {
    maven("3.9.0", "echo 'no such artifact'; exit 1");
    failsWith("no such artifact\nandiamo: the build failed.");
    maven("3.5.4", "");
    failsWith("Maven is version 3.5.4. Install 3.6.3 or later.");
    Files.delete(bin.resolve("mvn"));
    failsWith("Maven was not found");
    java("11.0.2");
    failsWith("is Java 11.0.2. Install Java 17 or later");
    Files.delete(bin.resolve("java"));
    failsWith("Java was not found");
  }
}
