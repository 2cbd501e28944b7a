package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/** Variables with attributes. */
public final class AttributeBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("attvar", 1, Effect.PURE, (w, args) -> Cell.isAttributed(w.deref(args[0])));
    r.add("get_attr", 3, Effect.PURE, AttributeBuiltins::get);
    r.add("put_attr", 3, Effect.UPDATES, AttributeBuiltins::put);
    r.add("del_attr", 2, Effect.UPDATES, AttributeBuiltins::delete);
    r.add("copy_term_nat", 2, Effect.PURE, (w, args) -> w.unify(args[1], w.copyPlain(args[0])));
  }

  private static boolean get(Context w, long[] args) {
    long value = w.attributes().get(w.deref(args[0]), module(w, args[1]));
    return value != Attributes.NONE && w.unify(args[2], value);
  }

  private static boolean put(Context w, long[] args) {
    long variable = w.deref(args[0]);
    if (!Cell.isVar(variable)) {
      throw PrologError.formal(w.struct("uninstantiation_error", variable));
    }
    w.attributes().put(variable, module(w, args[1]), w.deref(args[2]));
    return true;
  }

  private static boolean delete(Context w, long[] args) {
    w.attributes().delete(w.deref(args[0]), module(w, args[1]));
    return true;
  }

  private static long module(Context w, long term) {
    long module = w.deref(term);
    if (!Cell.isAtom(module)) {
      throw Cell.isVar(module) ? Errors.instantiation() : Errors.type(w, "atom", module);
    }
    return module;
  }
}
