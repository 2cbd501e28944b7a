package dev.andiamo.engine;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A goal that is run many times, by any threads, with other values for its parameters. It is kept
 * as cells, so starting it is one copy.
 */
public final class PreparedGoal {
  /** Cells, which are good until constants are next freed. */
  private record Stored(StoredTerm term, int markings) {}

  private final Term[] roots;
  private final int parameters;
  private volatile @Nullable Stored stored;

  /**
   * The parameters are distinct, and so are the results: variables whose values an answer gives.
   */
  public PreparedGoal(Term goal, List<Var> parameters, List<Var> results) {
    List<Term> all = new ArrayList<>(parameters);
    all.add(goal);
    all.add(new Struct("results", results.toArray(new Term[0])));
    this.roots = all.toArray(new Term[0]);
    this.parameters = parameters.size();
  }

  /** One use, with a term for each parameter. */
  public Use with(Term[] arguments) {
    return new Use(arguments);
  }

  private StoredTerm cells(Constants constants) {
    Stored known = stored;
    if (known == null || known.markings != constants.markings()) {
      known = new Stored(StoredTerm.of(constants, roots), constants.markings());
      stored = known;
    }
    return known.term;
  }

  /** The goal of one query. */
  public final class Use implements Question {
    private final Term[] arguments;
    private Term @Nullable [] results;

    private Use(Term[] arguments) {
      this.arguments = arguments;
    }

    @Override
    public long load(Cpu w) {
      // Each parameter has its home in its own root, since the roots are stored first.
      int base = cells(w.constants()).loadAll(w);
      Map<Var, Long> variables = null;
      for (int i = 0; i < parameters; i++) {
        long value;
        if (arguments[i] instanceof Atom atom) {
          value = w.constants().symbol(atom.name());
        } else if (arguments[i] instanceof Int integer) {
          value = w.integer(integer.value());
        } else {
          variables = variables == null ? new IdentityHashMap<>(2) : variables;
          value = w.build(arguments[i], variables);
        }
        w.m[base + i] = value;
      }
      w.x[0] = w.m[base + parameters];
      return w.m[base + parameters + 1];
    }

    @Override
    public void read(Cpu w, long answer) {
      results = null;
      Term[] values = new Term[Cell.arity(w.functor(answer))];
      Map<Integer, Var> shared = new HashMap<>();
      try {
        for (int i = 0; i < values.length; i++) {
          long cell = w.deref(w.arg(answer, i));
          values[i] =
              Cell.isAtom(cell)
                  ? new Atom(w.name(cell))
                  : Cell.isSmallInt(cell) ? Int.of(Cell.intValue(cell)) : w.detach(cell, shared);
        }
        results = values;
      } catch (PrologError e) {
        if (!e.isFormal()) {
          throw e;
        }
      }
    }

    /**
     * The values of the results in the current answer. Throws {@link Uncaught} if one is cyclic.
     */
    public Term[] results() {
      if (results == null) {
        throw new Uncaught(StoredTerm.cyclicError());
      }
      return results;
    }
  }
}
