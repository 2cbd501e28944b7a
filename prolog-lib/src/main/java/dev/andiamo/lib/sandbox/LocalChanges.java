package dev.andiamo.lib.sandbox;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.load.Loader;
import dev.andiamo.lib.runtime.Flags;
import java.util.ArrayDeque;

/** The changes that a sandboxed program may make for the length of one turn, and their undoing. */
final class LocalChanges {
  /** The one flag that may change. */
  static final String FLAG = "double_quotes";

  /** For the operators and initialization goals of a turn, which nothing else counts. */
  private static final long MOST_BYTES = 4 << 20;

  private static final int NODE_BYTES = 64;

  private final Machine machine;
  private final Term flagValue;
  private boolean hasOperators;
  private long bytes;

  LocalChanges(Machine machine) {
    this.machine = machine;
    flagValue = machine.service(Flags.class).value(FLAG);
  }

  boolean beforeOperator(Context w, long names) {
    hasOperators = true;
    return keep(w, names);
  }

  /** Counts a term that Java is about to keep, as a tree and with its texts. */
  boolean keep(Context w, long term) {
    ArrayDeque<Term> pending = new ArrayDeque<>();
    for (Term next = w.detach(term); next != null; next = pending.poll()) {
      bytes += NODE_BYTES + 2L * ownSize(next);
      if (bytes > MOST_BYTES) {
        throw Errors.resource("declarations");
      }
      for (int i = 0; next instanceof Struct struct && i < struct.arity(); i++) {
        pending.push(struct.arg(i));
      }
    }
    return true;
  }

  private static int ownSize(Term term) {
    return switch (TermKind.of(term)) {
      case ATOM -> ((Atom) term).name().length();
      case STRING -> ((Str) term).value().length();
      case INTEGER -> ((Int) term).value().bitLength() / Byte.SIZE;
      case COMPOUND -> ((Struct) term).name().length();
      case FLOAT, VARIABLE -> 0;
    };
  }

  /** It counts on no cleanup handler: a limit may have stopped those. */
  void undo() {
    machine.service(Loader.class).closeAll();
    machine.service(Streams.class).endCaptures(machine.ledger());
    Flags flags = machine.service(Flags.class);
    flags.put(FLAG, flagValue);
    if (hasOperators) {
      hasOperators = false;
      machine
          .service(Operators.class)
          .resetTo(flags.isSwi() ? Operators.swi() : Operators.standard());
    }
    bytes = 0;
  }
}
