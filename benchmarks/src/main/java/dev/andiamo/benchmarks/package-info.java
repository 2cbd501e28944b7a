/**
 * The harness that compares schedulers and peers, in processes of their own.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.benchmarks;
