package dev.andiamo.cli;

import org.jspecify.annotations.Nullable;

/** Whoever the top level talks to: a person at a terminal, or a pipe. */
interface Console extends AutoCloseable {
  /** What to do with a query that may have more answers. */
  enum Choice {
    NEXT,
    ALL,
    STOP
  }

  /** How a word stands out where there is colour. */
  enum Style {
    SUCCESS,
    FAILURE
  }

  /**
   * The text of the next query with its full stop, or null at the end of the input.
   *
   * @throws dev.andiamo.compiler.read.SyntaxError after skipping the faulty query
   */
  @Nullable String nextQuery();

  Choice choose();

  String styled(Style style, String text);

  @Override
  void close();
}
