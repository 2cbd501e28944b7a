/**
 * What every topic of built-ins needs: how to declare them, and to check their arguments.
 *
 * <p>Of its module it may use: lib.walk, lib.write.
 */
package dev.andiamo.lib.base;
