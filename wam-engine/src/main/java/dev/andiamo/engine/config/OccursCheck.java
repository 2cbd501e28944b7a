package dev.andiamo.engine.config;

/** What a unification does that would make a cyclic term. */
public enum OccursCheck {
  NONE,
  FAIL,
  ERROR
}
