package dev.andiamo.stacksets;

/**
 * Walks a chain of environments, from the newest to the oldest. It stands on a {@link Frame#link}:
 * a label where code goes on, and the environment that the code will have. The last link has none.
 */
public final class Continuation {
  private final long[] cells;
  private long link;

  // Deep chains repeat one label, so its maps are kept at hand.
  private int mappedLabel = -1;
  private int[] slots = {};
  private int frameCells;

  public Continuation(long[] cells, long link) {
    this.cells = cells;
    this.link = link;
  }

  /** Starts on another chain. */
  public void moveTo(long first) {
    link = first;
  }

  /** Goes on to the caller. */
  public void next() {
    link = cells[frame()];
  }

  public long link() {
    return link;
  }

  public int label() {
    return Frame.label(link);
  }

  public boolean hasFrame() {
    return frame() != 0;
  }

  public int frame() {
    return Frame.environment(link);
  }

  public long slot(int index) {
    return cells[frame() + Frame.FIRST_SLOT + index];
  }

  public int[] liveSlots(FrameMaps maps) {
    look(maps);
    return slots;
  }

  public int frameCells(FrameMaps maps) {
    look(maps);
    return frameCells;
  }

  private void look(FrameMaps maps) {
    if (label() != mappedLabel) {
      mappedLabel = label();
      slots = maps.liveSlots(mappedLabel);
      frameCells = maps.frameCells(mappedLabel);
    }
  }
}
