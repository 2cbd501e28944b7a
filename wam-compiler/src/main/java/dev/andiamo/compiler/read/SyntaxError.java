package dev.andiamo.compiler.read;

/** Text that is not a term. Lines and columns count from 1; a column counts characters. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message for the syntax of dicts. */
  public static final String DICTS = "dicts (Tag{...} and Dict.key) are not supported";

  private final String message;
  private final int line;
  private final int column;
  private final String sourceLine;

  public SyntaxError(String message, int line, int column, String sourceLine) {
    super(line + ":" + column + ": " + message, null, false, false);
    this.message = message;
    this.line = line;
    this.column = column;
    this.sourceLine = sourceLine;
  }

  SyntaxError(String message, int line, int column) {
    this(message, line, column, "");
  }

  /** The cause, without the place. */
  public String message() {
    return message;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  /** The text of the line, or nothing if it is very long or its source does not keep it. */
  public String sourceLine() {
    return sourceLine;
  }
}
