package dev.andiamo.compiler.read;

/** What reading may take, in time and in memory. Either method ends the reading by throwing. */
public interface Budget {
  /** Called after every few thousand characters, or as much other work. */
  void checkpoint();

  /** Called as the term being read grows, with an estimate of its size. */
  void require(long bytes);
}
