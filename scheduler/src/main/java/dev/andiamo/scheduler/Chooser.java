package dev.andiamo.scheduler;

import java.util.List;

/**
 * Makes the choices that a simulator under stress leaves to its clocks and to chance, so that a
 * test can go through them all. Every call is then a poll, and ends its agent's turn.
 */
public interface Chooser {
  /** Which of these agents, in ascending order, takes the next turn. */
  int nextAgent(List<Integer> awake);

  /**
   * At a poll: whether to collect, to give up the task, or to offer a goal unasked, in that order.
   */
  boolean takesDetour();
}
