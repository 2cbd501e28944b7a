package dev.andiamo.engine.jit;

import dev.andiamo.engine.code.Unit;
import dev.andiamo.engine.store.Program;

public final class Jit {
  public Jit(Program p, boolean s) {}

  public boolean compile(Unit u) {
    return false;
  }

  public void discard() {}
}
