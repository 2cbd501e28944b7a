package dev.andiamo.compiler.code;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;

/** A clause that cannot be compiled, with the formal part of the Prolog error that says why. */
public final class CompileError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Term formal;

  private CompileError(Term formal) {
    super(null, null, false, false);
    this.formal = formal;
  }

  public static CompileError notCallable(Term culprit) {
    return new CompileError(new Struct("type_error", new Atom("callable"), culprit));
  }

  public static CompileError notATest(Term culprit) {
    return new CompileError(new Struct("domain_error", new Atom("cge_test"), culprit));
  }

  public static CompileError limit(String name) {
    return new CompileError(new Struct("representation_error", new Atom(name)));
  }

  public Term formal() {
    return formal;
  }
}
