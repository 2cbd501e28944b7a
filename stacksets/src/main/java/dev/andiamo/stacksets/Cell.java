package dev.andiamo.stacksets;

/**
 * The layout of a tagged cell. The tag is in bits 0 to 2.
 *
 * <pre>
 * tag    bits 32-63         bits 3-31
 * REF    address            flags, claim unbound when it is the content of its own address
 * INT    a signed 61-bit integer
 * STRUCT address            0            a functor cell, then the arguments
 * LIST   address            0            head, tail
 * FLOAT  address            0            two INT cells: the high and the low half
 * STRING address            0            INT cells: a header, then characters; see {@link Strings}
 * ATOM   atom number        arity        an atom is a functor of arity 0
 * BIG    big integer number 0            never a value that fits an INT
 * </pre>
 *
 * No cell holds raw bits, so the collector can relocate any cell by its tag alone.
 *
 * <p>A REF without flags is <em>plain</em>. One with {@link #CLAIMED} is a variable that a parallel
 * goal has claimed, and holds the claim's number. One with {@link #UPDATED} is an argument that has
 * been replaced in place. It points to two cells: the new argument, and a REF to the variable that
 * may have had its home in the argument's cell. So who reads the structure sees the first, who
 * follows a reference to the cell sees the second, and no program can tell where a variable has its
 * home.
 *
 * <p>One with {@link #ATTRIBUTED} is a variable with attributes. Its home is never an argument, it
 * is never claimed, and the cell after its home holds the attributes.
 */
public final class Cell {
  public static final int REF = 0;
  public static final int INT = 1;
  public static final int STRUCT = 2;
  public static final int LIST = 3;

  public static final int STRING = 4;
  public static final int ATOM = 5;
  public static final int FLOAT = 6;
  public static final int BIG = 7;

  public static final int TAG_BITS = 3;
  public static final int ADDRESS_SHIFT = 32;

  public static final int TAG_MASK = (1 << TAG_BITS) - 1;

  // The flags of a REF.
  public static final int CLAIMED = 1 << TAG_BITS;
  public static final int UPDATED = 2 << TAG_BITS;
  public static final int ATTRIBUTED = 4 << TAG_BITS;
  private static final int CLAIM_SHIFT = TAG_BITS + 3;

  public static final long MAX_INT = Long.MAX_VALUE >> TAG_BITS;
  public static final long MIN_INT = Long.MIN_VALUE >> TAG_BITS;

  /** The largest arity of a compound term. */
  public static final int MAX_ARITY = (1 << 29) - 1;

  private static final int POINTER_TAGS =
      1 << REF | 1 << STRUCT | 1 << LIST | 1 << FLOAT | 1 << STRING;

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

  /** Bits 3 to 31: an arity or a label. */
  public static int field(long cell) {
    return (int) cell >>> TAG_BITS;
  }

  static long withField(int tag, int address, int field) {
    return (long) address << 32 | (long) field << TAG_BITS | tag;
  }

  public static boolean isPointer(long cell) {
    return (POINTER_TAGS >> tag(cell) & 1) != 0;
  }

  /** All ones for a pointer, and else 0. */
  public static int pointerMask(long cell) {
    return -(POINTER_TAGS >> tag(cell) & 1);
  }

  /** True of any REF: after dereferencing, an unbound variable. */
  public static boolean isVar(long cell) {
    return ((int) cell & TAG_MASK) == REF;
  }

  public static boolean isPlainRef(long cell) {
    return (int) cell == REF;
  }

  public static boolean isClaim(long cell) {
    return ((int) cell & (CLAIMED | TAG_MASK)) == CLAIMED;
  }

  public static long claim(int address, int number) {
    return ref(address) | (long) number << CLAIM_SHIFT | CLAIMED;
  }

  public static int claimNumber(long claim) {
    return (int) claim >>> CLAIM_SHIFT;
  }

  public static boolean isAttributed(long cell) {
    return (int) cell == ATTRIBUTED;
  }

  public static boolean isUpdated(long cell) {
    return (int) cell == UPDATED;
  }

  /** The variable that was in the place of an updated argument. */
  public static long displaced(long updated) {
    return ref(address(updated) + 1);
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

  public static boolean isString(long cell) {
    return tag(cell) == STRING;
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

  /** How many cells a pointer other than a REF points to. */
  public static int extent(long[] cells, long pointer) {
    return switch (tag(pointer)) {
      case LIST, FLOAT -> 2;
      case STRUCT -> arity(cells[address(pointer)]) + 1;
      case STRING -> Strings.extent(cells, address(pointer));
      default ->
          throw new IllegalArgumentException("a cell with tag " + tag(pointer) + " has no extent");
    };
  }

  /** The address of a compound term's argument, counted from 0. */
  public static int argAddress(long compound, int index) {
    return address(compound) + index + (isList(compound) ? 0 : 1);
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
