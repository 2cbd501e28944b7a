package dev.andiamo.lib.io;

/** A terminal's keyboard, from which single keys can be had without Enter. */
public interface Keys {
  /** There turns out to be no terminal. Nothing has been shown. */
  int NONE = -2;

  int END = -1;
  int CONTROL_C = 3;

  /**
   * Waits for a key, which is not echoed.
   *
   * @param prompt shows the question
   * @param checkpoint is run now and then, and may end the wait by throwing
   */
  int read(Runnable prompt, Runnable checkpoint);
}
