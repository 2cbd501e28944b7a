package dev.andiamo.lib.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.api.Prolog;
import dev.andiamo.compiler.read.DoubleQuotes;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.write.TermWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Puts samples of each kind of term through every walk, so that a new kind is forgotten in none.
 */
class EveryKindTest {
  /** Each list is in the standard order. */
  private static final Map<TermKind, List<String>> SAMPLES =
      Map.of(
          TermKind.VARIABLE, List.of("_"),
          TermKind.FLOAT, List.of("-1.5", "1.0e100"),
          TermKind.INTEGER, List.of("-7", "1", "123456789012345678901234567890"),
          TermKind.ATOM, List.of("''", "'[]'", "abc"),
          TermKind.STRING,
              List.of(
                  "\"\"",
                  "\"a\\\"\\n\"",
                  "\"abc\"",
                  "\"abcdefghij1\"",
                  "\"abcdefghij2\"",
                  "\"é\"",
                  "\"€uro\"",
                  "\"😀\""),
          TermKind.COMPOUND, List.of("f(\"abc\")", "[1.5,\"x\"]"));

  private static final String STRINGS = ":- set_prolog_flag(double_quotes, string).\n";

  @TempDir Path folder;

  private static List<String> samples(TermKind kind) {
    List<String> samples = SAMPLES.getOrDefault(kind, List.of());
    assertFalse(samples.isEmpty(), kind + " has no sample");
    return samples;
  }

  private static Term parse(String text) {
    TermReader reader = new TermReader(new StringSource(text), Operators.standard());
    reader.setDoubleQuotes(DoubleQuotes.STRING);
    return reader.read(true).term();
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "false, 0", "false, 20"})
  void everyWalkOfTheMachine(boolean interpret, int threshold) throws IOException {
    StringBuilder program = new StringBuilder(STRINGS + ":- style_check(-discontiguous).\n");
    int number = 0;
    for (String sample :
        Arrays.stream(TermKind.values()).flatMap(k -> samples(k).stream()).toList()) {
      program.append(
          """
          sample(%1$d, %2$s). first(%2$s, %1$d). inner(f(%2$s), %1$d).
          built(%1$d, X) :- same(g(%2$s), g(X)).
          tested(X, %1$d) :- X = %2$s.
          """
              .formatted(++number, sample));
    }
    try (InputStream walks = EveryKindTest.class.getResourceAsStream("walks.pl")) {
      program.append(new String(walks.readAllBytes(), UTF_8));
    }
    Path file = Files.writeString(folder.resolve("kinds.pl"), program);
    Settings settings = new Settings().agents(3).simulate(true).stress(true).checkInvariants(true);
    settings.memoryBytes(16 << 20).interpret(interpret).compileThreshold(threshold);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Machine machine = Boot.machine(settings, InputStream.nullInputStream(), output, output)) {
      for (Term goal : List.of(new Struct("consult", new Atom(file.toString())), new Atom("run"))) {
        try (Query query = machine.query(goal)) {
          assertTrue(query.next());
        }
      }
      machine.service(Streams.class).flushAll();
      assertEquals("checked " + number + "\n", output.toString(UTF_8));
      assertTrue(machine.statistics().get("steals") > 0);
    }
  }

  @ParameterizedTest
  @EnumSource(TermKind.class)
  void theLibraryImage(TermKind kind) {
    for (String sample : samples(kind)) {
      Term term = parse(sample);
      ImageWriter writer = new ImageWriter();
      writer.term(term);
      Term back = new ImageReader(writer.toBytes(), 0).term();
      assertEquals(kind, TermKind.of(back));
      assertEquals(quoted(term), quoted(back));
    }
  }

  private static String quoted(Term term) {
    return TermWriter.quoted(term, Operators.standard(), 0);
  }

  @ParameterizedTest
  @EnumSource(TermKind.class)
  void theJavaApi(TermKind kind) {
    Class<?> expected =
        switch (kind) {
          case VARIABLE -> dev.andiamo.api.Term.Variable.class;
          case FLOAT -> dev.andiamo.api.Term.Real.class;
          case INTEGER -> dev.andiamo.api.Term.Int.class;
          case ATOM, STRING -> dev.andiamo.api.Term.Atom.class;
          case COMPOUND -> dev.andiamo.api.Term.Compound.class;
        };
    try (Prolog prolog = Prolog.builder().agents(1).build()) {
      prolog.consultText(
          ":- set_prolog_flag(double_quotes, string).\nsample(%s).\nboth(f(\"a\"), f(a))."
              .formatted(samples(kind).get(0)));
      assertEquals(expected, prolog.query("sample(X)").first().orElseThrow().get("X").getClass());
      var both = prolog.query("both(S, A)").first().orElseThrow();
      assertEquals(both.get("A"), both.get("S"));
      assertEquals(both.get("A").hashCode(), both.get("S").hashCode());
    }
  }
}
