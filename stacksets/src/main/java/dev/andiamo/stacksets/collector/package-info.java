/**
 * The parallel marking and sliding collector.
 *
 * <p>Of its module it may use: stacksets.
 */
package dev.andiamo.stacksets.collector;
