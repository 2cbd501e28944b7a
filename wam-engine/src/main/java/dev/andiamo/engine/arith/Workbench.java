package dev.andiamo.engine.arith;

import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Arena;

/**
 * What an agent keeps for big arithmetic. Long operations, and the compiler, run it between pieces
 * of some microseconds, which lets them be interrupted.
 */
public final class Workbench implements Runnable {
  final Arena arena;
  final Remainders remainders = new Remainders();
  private final Worker w;

  public Workbench(Worker w, Arena arena) {
    this.arena = arena;
    this.w = w;
  }

  @Override
  public void run() {
    w.checkpoint(64);
  }
}
