/**
 * The kernels of big integers, on limbs. They need only a callback to be interrupted by.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.engine.bignum;
