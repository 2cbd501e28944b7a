package dev.andiamo.engine.terms;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.stacksets.Atoms;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** A Prolog exception on its way out of Java code: a whole ball, or the formal of an error. */
public final class PrologError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long cell;
  private final transient @Nullable Term term;
  private final boolean formal;

  private PrologError(long cell, @Nullable Term term, boolean formal) {
    super(null, null, false, false);
    this.cell = cell;
    this.term = term;
    this.formal = formal;
  }

  public static PrologError ball(long cell) {
    return new PrologError(cell, null, false);
  }

  public static PrologError ball(Term ball) {
    return new PrologError(0, ball, false);
  }

  /** Becomes {@code error(Formal, context(Name/Arity, _))} for the running built-in. */
  public static PrologError formal(long cell) {
    return new PrologError(cell, null, true);
  }

  public static PrologError formal(Term formal) {
    return new PrologError(0, formal, true);
  }

  public boolean isFormal() {
    return formal;
  }

  /** The ball on the heap. {@code culprit} is the functor of the predicate that raised it, or 0. */
  public long toBall(Heap w, long culprit) {
    long content = term == null ? cell : w.build(term, new IdentityHashMap<>());
    if (!formal) {
      return content;
    }
    long context =
        culprit == 0
            ? w.newVariable()
            : w.struct(Atoms.CONTEXT, Errors.indicator(w, culprit), w.newVariable());
    return w.struct(Atoms.ERROR, content, context);
  }

  /** The ball off the heap, with no context. */
  public Term toTerm(Heap w) {
    Term content = term == null ? w.detach(cell) : term;
    return formal ? new Struct("error", content, new Var("_")) : content;
  }
}
