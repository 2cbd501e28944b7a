package dev.andiamo.engine.cpu;

/** What runs at some labels: a routine itself, or the JVM code that was made from it. */
public abstract class Code {
  /** Runs from the label, and returns the label of what runs next. */
  public abstract int run(Cpu w, int label);

  public abstract Routine routine();
}
