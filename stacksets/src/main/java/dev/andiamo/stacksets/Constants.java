package dev.andiamo.stacksets;

import java.math.BigInteger;

/** A machine's atoms and big integers, which live outside the array and count against its limit. */
public final class Constants {
  private final AtomTable names = new AtomTable();
  private final BigTable bigs;
  private int markings;

  public Constants(long memoryBytes) {
    bigs = new BigTable(memoryBytes);
    for (String name : Atoms.NAMES) {
      names.number(name);
    }
    for (int code = 0; code < Atoms.CHARACTERS; code++) {
      names.number(Character.toString(code));
    }
  }

  public long atom(String name) {
    return name.length() == 1 && name.charAt(0) < Atoms.CHARACTERS
        ? Atoms.character(name.charAt(0))
        : Cell.of(Cell.ATOM, names.number(name));
  }

  /** The same for a string that is likely to be asked for again, as a name in a program is. */
  public long symbol(String name) {
    return name.length() == 1 ? atom(name) : Cell.of(Cell.ATOM, names.recentNumber(name));
  }

  public String name(long atomOrFunctor) {
    return names.name(Cell.address(atomOrFunctor));
  }

  public long integer(BigInteger value) {
    if (value.bitLength() < Long.SIZE - Cell.TAG_BITS) {
      return Cell.smallInt(value.longValue());
    }
    return bigs.add(Big.of(value));
  }

  /** What an agent enters its big integers through. */
  public BigTable.Writer newBigWriter() {
    return bigs.newWriter();
  }

  public Big big(long integer) {
    return Cell.isSmallInt(integer)
        ? Big.of(Cell.intValue(integer))
        : bigs.get(Cell.address(integer));
  }

  /** A copy in Java's form, which takes time in proportion to its length. */
  public BigInteger value(long integer) {
    return Cell.isSmallInt(integer)
        ? BigInteger.valueOf(Cell.intValue(integer))
        : bigs.get(Cell.address(integer)).toBigInteger();
  }

  /** The space that all entries take, in cells. */
  public long cells() {
    return names.cells() + bigs.cells();
  }

  /** How many atoms have been made. For the simulator, which has one thread. */
  public long atomsMade() {
    return names.additions();
  }

  /** While this stays the same, no constant has been freed. */
  public int markings() {
    return markings;
  }

  public Marks newMarks() {
    return new Marks(++markings, new boolean[names.limit()], new boolean[bigs.limit()]);
  }

  /** Frees what is not marked. All agents are stopped. */
  public void sweep(Marks marks) {
    names.sweep(marks.atoms, Atoms.FIRST_CHARACTER + Atoms.CHARACTERS);
    bigs.sweep(marks.bigs);
  }

  /** The constants found in use. Several agents may mark at once. */
  public static final class Marks {
    /** Tells this marking from earlier ones. */
    public final int serial;

    private final boolean[] atoms;
    private final boolean[] bigs;

    private Marks(int serial, boolean[] atoms, boolean[] bigs) {
      this.serial = serial;
      this.atoms = atoms;
      this.bigs = bigs;
    }

    public void mark(long cell) {
      if (Cell.isAtom(cell) || Cell.tag(cell) == Cell.BIG) {
        boolean[] table = Cell.isAtom(cell) ? atoms : bigs;
        // Testing first keeps agents from writing to the same cache line over and over.
        if (!table[Cell.address(cell)]) {
          table[Cell.address(cell)] = true;
        }
      }
    }

    public void markAll(long[] cells) {
      for (long cell : cells) {
        mark(cell);
      }
    }
  }
}
