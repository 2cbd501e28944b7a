/**
 * Built-ins for time, statistics, help and the top level.
 *
 * <p>Of its module it may use: lib.write, lib.base, lib.image, lib.io, lib.runtime, lib.text,
 * lib.load.
 */
package dev.andiamo.lib.system;
