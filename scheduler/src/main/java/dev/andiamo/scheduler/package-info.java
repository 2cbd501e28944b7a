/**
 * Agents, tasks, claims and signals, on threads or simulated. It knows no instructions, and its
 * lock is its own: each public method that takes it is one transition.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.scheduler;
