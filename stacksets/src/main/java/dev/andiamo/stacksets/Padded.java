package dev.andiamo.stacksets;

/**
 * Keeps a subclass's fields off the cache line of the object before it. The JVM's collector puts
 * the agents' objects side by side, and a line that two cores write costs up to 250 ns each time.
 */
@SuppressWarnings({"unused", "MultiVariableDeclaration"})
public abstract class Padded {
  // HotSpot would put a subclass's field in the gap after the header.
  private int gap;
  private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7, pad8, pad9, pad10, pad11;

  protected Padded() {}
}
