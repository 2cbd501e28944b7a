package dev.andiamo.engine.terms;

import dev.andiamo.stacksets.Constants;

/** Something off the heap that keeps atoms and big integers alive. */
public interface HoldsConstants {
  void markConstants(Constants.Marks marks);
}
