/**
 * The solver behind library(clpfd). Domains and propagators are ordinary structures on the heap, so
 * backtracking, copying and the collector need know nothing of them; Java holds only scratch.
 *
 * <p>Of its module it may use: lib.base.
 */
package dev.andiamo.lib.fd;
