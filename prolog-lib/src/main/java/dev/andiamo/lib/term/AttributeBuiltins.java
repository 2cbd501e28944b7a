package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.walk.Substitution;
import dev.andiamo.lib.walk.Variables;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** Variables with attributes. */
public final class AttributeBuiltins implements Topic {
  private static final long LINK = Cell.functor(Atoms.ATT, 3);

  /** A chain of attributes longer than this is checked for a cycle. */
  private static final int PLAUSIBLE_LINKS = 64;

  @Override
  public void register(Registry r) {
    r.add("attvar", 1, Effect.PURE, (w, args) -> Cell.isAttributed(w.deref(args[0])));
    r.add("get_attr", 3, Effect.PURE, AttributeBuiltins::get);
    r.add("put_attr", 3, Effect.UPDATES, AttributeBuiltins::put);
    r.add("del_attr", 2, Effect.UPDATES, AttributeBuiltins::delete);
    r.add("get_attrs", 2, Effect.PURE, AttributeBuiltins::getAll);
    r.add("put_attrs", 2, Effect.UPDATES, AttributeBuiltins::putAll);
    r.add("del_attrs", 1, Effect.UPDATES, AttributeBuiltins::deleteAll);
    r.add("term_attvars", 2, Effect.PURE, AttributeBuiltins::collect);
    r.add("copy_term_nat", 2, Effect.PURE, (w, args) -> w.unify(args[1], w.copyPlain(args[0])));
    r.add("$has_attribute_goals", 1, Effect.READS, AttributeBuiltins::hasGoals);
    r.add("$log_attributes", 1, Effect.UPDATES, AttributeLog::start);
    r.add("$deciding_variables", 3, Effect.PURE, AttributeBuiltins::decidingVariables);
    r.add("$dif", 3, Effect.UPDATES, whole(Disequalities::post));
    r.add("$dif_bound", 2, Effect.UPDATES, whole(Disequalities::wake));
  }

  /** For one that makes several changes: if it is abandoned half way, it has made none. */
  private static Builtin whole(Builtin builtin) {
    return (w, args) -> {
      long trial = w.trial();
      try {
        boolean succeeded = builtin.call(w, args);
        w.keep(trial);
        return succeeded;
      } catch (RuntimeException e) {
        w.undo(trial);
        throw e;
      }
    };
  }

  private static boolean get(Context w, long[] args) {
    long value = w.attributes().get(w.deref(args[0]), module(w, args[1]));
    return value != Attributes.NONE && w.unify(args[2], value);
  }

  private static boolean put(Context w, long[] args) {
    w.attributes().put(variable(w, args[0]), module(w, args[1]), w.deref(args[2]));
    return true;
  }

  private static boolean delete(Context w, long[] args) {
    w.attributes().delete(w.deref(args[0]), module(w, args[1]));
    return true;
  }

  private static boolean getAll(Context w, long[] args) {
    long variable = w.deref(args[0]);
    return Cell.isAttributed(variable) && w.unify(args[1], chain(w, w.attributes().all(variable)));
  }

  private static boolean putAll(Context w, long[] args) {
    w.attributes().replace(variable(w, args[0]), chain(w, args[1]));
    return true;
  }

  private static boolean deleteAll(Context w, long[] args) {
    w.attributes().replace(w.deref(args[0]), Atoms.NIL);
    return true;
  }

  /** A checked copy of the links, since a program could change its own with setarg/3. */
  private static long chain(Context w, long term) {
    LongStack links = new LongStack();
    for (long link = Args.nonvar(w, term);
        link != Atoms.NIL;
        link = Args.nonvar(w, w.arg(link, 2))) {
      if (!Cell.isCompound(link) || w.functor(link) != LINK) {
        throw Errors.type(w, "attributes", link);
      } else if (links.size() >= PLAUSIBLE_LINKS && links.get(links.size() / 2) == link) {
        throw Errors.representation("acyclic_term");
      }
      w.checkpoint();
      links.push(link);
    }
    long chain = Atoms.NIL;
    while (!links.isEmpty()) {
      long link = links.pop();
      chain = w.struct(LINK, module(w, w.arg(link, 0)), w.deref(w.arg(link, 1)), chain);
    }
    return chain;
  }

  private static boolean collect(Context w, long[] args) {
    LongStack attributed = new LongStack();
    if (w.attributes().areUsed()) {
      LongStack all = new Variables(w).throughAttributes().add(args[0]).found();
      for (int i = 0; i < all.size(); i++) {
        if (Cell.isAttributed(all.get(i))) {
          attributed.push(all.get(i));
        }
      }
    }
    return w.unify(args[1], attributed.toList(w, Atoms.NIL));
  }

  private static boolean hasGoals(Context w, long[] args) {
    return Program.of(w).module(Args.atom(w, args[0])).resolve("attribute_goals", 3) != null;
  }

  /**
   * {@code '$deciding_variables'(?Left, ?Right, -Variables)}: it stays open whether the terms are
   * equal until one of these is bound. There are none if that is decided.
   */
  private static boolean decidingVariables(Context w, long[] args) {
    Substitution unifier = Substitution.unifying(w, args[0], args[1]);
    Variables deciding = new Variables(w);
    for (int i = 0; unifier != null && i < unifier.size(); i++) {
      deciding.add(unifier.variable(i));
      if (Cell.isVar(unifier.value(i))) {
        deciding.add(unifier.value(i));
      }
    }
    return w.unify(args[2], deciding.found().toList(w, Atoms.NIL));
  }

  private static long variable(Context w, long term) {
    long variable = w.deref(term);
    if (!Cell.isVar(variable)) {
      throw PrologError.formal(w.struct("uninstantiation_error", variable));
    }
    return variable;
  }

  private static long module(Context w, long term) {
    long module = w.deref(term);
    if (!Cell.isAtom(module)) {
      throw Cell.isVar(module) ? Errors.instantiation() : Errors.type(w, "atom", module);
    }
    return module;
  }
}
