package dev.andiamo.benchmarks;

/**
 * Turns a benchmark program into sequential ISO Prolog. It works on the text, so that what the
 * peers run owes nothing to Andiamo's reader; the programs keep {@code &} and {@code =>} out of
 * quotes.
 */
final class Commas {
  private Commas() {}

  static String of(String program) {
    StringBuilder text = new StringBuilder(program.replaceAll("(?m)^%.*$", "").replace(" &", ","));
    for (int arrow = text.indexOf("=>"); arrow >= 0; arrow = text.indexOf("=>")) {
      text.delete(enclosingBracket(text, arrow) + 1, arrow + "=>".length());
    }
    return text.toString();
  }

  private static int enclosingBracket(CharSequence text, int from) {
    int depth = 0;
    for (int i = from; i >= 0; i--) {
      if (text.charAt(i) == ')') {
        depth++;
      } else if (text.charAt(i) == '(' && depth-- == 0) {
        return i;
      }
    }
    throw new Failure("a CGE is not in brackets");
  }
}
