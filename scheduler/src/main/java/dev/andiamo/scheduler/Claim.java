package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/**
 * A scope's hold on a variable that other tasks can reach. The variable's cell names the claim, and
 * a binding lives here instead of in the cell. A claim outlives the undoing of its binding.
 */
public final class Claim {
  /** The value of a claim whose variable is unbound. */
  public static final long UNBOUND = 0;

  int number;
  int address;
  volatile Scope scope;

  /** The claim of an enclosing scope that this one covers, and that comes back if this one dies. */
  @Nullable Claim previous;

  /** Written by the owner only. Others read it after a merge or a publication. */
  long value = UNBOUND;

  /** Tasks to the right may read the binding early, once it is published. */
  volatile boolean dependent;

  volatile boolean published;

  /** The binding has lasted from one publication to the next. */
  boolean hasLasted;

  /** A scope that is already noted as having read the binding. */
  volatile @Nullable Scope consumer;

  /** It stands for a number that its scope has yet to work out. */
  boolean isNumber;

  /** The cell holds the value itself again. */
  boolean dissolved;

  /** Set while collecting. */
  boolean reached;

  Claim(int address, Scope scope, @Nullable Claim previous) {
    this.address = address;
    this.scope = scope;
    this.previous = previous;
    this.dependent = previous != null && previous.dependent;
  }

  long cell() {
    return Cell.claim(address, number);
  }
}
