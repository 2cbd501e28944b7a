package dev.andiamo.compiler.term;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Numbers variables in the order in which they are met. The few that most clauses have are found by
 * a search, since an object's first hash code costs a call into the JVM.
 */
public final class VariableNumbers {
  private static final int FEW = 32;

  private Var[] variables = new Var[FEW / 4];
  private int count;

  /** Those beyond the first few. */
  private @Nullable IdentityHashMap<Var, Integer> others;

  /** A variable that is new gets {@link #count()} as it was. */
  @SuppressWarnings("ReferenceEquality")
  public int of(Var variable) {
    Var[] known = variables;
    for (int i = count < FEW ? count : FEW; --i >= 0; ) {
      if (known[i] == variable) {
        return i;
      }
    }
    if (count >= FEW) {
      others = others == null ? new IdentityHashMap<>() : others;
      Integer number = others.putIfAbsent(variable, count);
      if (number != null) {
        return number;
      }
    }
    if (count == known.length) {
      variables = Arrays.copyOf(known, 2 * count);
    }
    variables[count] = variable;
    return count++;
  }

  public int count() {
    return count;
  }

  public Var get(int number) {
    return variables[number];
  }
}
