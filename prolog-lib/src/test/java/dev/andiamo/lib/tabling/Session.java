package dev.andiamo.lib.tabling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Messages;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;

/** A machine with a program, whose queries are text and give what they print. */
final class Session implements AutoCloseable {
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  final Machine machine;

  Session(Settings settings, String program) {
    machine =
        Boot.machine(settings.checkInvariants(true), InputStream.nullInputStream(), output, output);
    load("program", program);
  }

  /** A text of the same name is replaced. */
  void load(String name, String text) {
    assertEquals("", once(new Struct("$load_text", new Atom(name), new Atom(text))), text);
  }

  static Term goal(String text) {
    Var goal = new Var("Goal");
    return new Struct(
        ",", new Struct("term_to_atom", goal, new Atom(text)), new Struct("call", goal));
  }

  String run(String text) {
    try {
      return once(goal(text));
    } catch (Uncaught e) {
      throw new AssertionError(text + " raised " + Messages.show(machine, e.ball()), e);
    }
  }

  long tableBytes() {
    return Long.parseLong(run("statistics(table_space_used, B), write(B)"));
  }

  private String once(Term goal) {
    try (Query query = machine.query(goal)) {
      assertTrue(query.next(), () -> goal + " failed");
    }
    machine.service(Streams.class).flushAll();
    String text = output.toString(UTF_8);
    output.reset();
    return text;
  }

  @Override
  public void close() {
    machine.close();
  }
}
