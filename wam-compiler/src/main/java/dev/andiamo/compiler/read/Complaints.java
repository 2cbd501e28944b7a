package dev.andiamo.compiler.read;

/** Why a term cannot directly follow an operand. */
final class Complaints {
  private Complaints() {}

  static String missingOperator(Lexer lexer, boolean inBrackets) {
    Token token = lexer.token;
    String name = token == Token.NAME || token == Token.VARIABLE ? lexer.name.name() : "";
    Token joined = lexer.afterLayout ? Token.MALFORMED : lexer.previous;
    if (name.length() > 1 && name.startsWith("#")) {
      return Spelling.name(name)
          + " is not an operator: constraints need :- use_module(library(clpfd))";
    } else if (token == Token.OPEN) {
      return "an operator is expected before '(': arguments must directly follow an atom";
    } else if ((token == Token.OPEN_CURLY && (joined == Token.NAME || joined == Token.VARIABLE))
        || (name.equals(".") && joined == Token.VARIABLE)) {
      return SyntaxError.DICTS;
    } else if (joined == Token.NUMBER && name.matches("r[0-9]+")) {
      return "rational numbers such as 1r3 are not supported";
    } else if (joined == Token.NUMBER && (name.equals("Inf") || name.equals("NaN"))) {
      return "floats such as 1.0Inf and 1.5NaN need --dialect swi";
    } else if (name.equals("*/")) {
      return "this */ closes no comment"
          + (lexer.syntax == Syntax.SWI ? "" : ": comments nest only with --dialect swi");
    }
    return (!inBrackets && lexer.column == 1 ? "a full stop" : "a comma")
        + " or an operator is expected before "
        + Spelling.token(lexer);
  }
}
