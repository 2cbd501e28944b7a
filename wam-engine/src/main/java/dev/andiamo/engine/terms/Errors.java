package dev.andiamo.engine.terms;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** The errors of ISO section 7.12. Each method returns one for its caller to throw. */
public final class Errors {
  private Errors() {}

  public static PrologError instantiation() {
    return PrologError.formal(new Atom("instantiation_error"));
  }

  public static PrologError uninstantiation(Heap w, long culprit) {
    return PrologError.formal(w.struct("uninstantiation_error", culprit));
  }

  public static PrologError type(Heap w, String type, long culprit) {
    return PrologError.formal(w.struct("type_error", w.atom(type), culprit));
  }

  public static PrologError domain(Heap w, String domain, long culprit) {
    return PrologError.formal(w.struct("domain_error", w.atom(domain), culprit));
  }

  public static PrologError existence(Heap w, String kind, long culprit) {
    return PrologError.formal(w.struct("existence_error", w.atom(kind), culprit));
  }

  public static PrologError permission(Heap w, String action, String kind, long culprit) {
    return PrologError.formal(w.struct("permission_error", w.atom(action), w.atom(kind), culprit));
  }

  public static PrologError representation(String limit) {
    return named("representation_error", limit);
  }

  public static PrologError evaluation(String problem) {
    return named("evaluation_error", problem);
  }

  public static PrologError resource(String resource) {
    return named("resource_error", resource);
  }

  public static PrologError syntax(String problem) {
    return named("syntax_error", problem);
  }

  public static PrologError system(String message) {
    return named("system_error", message);
  }

  /** {@code Name/Arity}. */
  public static long indicator(Heap w, long functor) {
    return w.struct(Atoms.SLASH, Cell.nameOf(functor), Cell.smallInt(Cell.arity(functor)));
  }

  private static PrologError named(String error, String name) {
    return PrologError.formal(new Struct(error, new Atom(name)));
  }
}
