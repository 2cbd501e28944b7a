package dev.andiamo.lib.write;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Context;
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
  public Kind kind(long term) {
    return switch (Cell.tag(term)) {
      case Cell.ATOM -> Kind.ATOM;
      case Cell.INT, Cell.BIG -> Kind.INTEGER;
      case Cell.STRUCT, Cell.LIST -> Kind.COMPOUND;
      case Cell.FLOAT -> Kind.FLOAT;
      default -> Kind.VARIABLE;
    };
  }

  @Override
  public String text(long term) {
    return switch (Cell.tag(term)) {
      case Cell.ATOM -> name(term);
      case Cell.INT -> Long.toString(Cell.intValue(term));
      case Cell.BIG -> Arithmetic.text(w, term, 10);
      case Cell.LIST -> ".";
      case Cell.STRUCT -> name(w.functor(term));
      case Cell.FLOAT -> FloatText.shortest(w.floatValue(term));
      default -> variableName(Cell.address(term));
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
