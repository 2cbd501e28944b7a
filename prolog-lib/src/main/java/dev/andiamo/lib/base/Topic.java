package dev.andiamo.lib.base;

/**
 * A group of built-ins written in Java, listed in {@link Topics}.
 *
 * <p>An implementation is public and has a public constructor without parameters: a machine makes
 * it by name when a program first calls one of its built-ins.
 */
public interface Topic {
  /** Declares the built-ins. Also runs at build time, with no machine, to index them. */
  void register(Registry registry);
}
