package dev.andiamo.lib.base;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** For terms outside the machine, what {@link Args} and {@link Errors} are for cells. */
public final class Terms {
  private Terms() {}

  public static boolean isVar(Term term) {
    return term instanceof Var;
  }

  /** The argument, counted from 0, of a term that is known to be compound. */
  public static Term arg(Term compound, int index) {
    return ((Struct) compound).arg(index);
  }

  public static String atom(Term term) {
    if (term instanceof Atom atom) {
      return atom.name();
    }
    throw typeError("atom", term);
  }

  /** The elements of a proper list. */
  public static List<Term> list(Term list) {
    List<Term> items = new ArrayList<>();
    Term rest = list;
    for (; rest.is(".", 2); rest = arg(rest, 1)) {
      items.add(arg(rest, 0));
    }
    if (!rest.is("[]", 0)) {
      throw isVar(rest) ? Errors.instantiation() : typeError("list", list);
    }
    return items;
  }

  /**
   * The items of a declaration, which may be joined by commas, lists or both. A part that is shared
   * counts once, where it last occurs.
   */
  public static List<Term> sequence(Term term) {
    List<Term> items = new ArrayList<>();
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next.is(",", 2) || next.is(".", 2)) {
        if (seen.add(next)) {
          pending.push(arg(next, 0));
          pending.push(arg(next, 1));
        }
      } else if (!next.is("[]", 0)) {
        items.add(next);
      }
    }
    Collections.reverse(items);
    return items;
  }

  /** Unifies {@code cell} with a copy of {@code term} that has fresh variables. */
  public static boolean unify(Context w, long cell, Term term) {
    return w.unify(cell, w.build(term));
  }

  /** A type error, or an instantiation error if the culprit is a variable. */
  public static PrologError typeError(String type, Term culprit) {
    return isVar(culprit)
        ? Errors.instantiation()
        : PrologError.formal(new Struct("type_error", new Atom(type), culprit));
  }

  public static PrologError domainError(String domain, Term culprit) {
    return PrologError.formal(new Struct("domain_error", new Atom(domain), culprit));
  }

  public static PrologError existenceError(String kind, Term culprit) {
    return PrologError.formal(new Struct("existence_error", new Atom(kind), culprit));
  }

  public static PrologError permissionError(String action, String kind, Term culprit) {
    return PrologError.formal(
        new Struct("permission_error", new Atom(action), new Atom(kind), culprit));
  }
}
