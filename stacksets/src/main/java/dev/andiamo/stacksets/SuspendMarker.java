package dev.andiamo.stacksets;

import java.util.function.LongUnaryOperator;

/** The registers of a task that is not running. Those that are dead hold an integer. */
public final class SuspendMarker extends Marker {
  public final int label;
  public final long[] registers;

  /** A {@link Frame#link}. */
  private long continuation;

  /**
   * So many of the last registers are none: they are bound variables whose goals have yet to wake.
   */
  public final int woken;

  public SuspendMarker(int label, long continuation, long[] registers) {
    this(label, continuation, registers, 0);
  }

  public SuspendMarker(int label, long continuation, long[] registers, int woken) {
    super(Kind.SUSPEND);
    this.woken = woken;
    this.label = label;
    this.continuation = continuation;
    this.registers = registers;
  }

  public long continuation() {
    return continuation;
  }

  public void mapContinuation(LongUnaryOperator image) {
    continuation = image.applyAsLong(continuation);
  }

  /** Replaces the continuation and each register by its image. */
  public void map(LongUnaryOperator image) {
    mapContinuation(image);
    for (int i = 0; i < registers.length; i++) {
      registers[i] = image.applyAsLong(registers[i]);
    }
  }
}
