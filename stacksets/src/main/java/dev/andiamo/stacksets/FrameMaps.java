package dev.andiamo.stacksets;

/** What the label in a link says about the environment that the link points to. */
public interface FrameMaps {
  int frameCells(int label);

  /** The slots that hold a live term. */
  int[] liveSlots(int label);
}
