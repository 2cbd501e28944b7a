package dev.andiamo.lib.write;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.engine.config.Dialect;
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

  /** Whether to lay terms out as SWI-Prolog does. For a term on the heap the dialect decides. */
  boolean swi;

  /** As write_canonical/1, which in the swi dialect keeps no curly brackets. */
  public boolean canonical;

  public WriteOptions dialect(Dialect dialect) {
    swi = dialect == Dialect.SWI;
    return this;
  }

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
