package dev.andiamo.engine.index;

/**
 * A byte for the key of each of the first arguments, or 0 where it is a variable. Two heads whose
 * bytes differ somewhere, with neither 0, do not unify.
 */
final class Signatures {
  private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

  private Signatures() {}

  /** The part of a signature that one argument gives. Its highest bit is always set. */
  static long of(int argument, long key) {
    return argument < Long.BYTES
        ? (key * 0x9E37_79B9_7F4A_7C15L >>> 57 | 0x80) << (Byte.SIZE * argument)
        : 0;
  }

  static boolean clash(long first, long second) {
    long both = first & second & HIGH_BITS;
    return ((first ^ second) & (both - (both >>> 7))) != 0;
  }
}
