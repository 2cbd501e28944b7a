package dev.andiamo.stacksets;

import org.jspecify.annotations.Nullable;

/** A run of pages of the array, which is part of one stack or waits in a pool. */
public final class Segment {
  public final int start;

  /** Changes only in a collection. */
  int size;

  /** The stack that holds it, and its place there. Written by that stack's agent. */
  @Nullable SegmentStack stack;

  int index;

  Segment(int start, int size) {
    this.start = start;
    this.size = size;
  }

  public int size() {
    return size;
  }

  /** The last cell stays unused, so that a full segment's top is still an address inside it. */
  public int limit() {
    return start + size - 1;
  }

  public boolean contains(int address) {
    return address >= start && address < start + size;
  }
}
