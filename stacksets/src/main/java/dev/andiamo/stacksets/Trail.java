package dev.andiamo.stacksets;

/**
 * The kinds of trail entry, by tag.
 *
 * <pre>
 * REF    a variable that was bound in place; the entry is its old content
 * CLAIM  a variable that was bound through this claim
 * LIST   a destructive update: two heap cells, a REF to the place and its old content
 * INT    the goal stack was filled here, and is stale once this is undone
 * </pre>
 */
public final class Trail {
  public static final int BINDING = Cell.REF;
  public static final int CLAIMED = Cell.CLAIM;
  public static final int UPDATE = Cell.LIST;
  public static final long GOALS_LISTED = Cell.smallInt(0);

  private Trail() {}
}
