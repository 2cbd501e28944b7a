package dev.andiamo.lib.write;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.stacksets.Cell;
import java.util.Map;

/** Terms on the heap. A handle is a dereferenced cell. */
final class HeapView implements TermView {
  private final Context w;
  private final Map<Integer, String> variableNames;

  HeapView(Context w, Map<Integer, String> variableNames) {
    this.w = w;
    this.variableNames = variableNames;
  }

  @Override
  public TermKind kind(long term) {
    return TermKind.of(term);
  }

  @Override
  public String text(long term) {
    return switch (TermKind.of(term)) {
      case ATOM -> name(term);
      case INTEGER ->
          Cell.isSmallInt(term) ? Long.toString(Cell.intValue(term)) : Arithmetic.text(w, term, 10);
      case COMPOUND -> Cell.isList(term) ? "." : name(w.functor(term));
      case FLOAT -> FloatText.shortest(w.floatValue(term));
      case STRING -> w.text(term);
      case VARIABLE -> variableName(Cell.address(term));
    };
  }

  private String name(long atomOrFunctor) {
    String name = w.name(atomOrFunctor);
    w.spend(name.length());
    return name;
  }

  private String variableName(int address) {
    String given = variableNames.isEmpty() ? null : variableNames.get(address);
    return given != null ? given : "_".concat(Integer.toString(address));
  }

  @Override
  public boolean isList(long term) {
    return Cell.isList(term);
  }

  @Override
  public int arity(long compound) {
    return Cell.arity(w.functor(compound));
  }

  @Override
  public long argument(long compound, int index) {
    return w.deref(w.arg(compound, index));
  }

  @Override
  public void checkpoint() {
    w.checkpoint();
  }
}
