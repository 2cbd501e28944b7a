package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.lib.walk.Fold;
import dev.andiamo.lib.walk.TreeSize;
import dev.andiamo.stacksets.Cell;

/**
 * term_hash/2. It hashes names and values, not atom numbers, so a hash is the same in every run.
 */
final class TermHash extends Fold {
  /** A larger tree is hashed from the hashes of its arguments, so that shared ones count once. */
  private static final long LARGEST_WALKED = 1 << 22;

  private boolean isGround = true;

  private TermHash() {}

  static boolean termHash(Context w, long[] args) {
    long size = TreeSize.measure(w, args[0]);
    if (size < 0) {
      throw Errors.representation("acyclic_term");
    }
    TermHash hasher = new TermHash();
    long hash = size > LARGEST_WALKED ? hasher.of(w, args[0]) << 1 : hasher.walk(w, args[0]);
    return !hasher.isGround || w.unify(args[1], Cell.smallInt(hash >>> 40));
  }

  private long walk(Context w, long root) {
    long hash = 0;
    LongStack pending = new LongStack();
    pending.push(root);
    while (isGround && !pending.isEmpty()) {
      w.checkpoint();
      long term = w.deref(pending.pop());
      if (Cell.isCompound(term)) {
        pending.pushArguments(w, term);
      }
      hash = mix(hash, hashOfRoot(w, term));
    }
    return hash;
  }

  private static long mix(long hash, long more) {
    return (Long.rotateLeft(hash, 23) ^ more) * 0x9E37_79B9_7F4A_7C15L;
  }

  private long hashOfRoot(Context w, long term) {
    return switch (TermKind.of(term)) {
      case VARIABLE -> {
        isGround = false;
        yield 0;
      }
      case INTEGER -> {
        if (Cell.isSmallInt(term)) {
          yield term;
        }
        w.spend(w.big(term).bitLength() / Byte.SIZE);
        yield w.bigValue(term).hashCode();
      }
      case FLOAT -> Double.hashCode(w.floatValue(term));
      case STRING -> ~(long) w.text(term).hashCode();
      case ATOM, COMPOUND -> {
        long functor = w.functor(term);
        yield (long) Cell.arity(functor) << 32 ^ w.name(functor).hashCode();
      }
    };
  }

  @Override
  protected long ofRoot(Context w, long term) {
    return withArgument(0, hashOfRoot(w, term));
  }

  @Override
  protected long withArgument(long soFar, long argument) {
    return mix(soFar, argument) >>> 1;
  }
}
