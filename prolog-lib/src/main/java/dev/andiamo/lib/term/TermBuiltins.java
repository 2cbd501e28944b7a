package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.walk.Variables;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;

/** Building terms and taking them apart. */
public final class TermBuiltins implements Topic {
  /** A chain of qualifiers longer than this is checked for a cycle. */
  private static final int PLAUSIBLE_QUALIFIERS = 64;

  @Override
  public void register(Registry r) {
    r.add("=..", 2, Effect.PURE, TermBuiltins::univ);
    r.add("compound_name_arguments", 3, Effect.PURE, TermBuiltins::compoundNameArguments);
    r.add("copy_term", 2, Effect.PURE, TermBuiltins::copyTerm);
    r.add("duplicate_term", 2, Effect.PURE, TermBuiltins::copyTerm);
    r.add("term_variables", 2, Effect.PURE, TermBuiltins::termVariables);
    r.add("term_variables", 3, Effect.PURE, TermBuiltins::termVariablesWithTail);
    r.add("numbervars", 3, Effect.PURE, TermBuiltins::numberVariables);
    r.add("acyclic_term", 1, Effect.PURE, (w, args) -> w.isAcyclic(args[0]));
    r.add("term_hash", 2, Effect.PURE, TermHash::termHash);
    r.add("$split_lambda", 6, Effect.PURE, Lambdas::split);
    r.add("$is_library_loop", 4, Effect.PURE, Lambdas::isLibraryLoop);
    r.add("$redefines_lambda", 1, Effect.PURE, Lambdas::isRedefined);
    r.add("strip_module", 3, Effect.PURE, TermBuiltins::stripModule).meta(0b1);
  }

  /** Raises the error of a built-in that cannot work on a cyclic term. */
  public static void requireAcyclic(Context w, long term) {
    if (!w.isAcyclic(term)) {
      throw Errors.representation("acyclic_term");
    }
  }

  private static boolean univ(Context w, long[] args) {
    long term = w.deref(args[0]);
    if (!Cell.isVar(term)) {
      Args.partialList(w, args[1]);
      long parts =
          Cell.isCompound(term)
              ? w.cons(Cell.nameOf(w.functor(term)), arguments(w, term))
              : w.cons(term, Atoms.NIL);
      return w.unify(args[1], parts);
    }
    long[] parts = Args.list(w, args[1]);
    if (parts.length == 0) {
      throw Errors.domain(w, "non_empty_list", Atoms.NIL);
    }
    long name = Args.nonvar(w, parts[0]);
    if (parts.length > 1) {
      return w.unify(term, compound(w, name, Arrays.copyOfRange(parts, 1, parts.length)));
    }
    if (Cell.isCompound(name)) {
      throw Errors.type(w, "atomic", name);
    }
    return w.unify(term, name);
  }

  private static boolean compoundNameArguments(Context w, long[] args) {
    long term = w.deref(args[0]);
    if (Cell.isVar(term)) {
      long[] arguments = Args.list(w, args[2]);
      if (arguments.length == 0) {
        throw Errors.domain(w, "non_empty_list", Atoms.NIL);
      }
      return w.unify(term, compound(w, Args.nonvar(w, args[1]), arguments));
    }
    if (!Cell.isCompound(term)) {
      throw Errors.type(w, "compound", term);
    }
    return w.unify(args[1], Cell.nameOf(w.functor(term))) && w.unify(args[2], arguments(w, term));
  }

  private static long compound(Context w, long name, long[] arguments) {
    if (!Cell.isAtom(name)) {
      throw Errors.type(w, "atom", name);
    }
    if (arguments.length > Cell.MAX_ARITY) {
      throw Errors.representation("max_arity");
    }
    return w.struct(Cell.functor(name, arguments.length), arguments);
  }

  private static long arguments(Context w, long compound) {
    long[] arguments = new long[Cell.arity(w.functor(compound))];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = w.deref(w.arg(compound, i));
    }
    return w.list(arguments, arguments.length, Atoms.NIL);
  }

  private static boolean copyTerm(Context w, long[] args) {
    return w.unify(args[1], w.copy(args[0]));
  }

  private static boolean termVariables(Context w, long[] args) {
    Args.partialList(w, args[1]);
    return w.unify(args[1], Variables.of(w, args[0]).toList(w, Atoms.NIL));
  }

  private static boolean termVariablesWithTail(Context w, long[] args) {
    return w.unify(args[1], Variables.of(w, args[0]).toList(w, args[2]));
  }

  private static boolean numberVariables(Context w, long[] args) {
    long start = Args.integer(w, args[1]);
    if (!Cell.fitsSmallInt(start)) {
      throw Errors.representation("max_tagged_integer");
    }
    LongStack variables = Variables.of(w, args[0]);
    long functor = Cell.functor(w.atom("$VAR"), 1);
    for (int i = 0; i < variables.size(); i++) {
      w.checkpoint();
      if (Cell.isAttributed(variables.get(i))) {
        throw Errors.type(w, "free_of_attvar", w.deref(args[0]));
      }
    }
    for (int i = 0; i < variables.size(); i++) {
      w.checkpoint();
      w.unify(variables.get(i), w.struct(functor, w.integer(start + i)));
    }
    return w.unify(args[2], w.integer(start + variables.size()));
  }

  private static boolean stripModule(Context w, long[] args) {
    long module = w.atom("user");
    long term = w.deref(args[0]);
    for (int count = 0; isQualified(w, term); count++) {
      if (count == PLAUSIBLE_QUALIFIERS) {
        requireAcyclic(w, term);
      }
      module = w.deref(w.arg(term, 0));
      term = w.deref(w.arg(term, 1));
    }
    return w.unify(args[1], module) && w.unify(args[2], term);
  }

  private static boolean isQualified(Context w, long term) {
    return Cell.isCompound(term)
        && w.functor(term) == Atoms.COLON
        && Cell.isAtom(w.deref(w.arg(term, 0)));
  }
}
