package dev.andiamo.compiler.term;

/** A string: text that is neither an atom nor a list. */
public record Str(String value) implements Term {}
