package dev.andiamo.stacksets;

/**
 * The layout of a tagged cell. The tag is in bits 0 to 2.
 *
 * <pre>
 * tag    bits 32-63         bits 3-31
 * REF    address            0            unbound when it is the content of its own address
 * CLAIM  address            claim number a REF whose variable a parallel goal has claimed
 * INT    a signed 61-bit integer
 * STRUCT address            0            a functor cell, then the arguments
 * LIST   address            0            head, tail
 * FLOAT  address            0            two INT cells: the high and the low half
 * ATOM   atom number        arity        an atom is a functor of arity 0
 * BIG    big integer number 0            never a value that fits an INT
 * </pre>
 *
 * No cell holds raw bits, so the collector can relocate any cell by its tag alone.
 */
public final class Cell {
  public static final int REF = 0;
  public static final int INT = 1;
  public static final int STRUCT = 2;
  public static final int LIST = 3;
  public static final int CLAIM = 4;
  public static final int ATOM = 5;
  public static final int FLOAT = 6;
  public static final int BIG = 7;

  public static final int TAG_BITS = 3;
  public static final int ADDRESS_SHIFT = 32;

  /** The bits of a tag that are 0 in a REF and a CLAIM, and in no other. */
  public static final int NOT_VAR = 3;

  public static final long MAX_INT = Long.MAX_VALUE >> TAG_BITS;
  public static final long MIN_INT = Long.MIN_VALUE >> TAG_BITS;

  /** The largest arity of a compound term. */
  public static final int MAX_ARITY = (1 << 29) - 1;

  private static final int POINTER_TAGS =
      1 << REF | 1 << CLAIM | 1 << STRUCT | 1 << LIST | 1 << FLOAT;

  private Cell() {}

  public static int tag(long cell) {
    return (int) cell & 7;
  }

  /** Bits 32 to 63: an address, or the number of an atom or big integer. */
  public static int address(long cell) {
    return (int) (cell >>> ADDRESS_SHIFT);
  }

  public static long of(int tag, int address) {
    return (long) address << 32 | tag;
  }

  public static long ref(int address) {
    return (long) address << 32;
  }

  public static long withAddress(long cell, int address) {
    return (long) address << 32 | (cell & 0xFFFF_FFFFL);
  }

  /** Bits 3 to 31: an arity, a claim number or a label. */
  public static int field(long cell) {
    return (int) cell >>> TAG_BITS;
  }

  public static long withField(int tag, int address, int field) {
    return (long) address << 32 | (long) field << TAG_BITS | tag;
  }

  public static boolean isPointer(long cell) {
    return (POINTER_TAGS >> tag(cell) & 1) != 0;
  }

  /** All ones for a pointer, and else 0. */
  public static int pointerMask(long cell) {
    return -(POINTER_TAGS >> tag(cell) & 1);
  }

  /** True of a REF or a CLAIM: after dereferencing, an unbound variable. */
  public static boolean isVar(long cell) {
    return ((int) cell & NOT_VAR) == 0;
  }

  public static boolean isAtom(long cell) {
    return tag(cell) == ATOM;
  }

  public static boolean isSmallInt(long cell) {
    return tag(cell) == INT;
  }

  /** True of an ATOM or an INT, which equals no other cell. */
  public static boolean isImmediate(long cell) {
    return ((int) cell & 3) == 1;
  }

  public static boolean isInteger(long cell) {
    return tag(cell) == INT || tag(cell) == BIG;
  }

  public static boolean isFloat(long cell) {
    return tag(cell) == FLOAT;
  }

  public static boolean isNumber(long cell) {
    return isInteger(cell) || isFloat(cell);
  }

  public static boolean isList(long cell) {
    return tag(cell) == LIST;
  }

  /** True of a STRUCT or a LIST. */
  public static boolean isCompound(long cell) {
    return ((int) cell & 6) == 2;
  }

  public static boolean isCallable(long cell) {
    return isAtom(cell) || isCompound(cell);
  }

  public static boolean isAtomic(long cell) {
    return !isVar(cell) && !isCompound(cell);
  }

  public static boolean fitsSmallInt(long value) {
    return value << TAG_BITS >> TAG_BITS == value;
  }

  public static long smallInt(long value) {
    return value << TAG_BITS | INT;
  }

  public static long intValue(long cell) {
    return cell >> TAG_BITS;
  }

  /** The functor with the name of {@code atom}, which may itself be a functor. */
  public static long functor(long atom, int arity) {
    return withField(ATOM, address(atom), arity);
  }

  public static int arity(long functor) {
    return field(functor);
  }

  /** The atom that names {@code functor}. */
  public static long nameOf(long functor) {
    return functor(functor, 0);
  }
}
