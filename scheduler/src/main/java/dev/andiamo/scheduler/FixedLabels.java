package dev.andiamo.scheduler;

/**
 * The few places in the engine's code that the scheduler sends a task to.
 *
 * @param none no place: the end of a chain of environments
 * @param fail where a task backtracks
 * @param proceed where it goes on to its continuation
 * @param goalEnd the continuation of a handed-over goal, whose environment is its base frame
 */
public record FixedLabels(int none, int fail, int proceed, int goalEnd) {}
