package dev.andiamo.engine;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A goal that is run once, and whose answers give all its variables. */
final class TermQuestion implements Question {
  private final Term goal;
  private final Map<Var, Long> variables = new LinkedHashMap<>();
  private final Map<Var, Term> values = new IdentityHashMap<>();

  TermQuestion(Term goal) {
    this.goal = goal;
  }

  @Override
  public long load(Cpu w) {
    variables.clear();
    long term = w.build(goal, variables);
    long[] cells = new long[variables.size()];
    int count = 0;
    for (long variable : variables.values()) {
      cells[count++] = variable;
    }
    long answer = w.struct(Atoms.NIL, cells);
    w.x[0] = term;
    return answer;
  }

  @Override
  public void read(Cpu w, long answer) {
    values.clear();
    Map<Integer, Var> shared = new HashMap<>();
    int index = 0;
    for (Var variable : variables.keySet()) {
      try {
        values.put(variable, w.detach(w.arg(answer, index++), shared));
      } catch (PrologError e) {
        // A cyclic value has no detached form; asking for it says so.
        if (!e.isFormal()) {
          throw e;
        }
      }
    }
  }

  Term value(Var variable) {
    Term value = values.get(variable);
    if (value == null && variables.containsKey(variable)) {
      throw new Uncaught(StoredTerm.cyclicError());
    }
    return value == null ? variable : value;
  }
}
