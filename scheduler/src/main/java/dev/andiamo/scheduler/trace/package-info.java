/**
 * Records what agents do, and writes the timeline.
 *
 * <p>Of its module it may use: scheduler.
 */
package dev.andiamo.scheduler.trace;
