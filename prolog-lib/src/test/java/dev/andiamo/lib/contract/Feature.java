package dev.andiamo.lib.contract;

import java.util.List;

/**
 * A part of the library, as goals to put in random programs.
 *
 * @param clauses what the goals need. A clause of {@code reset/0} runs before each run, and one of
 *     {@code state/1} gives what to compare at each answer and at the end
 * @param goals templates, in the notation of {@link LibraryProgram}
 */
record Feature(String name, String clauses, List<String> goals) {
  /** A template to a line; an indented line continues the one before. */
  Feature(String name, String clauses, String goals) {
    this(name, clauses, goals.replaceAll("\n +", " ").lines().toList());
  }
}
