/**
 * How a machine is set up.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.engine.config;
