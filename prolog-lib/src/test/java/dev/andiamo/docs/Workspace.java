package dev.andiamo.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A temporary folder that looks like the root of a checkout. Its {@code andiamo} starts the classes
 * under test, since the real launcher would start a build.
 */
final class Workspace {
  record Outcome(int status, String output) {}

  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin/java").toString();
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?(?:final )?class (\\w+)");
  private static final String IMPORTS =
      "import dev.andiamo.api.*; import java.nio.file.*; import java.time.*; import java.util.*;";

  final Path folder;

  Workspace(Path folder, Path root) throws IOException {
    this.folder = Files.createDirectories(folder).toRealPath();
    for (String name : List.of("benchmarks/programs", "benchmarks/plain", "test-programs")) {
      try (Stream<Path> files = Files.walk(root.resolve(name))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy = folder.resolve(root.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
    save("andiamo", "#!/bin/sh\nexec \"$JAVA\" -XX:+UseSerialGC dev.andiamo.cli.Main \"$@\"\n");
  }

  Path save(String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    assertTrue(file.toFile().setExecutable(true));
    return file;
  }

  Outcome shell(String command) throws IOException, InterruptedException {
    Path output = folder.resolve(".output");
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
    builder.environment().put("JAVA", JAVA);
    builder.environment().put("CLASSPATH", CLASS_PATH);
    builder.environment().put("EMBEDDED", withoutJLine() + File.pathSeparator + folder);
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().merge("PATH", folder.toString(), (old, own) -> own + ":" + old);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    process.getOutputStream().close();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "it did not end: " + command);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Outcome(process.exitValue(), Files.readString(output).replace(folder + "/", ""));
  }

  private static String withoutJLine() {
    return Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
        .filter(entry -> !entry.contains("jline"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Compiles and runs a class, or statements, as an embedder who has no JLine. */
  Outcome java(String example) throws IOException, InterruptedException {
    Matcher declared = CLASS.matcher(example);
    boolean isClass = declared.find();
    String name = isClass ? declared.group(1) : "Example";
    String main = " class Example { public static void main(String[] args) throws Exception {";
    Path source = save(name + ".java", isClass ? example : IMPORTS + main + example + "}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] options = {"-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, source.toString()};
    int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, options);
    assertEquals(0, status, errors.toString(UTF_8));
    return shell("\"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp \"$EMBEDDED\" " + name);
  }
}
