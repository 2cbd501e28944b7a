package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a clause that has been through Prolog, as a grammar rule or an expansion has, the origins
 * of the term that it was made from. Each part takes that of the next part of the original with its
 * name, and the same arguments or two fewer. One that has no such part goes with the one before.
 */
final class ExpandedOrigins {
  /** Only so many parts are looked at, which also bounds the recursion. */
  private static final int MOST_PARTS = 1000;

  private static final Set<String> CONTROL =
      Set.of(",", ";", "->", "*->", ":-", "-->", ".", "=", "[]", "true");

  private final List<Term> written = new ArrayList<>();
  private int next;
  private int room = MOST_PARTS;
  private Origin current;

  private ExpandedOrigins(Origin start) {
    current = start;
  }

  /** The clause itself, unless its head lacks an origin. */
  static Term restore(Term clause, @Nullable Term original) {
    boolean isRule = clause.is(":-", 2);
    Term head = isRule ? ((Struct) clause).arg(0) : clause;
    Origin start = head.origin() != null || original == null ? null : startOf(original);
    if (start == null || original == null) {
      return clause;
    }
    Term placed =
        head instanceof Struct struct
            ? new Struct(start, struct.name(), arguments(struct))
            : head instanceof Atom atom ? new Atom(atom.name(), start) : head;
    if (!isRule) {
      return placed;
    }
    ExpandedOrigins origins = new ExpandedOrigins(start);
    origins.list(hasNeck(original) ? ((Struct) original).arg(1) : original);
    origins.room = MOST_PARTS;
    return new Struct(":-", placed, origins.placed(((Struct) clause).arg(1)));
  }

  private static boolean hasNeck(Term term) {
    return term.is(":-", 2) || term.is("-->", 2) || term.is("=>", 2);
  }

  private static @Nullable Origin startOf(Term original) {
    Origin head = hasNeck(original) ? ((Struct) original).arg(0).origin() : null;
    return head != null ? head : original.origin();
  }

  private void list(Term term) {
    if (term.origin() != null && !CONTROL.contains(nameOf(term))) {
      written.add(term);
    }
    for (int i = 0; term instanceof Struct struct && i < struct.arity() && --room > 0; i++) {
      list(struct.arg(i));
    }
  }

  private Term placed(Term term) {
    if (term.origin() != null || --room < 0 || term.is(".", 2)) {
      return term;
    } else if (term instanceof Atom atom) {
      return new Atom(atom.name(), find(term));
    } else if (term instanceof Struct struct) {
      Origin origin = find(term);
      Term[] args = arguments(struct);
      for (int i = 0; i < args.length; i++) {
        args[i] = placed(args[i]);
      }
      return new Struct(origin, struct.name(), args);
    }
    return term;
  }

  private Origin find(Term term) {
    for (int i = next; i < written.size(); i++) {
      Term candidate = written.get(i);
      int arity = candidate instanceof Struct struct ? struct.arity() : 0;
      if (term.is(nameOf(candidate), arity) || term.is(nameOf(candidate), arity + 2)) {
        next = i + 1;
        current = Objects.requireNonNull(candidate.origin());
        break;
      }
    }
    return current;
  }

  private static String nameOf(Term term) {
    return term instanceof Struct struct ? struct.name() : ((Atom) term).name();
  }

  private static Term[] arguments(Struct struct) {
    Term[] args = new Term[struct.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = struct.arg(i);
    }
    return args;
  }
}
