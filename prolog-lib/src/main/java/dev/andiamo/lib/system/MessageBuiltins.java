package dev.andiamo.lib.system;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Effect;
import dev.andiamo.engine.Worker;
import dev.andiamo.lib.Args;
import dev.andiamo.lib.Registry;
import dev.andiamo.lib.Topic;
import dev.andiamo.lib.load.Loader;

/** The steps of print_message/2. */
public final class MessageBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$describe", 2, Effect.READS, MessageBuiltins::describe);
    r.add("$report", 3, Effect.ORDERED, MessageBuiltins::report);
  }

  /** A message off the heap. One that is cyclic cannot leave it, and must still be reported. */
  public static Term detach(Worker w, long message) {
    return w.isAcyclic(message) ? w.detach(message) : new Atom("a cyclic term");
  }

  private static boolean describe(Worker w, long[] args) {
    return w.unify(args[1], w.atom(Messages.describe(w.machine(), detach(w, args[0]))));
  }

  /** {@code '$report'(+Kind, +Message, +Text)}. */
  private static boolean report(Worker w, long[] args) {
    Reporter.Kind kind =
        switch (Args.atom(w, args[0])) {
          case "error" -> Reporter.Kind.ERROR;
          case "warning" -> Reporter.Kind.WARNING;
          default -> Reporter.Kind.INFORMATIONAL;
        };
    Reporter reporter = w.machine().service(Reporter.class);
    Term message = detach(w, args[1]);
    String text = Args.atom(w, args[2]);
    Place place = w.machine().service(Loader.class).readingAt(w.query());
    if (place == null || kind == Reporter.Kind.INFORMATIONAL) {
      reporter.report(kind, message, text);
    } else if (kind == Reporter.Kind.ERROR) {
      reporter.loadError(message, place.before(text));
    } else {
      reporter.report(kind, message, place.before(text));
    }
    return true;
  }
}
