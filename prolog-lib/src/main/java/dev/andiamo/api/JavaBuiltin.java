package dev.andiamo.api;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.OutOfCells;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;

/**
 * Runs a {@link JavaPredicate}. The heap is read before the host's code runs and written after it,
 * so that code never meets the exceptions by which the engine suspends or abandons a built-in.
 */
final class JavaBuiltin implements Builtin.Blocking {
  /** As many as lie between two checkpoints. */
  private static final int STEPS = 4096;

  private final Host host;
  private final int arity;
  private final JavaPredicate predicate;

  JavaBuiltin(Host host, int arity, JavaPredicate predicate) {
    this.host = host;
    this.arity = arity;
    this.predicate = predicate;
  }

  @Override
  public boolean call(Context w, long[] args) {
    Map<Integer, Var> byAddress = new LinkedHashMap<>();
    List<dev.andiamo.api.Term> terms = new ArrayList<>(arity);
    for (int i = 0; i < arity; i++) {
      terms.add(Conversions.outer(w.detach(args[i], byAddress)));
    }
    Arguments arguments = new Arguments(terms, Inquiry.of(w).request().context, true);
    boolean succeeded = run(host, w, () -> predicate.call(arguments));
    checkpoint(w);
    if (!succeeded) {
      return false;
    }
    Map<Var, Long> cells = new IdentityHashMap<>(byAddress.size());
    Iterator<Integer> addresses =
        (w.hasMoved() ? variablesOf(w, args) : byAddress).keySet().iterator();
    for (Var variable : byAddress.values()) {
      cells.put(variable, Cell.ref(addresses.next()));
    }
    long trial = w.trial();
    try {
      boolean unifies = unify(w, args, arguments, cells);
      w.keep(trial);
      return unifies;
    } catch (Suspension | OutOfCells e) {
      w.undo(trial);
      throw e;
    }
  }

  /** In the same order as before they moved. */
  private Map<Integer, Var> variablesOf(Context w, long[] args) {
    Map<Integer, Var> byAddress = new LinkedHashMap<>();
    for (int i = 0; i < arity; i++) {
      w.detach(args[i], byAddress);
    }
    return byAddress;
  }

  private static boolean unify(Context w, long[] args, Arguments arguments, Map<Var, Long> cells) {
    for (Arguments.Result result : arguments.results) {
      if (!w.unify(args[result.index()], w.build(Conversions.inner(result.value()), cells))) {
        return false;
      }
    }
    return true;
  }

  /** After code of the host's: the next poll could be thousands of slow calls away. */
  static void checkpoint(Context w) {
    w.checkpoint(STEPS);
  }

  /**
   * For a {@link Builtin.Blocking}: runs code of the host's, and makes a Prolog error of what it
   * throws.
   */
  static <T> T run(Host host, Context w, Callable<T> code) {
    Inquiry inquiry = Inquiry.of(w);
    List<T> result = new ArrayList<>(1);
    w.outside(() -> result.add(guarded(host, inquiry, code)));
    return result.get(0);
  }

  private static <T> T guarded(Host host, Inquiry inquiry, Callable<T> code) {
    boolean wasInterrupted = false;
    Caller caller = host.caller();
    caller.isInPredicate = true;
    try {
      return code.call();
    } catch (PrologException e) {
      throw thrown(Conversions.inner(e.term()));
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (Throwable e) {
      wasInterrupted =
          e
              instanceof
              InterruptedException; // An Error that reached the agent would break the machine.
      Atom type = new Atom(e.getClass().getName());
      Atom message = new Atom(Objects.requireNonNullElse(e.getMessage(), ""));
      Struct formal = new Struct("java_exception", type, message);
      inquiry.noteCause(new Host.Cause(formal, e));
      throw PrologError.formal(formal);
    } finally {
      caller.isInPredicate = false;
      inquiry.notePredicateEnd(wasInterrupted);
    }
  }

  private static PrologError thrown(Term ball) {
    if (ball instanceof Var) {
      return PrologError.formal(new Atom("instantiation_error"));
    }
    return ball.is("error", 2) && Terms.isVar(Terms.arg(ball, 1))
        ? PrologError.formal(Terms.arg(ball, 0))
        : PrologError.ball(ball);
  }
}
