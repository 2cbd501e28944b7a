package dev.andiamo.lib.write;

import dev.andiamo.compiler.read.Operators;
import java.util.Map;

/** How to write a term: the options of write_term/2. All are off at first. */
public final class WriteOptions {
  public boolean quoted;
  public boolean ignoreOps;
  public boolean numberVars;
  public boolean spacing;
  boolean namedVars;
  public boolean portray;
  public boolean fullStop;
  public boolean newline;
  public int maxDepth;
  public int priority = Operators.MAX_PRIORITY;

  /** Names for variables on the heap, by address. */
  public Map<Integer, String> variableNames = Map.of();

  /** Whether {@code '$portrayed'(Text)} stands for the text that portray/1 wrote. */
  public boolean portrayed;

  public WriteOptions quoted(boolean on) {
    quoted = on;
    return this;
  }

  public WriteOptions ignoreOps(boolean on) {
    ignoreOps = on;
    return this;
  }

  public WriteOptions numberVars(boolean on) {
    numberVars = on;
    return this;
  }

  /** Writes a space after each comma. */
  public WriteOptions spacing(boolean on) {
    spacing = on;
    return this;
  }

  /** Writes a detached variable as its own name. */
  public WriteOptions namedVars(boolean on) {
    namedVars = on;
    return this;
  }

  /** Writes {@code ...} for what is deeper, or further along a list. Zero is no limit. */
  public WriteOptions maxDepth(int depth) {
    maxDepth = depth;
    return this;
  }

  /** The highest priority that the term may have without brackets. */
  public WriteOptions priority(int highest) {
    priority = highest;
    return this;
  }
}
