package dev.andiamo.lib.system;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.control.Throws;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.List;

/** Backtraces as terms: lists of {@code frame(Predicate, File, Line, Count)}. */
public final class BacktraceBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$current_backtrace", 2, Effect.ORDERED, BacktraceBuiltins::current);
    r.add("$caught_backtrace", 2, Effect.PURE, BacktraceBuiltins::caught);
  }

  /** {@code '$current_backtrace'(+Most, -Frames-Text)}. */
  private static boolean current(Context w, long[] args) {
    List<Backtrace.Frame> frames = Backtrace.of(w).frames();
    long most = Cell.intValue(w.deref(args[0]));
    Backtrace inner = new Backtrace(frames.subList(0, (int) Math.min(most, frames.size())));
    return Terms.unify(w, args[1], new Struct("-", toTerm(inner), new Atom(inner.lines())));
  }

  /** {@code '$caught_backtrace'(-Frames, -Text)}, in the recovery of {@code '$catch_traced'/3}. */
  private static boolean caught(Context w, long[] args) {
    Backtrace backtrace = Throws.take(w);
    return Terms.unify(w, args[0], toTerm(backtrace))
        && w.unify(args[1], w.atom(backtrace.lines()));
  }

  private static Term toTerm(Backtrace backtrace) {
    List<Term> frames = new ArrayList<>();
    for (Backtrace.Frame frame : backtrace.frames()) {
      SourcePlace place = frame.place();
      Term predicate = new Struct("/", new Atom(place.name()), Int.of(place.arity()));
      if (place.isQualified()) {
        predicate = new Struct(":", new Atom(place.module().name()), predicate);
      }
      frames.add(
          new Struct(
              "frame",
              predicate,
              new Atom(place.file()),
              Int.of(place.line()),
              Int.of(frame.count())));
    }
    return Struct.list(frames, Atom.NIL);
  }
}
