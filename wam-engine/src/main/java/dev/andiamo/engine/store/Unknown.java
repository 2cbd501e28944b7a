package dev.andiamo.engine.store;

/** What a call of an unknown procedure does. */
public enum Unknown {
  ERROR,
  FAIL
}
