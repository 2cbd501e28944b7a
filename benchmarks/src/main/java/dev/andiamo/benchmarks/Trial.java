package dev.andiamo.benchmarks;

/** Work that any Prolog running {@code driver.pl} can repeat, and the check of what it prints. */
interface Trial {
  /** The goal that does the work this many times. */
  String command(int times);

  /** Throws a {@link Failure} unless the command printed the right thing. */
  void check(int times, String output);
}
