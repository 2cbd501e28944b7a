package dev.andiamo.scheduler;

/**
 * A section at one moment.
 *
 * @param marker parcall, join, suspend, continuation or basic
 * @param task the task whose chain it is in, or 0
 * @param state running, suspended, done or garbage
 */
public record SectionView(int stackSet, String marker, long task, long cells, String state) {}
