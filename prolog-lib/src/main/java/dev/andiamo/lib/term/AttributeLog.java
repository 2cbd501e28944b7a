package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.memory.Globals;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * For call_residue_vars/2: adds each variable whose attributes change to the list in a
 * backtrackable global variable, while that holds a list.
 */
final class AttributeLog implements Attributes.Observer {
  private final String name;

  private AttributeLog(String name) {
    this.name = name;
  }

  /** {@code '$log_attributes'(+Key)}. */
  static boolean start(Context w, long[] args) {
    w.attributes().observe(new AttributeLog(w.name(w.deref(args[0]))));
    return true;
  }

  @Override
  public void willChange(Context w, long variable) {
    Globals globals = Globals.of(w);
    long key = w.atom(name);
    long value = globals.getAssigned(w, key);
    long log = value == Globals.NONE ? value : w.deref(value);
    if (log == Atoms.NIL || Cell.isList(log)) {
      globals.assign(w, key, w.cons(Cell.ref(Cell.address(variable)), log));
    }
  }
}
