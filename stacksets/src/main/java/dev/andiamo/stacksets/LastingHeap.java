package dev.andiamo.stacksets;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where one agent puts the terms that backtracking must not take away. Only a collection frees
 * them.
 *
 * <p>Invariant: a reachable cell here points into a stack set only by a change that is on a trail.
 */
public final class LastingHeap {
  private final Memory memory;
  private final int number;
  private @Nullable SegmentStack stack;
  private int top;

  public LastingHeap(Memory memory, int agent) {
    this.memory = memory;
    // Its variables are older than those of every stack set.
    this.number = -1 - agent;
  }

  /** Null until it has been used. */
  public @Nullable SegmentStack stack() {
    return stack;
  }

  public boolean hasRoom(int cells) {
    return stack != null && cells <= memory.segmentAt(top).limit() - top;
  }

  /** Returns the address of the first cell. It may replace the array. */
  public int take(int cells) {
    SegmentStack segments = stack;
    if (segments == null) {
      segments = new SegmentStack(memory, number);
      top = segments.bottom();
      stack = segments;
    }
    int address = hasRoom(cells) ? top : segments.extend(cells).start;
    top = address + cells;
    return address;
  }

  /** After a slide, which has moved its top. */
  public void relocate(IntUnaryOperator forward) {
    if (stack != null) {
      top = forward.applyAsInt(top);
      stack.shrinkTo(top);
    }
  }
}
