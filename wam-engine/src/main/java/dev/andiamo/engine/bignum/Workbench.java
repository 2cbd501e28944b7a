package dev.andiamo.engine.bignum;

import dev.andiamo.stacksets.Arena;

/**
 * What an agent keeps for big arithmetic. Long operations, and the compiler, run it between pieces
 * of some microseconds, which lets them be interrupted.
 */
public final class Workbench implements Runnable {
  public final Arena arena;
  public final Remainders remainders = new Remainders();
  private final Runnable checkpoint;

  public Workbench(Runnable checkpoint, Arena arena) {
    this.arena = arena;
    this.checkpoint = checkpoint;
  }

  @Override
  public void run() {
    checkpoint.run();
  }
}
