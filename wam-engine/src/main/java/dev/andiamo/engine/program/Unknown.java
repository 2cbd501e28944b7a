package dev.andiamo.engine.program;

/** What a call of an unknown procedure does. */
public enum Unknown {
  ERROR,
  FAIL
}
