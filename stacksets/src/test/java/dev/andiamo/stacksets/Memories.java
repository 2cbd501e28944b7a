package dev.andiamo.stacksets;

/** Memory with no agents to stop. */
final class Memories {
  private Memories() {}

  static Memory ofPages(int pages) {
    Memory[] memory = new Memory[1];
    memory[0] = new Memory((long) pages * Memory.PAGE * Long.BYTES, cells -> memory[0].grow(cells));
    return memory[0];
  }
}
