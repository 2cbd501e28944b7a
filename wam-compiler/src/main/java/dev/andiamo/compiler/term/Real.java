package dev.andiamo.compiler.term;

/** A floating-point number. */
public record Real(double value) implements Term {}
