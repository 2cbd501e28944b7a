package dev.andiamo.stacksets;

/** An attachment of a choice point that counts against the memory limit. */
public interface Sized {
  long cells();
}
