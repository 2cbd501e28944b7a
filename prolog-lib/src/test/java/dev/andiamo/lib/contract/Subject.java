package dev.andiamo.lib.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.io.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The whole product, with one spelling of a {@link LibraryProgram} loaded. */
final class Subject implements AutoCloseable {
  private static final int ANSWERS = 8;

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();
  final Machine machine;

  /** The program calls {@code reached} with a feature's name before each goal of that feature. */
  Subject(Settings settings, String dialect, Path file, String program, Builtin reached)
      throws IOException {
    machine = Boot.machine(settings, InputStream.nullInputStream(), output, messages);
    machine.program().system().define("reached", 1).setBuiltin(reached, Effect.PURE);
    once(new Struct("set_prolog_flag", new Atom("dialect_mode"), new Atom(dialect)));
    Files.writeString(file, program);
    once(new Struct("consult", new Atom(file.toString())));
    assertEquals("", take(messages), program);
  }

  /** All that a run shows. Answers, errors and state are printed, so their order counts too. */
  String outcome() {
    once(new Atom("start"));
    String end = "";
    // Closing the query with answers left must run the same cleanup handlers.
    try (Query query = machine.query(new Atom("run"))) {
      int answers = 0;
      while (answers < ANSWERS && query.next()) {
        answers++;
      }
    } catch (Uncaught e) {
      end = "uncaught " + e.ball();
    }
    once(new Atom("finish"));
    return take(output) + take(messages) + end;
  }

  private void once(Term goal) {
    try (Query query = machine.query(goal)) {
      assertTrue(query.next(), goal + " failed");
    } catch (Uncaught e) {
      throw new AssertionError(goal + " raised " + e.ball(), e);
    }
  }

  private String take(ByteArrayOutputStream stream) {
    machine.service(Streams.class).flushAll();
    String text = stream.toString(UTF_8);
    stream.reset();
    return text;
  }

  @Override
  public void close() {
    machine.close();
  }
}
