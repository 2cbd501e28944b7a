package dev.andiamo.stacksets;

/** The registers of a task that is not running. Those that are dead hold an integer. */
public final class SuspendMarker extends Marker {
  public final int label;
  public final long[] registers;

  /** A {@link Frame#link}. */
  public long continuation;

  public SuspendMarker(int label, long continuation, long[] registers) {
    super(Kind.SUSPEND);
    this.label = label;
    this.continuation = continuation;
    this.registers = registers;
  }
}
