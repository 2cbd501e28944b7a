package dev.andiamo.stacksets;

/**
 * The kinds of trail entry, by their cells.
 *
 * <pre>
 * plain REF  a variable that was bound in place; the entry is its old content
 * attributed the same for a variable with attributes, which counts as an update
 * claim      a variable that was bound through this claim
 * LIST       an update in place: two heap cells, a REF to the place and its old content
 *            (flagged as a redirection if a term has only taken the place of its copy)
 * STRUCT     a backtrackable global variable got this box, a key and a value
 * INT        the goal stack was filled here, and is stale once this is undone
 * </pre>
 */
public final class Trail {
  public static final int UPDATE = Cell.LIST;
  public static final int REDIRECTION = UPDATE | 1 << Cell.TAG_BITS;
  public static final int ASSIGNMENT = Cell.STRUCT;
  public static final long GOALS_LISTED = Cell.smallInt(0);

  private Trail() {}

  public static boolean isBinding(long entry) {
    return Cell.isPlainRef(entry);
  }

  /**
   * The cell of the variable that was bound at this address, which a lasting update may have moved.
   */
  public static int homeOf(long[] cells, int address) {
    long content = cells[address];
    return Cell.isUpdated(content) ? Cell.address(cells[Cell.address(content) + 1]) : address;
  }

  /** Undoes the binding that was made at this address. */
  public static void unbind(long[] cells, int address) {
    int home = homeOf(cells, address);
    cells[home] = Cell.ref(home);
  }

  /** Whether it is an update or an assignment, which no claim could hide from another task. */
  public static boolean isDestructive(long entry) {
    return Cell.isCompound(entry) || Cell.isAttributed(entry);
  }

  /** No program has asked for such an update, so undoing it must spare a lasting one made since. */
  public static boolean isRedirection(long entry) {
    return (int) entry == REDIRECTION;
  }

  /** Undoes an update or a redirection. */
  public static void restore(long[] cells, long update) {
    int place = placeOf(cells, update);
    cells[isRedirection(update) ? homeOf(cells, place) : place] = oldContentOf(cells, update);
  }

  /** The address that an update has changed. */
  public static int placeOf(long[] cells, long update) {
    return Cell.address(cells[Cell.address(update)]);
  }

  public static long oldContentOf(long[] cells, long update) {
    return cells[Cell.address(update) + 1];
  }

  public static long keyOf(long[] cells, long assignment) {
    return cells[Cell.address(assignment) + 1];
  }
}
