package dev.andiamo.scheduler;

import dev.andiamo.stacksets.SuspendMarker;

/**
 * A waiting goal that its owner is ready to hand over.
 *
 * @param environment the environment that holds its goal frame
 * @param level the height of the control stack at the fork
 * @param goal the registers that start it
 * @param dependent the terms that its left sibling produces for it
 */
public record Offer(Site site, int environment, long level, SuspendMarker goal, long[] dependent) {}
