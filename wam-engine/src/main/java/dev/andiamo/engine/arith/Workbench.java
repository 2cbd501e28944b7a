package dev.andiamo.engine.arith;

import dev.andiamo.engine.Worker;

/**
 * What an agent keeps for big arithmetic. Long operations run it between pieces of some
 * microseconds, which lets them be interrupted.
 */
public final class Workbench implements Runnable {
  final Remainders remainders = new Remainders();
  private final Worker w;

  public Workbench(Worker w) {
    this.w = w;
  }

  @Override
  public void run() {
    w.checkpoint(64);
  }
}
