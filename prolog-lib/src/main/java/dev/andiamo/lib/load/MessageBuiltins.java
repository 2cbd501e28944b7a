package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.runtime.Messages;
import dev.andiamo.lib.runtime.Place;
import dev.andiamo.lib.runtime.Reporter;

/** The steps of print_message/2. */
public final class MessageBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$describe", 2, Effect.READS, MessageBuiltins::describe);
    r.add("$report", 3, Effect.ORDERED, MessageBuiltins::report);
  }

  /** A message off the heap. One that is cyclic cannot leave it, and must still be reported. */
  public static Term detach(Context w, long message) {
    return w.isAcyclic(message) ? w.detach(message) : new Atom("a cyclic term");
  }

  private static boolean describe(Context w, long[] args) {
    return w.unify(args[1], w.atom(Messages.describe(Machine.of(w), detach(w, args[0]))));
  }

  /** {@code '$report'(+Kind, +Message, +Text)}. */
  private static boolean report(Context w, long[] args) {
    Reporter.Kind kind =
        switch (Args.atom(w, args[0])) {
          case "error" -> Reporter.Kind.ERROR;
          case "warning" -> Reporter.Kind.WARNING;
          default -> Reporter.Kind.INFORMATIONAL;
        };
    Reporter reporter = w.service(Reporter.class);
    Term message = detach(w, args[1]);
    String text = Args.atom(w, args[2]);
    Place place = w.service(Loader.class).readingAt(Query.of(w));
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
