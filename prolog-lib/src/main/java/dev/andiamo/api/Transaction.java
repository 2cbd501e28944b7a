package dev.andiamo.api;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.load.Loader;
import dev.andiamo.lib.runtime.Notation;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One turn whose changes stand only if its goal succeeds, in time and with no error reported. */
final class Transaction {
  private static final String STEP = "step";

  private final Host host;
  private final LoadErrors errors;
  private final @Nullable Duration limit;
  private @Nullable Consumer<Context> step;
  private boolean hasSucceeded;

  Transaction(Host host, @Nullable Duration limit) {
    this.host = host;
    this.errors = new LoadErrors(host, true);
    this.limit = limit;
  }

  /** Its goal is Java code, which runs as a built-in that is alone. */
  void run(Consumer<Context> code) {
    step = code;
    Request request = new Request("Home:" + STEP, null);
    request.bind("Home", Conversions.inner(homeName()));
    run(request);
  }

  private String homeName() {
    return host.machine.program().homeName("transactions");
  }

  void run(Request request) {
    host.checkUsable();
    request.listener = errors;
    request.transaction = this;
    Query query = new Query(host, request);
    if (limit != null) {
      query.timeLimit(limit);
    }
    query.first();
    errors.throwFirst();
  }

  /** The turn has begun. */
  void begin() {
    Machine machine = host.machine;
    if (step != null) {
      PrologModule home = machine.program().module(homeName());
      home.markLibrary();
      Procedure procedure = home.define(STEP, 0);
      if (procedure.effect() == null) {
        procedure.setBuiltin(Transaction::takeStep, Effect.REWRITES);
      }
    }
    Loader loader = machine.service(Loader.class);
    loader.closeAll();
    machine.beginTransaction();
    machine.program().versions.willChange(loader);
    machine.program().versions.willChange(machine.service(Notation.class)::capture);
  }

  private static boolean takeStep(Context w, long[] unused) {
    Transaction transaction = Inquiry.of(w).request().transaction;
    if (transaction == null || transaction.step == null) {
      return false;
    }
    transaction.step.accept(w);
    return true;
  }

  void noteAnswer() {
    hasSucceeded = true;
  }

  /** The turn is about to end. */
  void end() {
    host.machine.service(Loader.class).closeAll();
    host.machine.endTransaction(hasSucceeded && errors.isEmpty());
  }
}
