package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayDeque;
import java.util.Deque;

/** Domains as programs write them: {@code 1..3 \/ 5 \/ 7..sup}. */
final class DomainTerms {
  private DomainTerms() {}

  static IntervalSet read(Context w, long domain) {
    long whole = w.deref(domain);
    if (Cell.isCompound(whole) && !is(w, whole, "..", 2) && !w.isAcyclic(whole)) {
      throw Errors.domain(w, "clpfd_domain", whole);
    }
    return read(w, whole, whole);
  }

  private static IntervalSet read(Context w, long part, long whole) {
    IntervalSet.Builder set = new IntervalSet.Builder();
    Deque<Long> pending = new ArrayDeque<>();
    pending.push(part);
    while (!pending.isEmpty()) {
      w.checkpoint();
      long term = Args.nonvar(w, pending.pop());
      if (Cell.isInteger(term)) {
        set.add(Num.of(w, term), Num.of(w, term));
      } else if (is(w, term, "..", 2)) {
        set.add(bound(w, w.arg(term, 0), "inf", whole), bound(w, w.arg(term, 1), "sup", whole));
      } else if (is(w, term, "\\/", 2)) {
        pending.push(w.arg(term, 1));
        pending.push(w.arg(term, 0));
      } else if (is(w, term, "\\", 1)) {
        set.add(read(w, w.arg(term, 0), whole).complement());
      } else {
        throw Errors.domain(w, "clpfd_domain", whole);
      }
    }
    return set.build();
  }

  static boolean is(Context w, long term, String name, int arity) {
    return Cell.isCallable(term)
        && Cell.arity(w.functor(term)) == arity
        && w.name(w.functor(term)).equals(name);
  }

  private static Num bound(Context w, long cell, String infinity, long whole) {
    long term = Args.nonvar(w, cell);
    if (Cell.isInteger(term)) {
      return Num.of(w, term);
    } else if (!is(w, term, infinity, 0)) {
      throw Errors.domain(w, "clpfd_domain", whole);
    }
    return infinity.equals("inf") ? Num.MINUS_INF : Num.INF;
  }

  static long write(Context w, IntervalSet set) {
    if (set.isEmpty()) {
      return w.struct("..", Cell.smallInt(1), Cell.smallInt(0));
    }
    long union = Atoms.NIL;
    for (int i = 0; i < set.count(); i++) {
      long lo = set.lo(i).toBound(w);
      long part =
          set.count() > 1 && set.lo(i).equals(set.hi(i))
              ? lo
              : w.struct("..", lo, set.hi(i).toBound(w));
      union = i == 0 ? part : w.struct("\\/", union, part);
    }
    return union;
  }
}
