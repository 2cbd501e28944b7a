package dev.andiamo.engine.config;

/** Whose habits a machine follows where the standard and SWI-Prolog differ. */
public enum Dialect {
  ISO,
  SWI
}
