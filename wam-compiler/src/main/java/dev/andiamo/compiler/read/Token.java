package dev.andiamo.compiler.read;

/** The kinds of token (ISO 6.4). */
enum Token {
  NAME("a name"),
  VARIABLE("a variable"),
  NUMBER("a number"),
  DOUBLE_QUOTED("quoted text"),
  BACK_QUOTED("quoted text"),
  OPEN("'('"),
  CLOSE("')'"),
  OPEN_LIST("'['"),
  CLOSE_LIST("']'"),
  OPEN_CURLY("'{'"),
  CLOSE_CURLY("'}'"),
  COMMA("','"),
  BAR("'|'"),
  END("the full stop"),
  END_OF_TEXT("the end of the text"),
  /** What the lexer is left with after it has thrown. */
  MALFORMED("a malformed token");

  final String description;

  Token(String description) {
    this.description = description;
  }

  boolean endsClause() {
    return this == END || this == END_OF_TEXT;
  }

  boolean startsTerm() {
    return !endsClause()
        && this != CLOSE
        && this != CLOSE_LIST
        && this != CLOSE_CURLY
        && this != COMMA
        && this != BAR;
  }
}
