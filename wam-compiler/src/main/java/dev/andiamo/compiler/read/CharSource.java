package dev.andiamo.compiler.read;

/** Code points for the reader, which consumes none beyond the full stop of the term it reads. */
public interface CharSource {
  int END = -1;

  /** The code point {@code ahead} places after the next one (at most 3), or {@link #END}. */
  int peek(int ahead);

  /** Consumes and gives the next code point, or gives {@link #END}. */
  int read();

  /**
   * Reads ASCII letters, digits and underscores into an array from an index on, and gives the index
   * after them. It may stop short of the last.
   */
  default int readWord(char[] into, int from) {
    return from;
  }

  /**
   * The same up to index {@code to}, for printable ASCII other than the quote and the backslash.
   */
  default int readPlain(char[] into, int from, int to, int quote) {
    return from;
  }

  /** Passes at most so many spaces, tabs and newlines, and gives their count. It may stop short. */
  default int passBlanks(int most) {
    return 0;
  }

  /** The same for printable ASCII other than these two characters. */
  default int passUpTo(int most, char one, char other) {
    return 0;
  }

  /** The line of the next code point, from 1. */
  int line();

  /** The column of the next code point, from 1. */
  int column();

  /** The text of a line that has been reached, for a message; empty if it is not at hand. */
  default String lineText(int line) {
    return "";
  }
}
