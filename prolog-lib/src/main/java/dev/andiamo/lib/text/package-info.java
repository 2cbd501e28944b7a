/**
 * Built-ins that read, write and format terms.
 *
 * <p>Of its module it may use: lib.walk, lib.write, lib.base, lib.io, lib.runtime.
 */
package dev.andiamo.lib.text;
