package dev.andiamo.stacksets;

/** Memory with no agents to stop. */
final class Memories {
  private Memories() {}

  static Memory ofPages(int pages) {
    Memory[] memory = new Memory[1];
    memory[0] =
        new Memory(
            (long) pages * Memory.PAGE * Long.BYTES,
            new Memory.Growth() {
              @Override
              public void growTo(int cells) {
                memory[0].grow(cells);
              }

              @Override
              public long cellsElsewhere() {
                return 0;
              }
            });
    return memory[0];
  }
}
