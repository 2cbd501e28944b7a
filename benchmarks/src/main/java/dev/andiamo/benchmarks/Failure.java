package dev.andiamo.benchmarks;

/** A wrong answer, a crash or a hang. It spoils one measurement, and the run's exit status. */
final class Failure extends RuntimeException {
  private static final int EXCERPT_LENGTH = 300;

  Failure(String message) {
    super(message);
  }

  Failure(String message, Exception cause) {
    super(message + ": " + cause.getMessage(), cause);
  }

  static void unlessEqual(String expected, String actual) {
    if (!expected.equals(actual)) {
      throw new Failure("expected " + excerpt(expected) + " but got " + excerpt(actual));
    }
  }

  static String excerpt(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    return "\""
        + (line.length() > EXCERPT_LENGTH ? line.substring(0, EXCERPT_LENGTH) + "..." : line)
        + "\"";
  }
}
