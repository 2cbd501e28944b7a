package dev.andiamo.api;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Equality and hashing of compound terms. A term whose parts are shared may be exponentially larger
 * as a tree than it is in memory, so neither simply walks the tree.
 */
final class Structures {
  private static final int HASHED_SUBTERMS = 1 << 12;

  /** Small terms are compared without remembering what has been compared. */
  private static final int UNREMEMBERED_STEPS = 1 << 10;

  private Structures() {}

  static boolean areEqual(Struct first, Struct second) {
    Map<Struct, Struct> merged = new IdentityHashMap<>(0);
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(first);
    pending.push(second);
    for (long steps = 0; !pending.isEmpty(); steps++) {
      Term left = pending.pop();
      Term right = pending.pop();
      if (!(left instanceof Struct a && right instanceof Struct b)) {
        if (!seen(left).equals(seen(right))) {
          return false;
        }
      } else if (!a.is(b.name(), b.arity())) {
        return false;
      } else if (a != b && (steps < UNREMEMBERED_STEPS || merge(merged, a, b))) {
        for (int i = a.arity() - 1; i >= 0; i--) {
          pending.push(b.arg(i));
          pending.push(a.arg(i));
        }
      }
    }
    return true;
  }

  /** In Java a string is an atom. */
  private static Term seen(Term term) {
    return term instanceof Str string ? new Atom(string.value()) : term;
  }

  /** Union-find over the terms taken to be equal. False if these two already were. */
  private static boolean merge(Map<Struct, Struct> parents, Struct first, Struct second) {
    Struct a = root(parents, first);
    Struct b = root(parents, second);
    if (a != b) {
      parents.put(a, b);
    }
    return a != b;
  }

  private static Struct root(Map<Struct, Struct> parents, Struct start) {
    Struct root = start;
    for (Struct parent = parents.get(root); parent != null; parent = parents.get(root)) {
      root = parent;
    }
    for (Struct at = start; at != null && at != root; ) {
      at = parents.put(at, root);
    }
    return root;
  }

  /** Of the subterms nearest the root. */
  static int hash(Struct term) {
    int hash = 0;
    int room = HASHED_SUBTERMS;
    Deque<Term> pending = new ArrayDeque<>();
    for (Term next = term; next != null; next = pending.poll()) {
      if (next instanceof Struct struct) {
        hash = (31 * hash + struct.name().hashCode()) * 31 + struct.arity();
        for (int i = 0; i < struct.arity() && room > 0; i++, room--) {
          pending.add(struct.arg(i));
        }
      } else {
        hash = 31 * hash + seen(next).hashCode();
      }
    }
    return hash;
  }
}
