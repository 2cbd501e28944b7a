package dev.andiamo.engine.cpu;

/** Code that is written in Java, and describes its own labels. */
public abstract class JavaRoutine extends Code implements Routine {
  @Override
  public final Routine routine() {
    return this;
  }
}
