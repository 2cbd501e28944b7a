package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one clause to a term (ISO 6.3). It matches brackets on a stack of its own, and
 * tells operators from operands; {@link Expressions} groups what lies between the brackets.
 */
final class ClauseParser {
  private static final int BYTES_AN_ELEMENT = 64;
  private static final int BYTES_A_VARIABLE = 128;

  private enum Context {
    CLAUSE(Token.END),
    GROUP(Token.CLOSE),
    CURLY(Token.CLOSE_CURLY),
    ARGUMENTS(Token.CLOSE),
    ELEMENTS(Token.CLOSE_LIST),
    TAIL(Token.CLOSE_LIST);

    final Token closer;

    Context(Token closer) {
      this.closer = closer;
    }

    boolean holdsArguments() {
      return this == ARGUMENTS || this == ELEMENTS || this == TAIL;
    }
  }

  /** An open bracket. Its finished items, then its current row, are in {@code expressions}. */
  private static final class Bracket {
    final @Nullable Bracket outer;
    final String functor;
    final int firstItem;
    final int line;
    final int column;
    Context context;
    int row;

    Bracket(@Nullable Bracket outer, Context context, String functor, int firstItem, Lexer at) {
      this.outer = outer;
      this.context = context;
      this.functor = functor;
      this.firstItem = firstItem;
      this.row = firstItem;
      this.line = at.line;
      this.column = at.column;
    }
  }

  private final Lexer lexer;
  private final Operators operators;
  private final Expressions expressions;
  private final DoubleQuotes doubleQuotes;
  private final boolean fullStopOptional;

  private final Map<String, Var> names = new LinkedHashMap<>();
  private final Map<String, Var> singletons = new LinkedHashMap<>();
  private final List<Var> variables = new ArrayList<>();
  private Bracket bracket;
  private int depth;
  private boolean wantsOperand = true;

  /** The lexer is at the clause's first token. */
  ClauseParser(
      Lexer lexer,
      Operators operators,
      Expressions expressions,
      DoubleQuotes doubleQuotes,
      boolean fullStopOptional) {
    this.lexer = lexer;
    this.operators = operators;
    this.expressions = expressions;
    this.doubleQuotes = doubleQuotes;
    this.fullStopOptional = fullStopOptional;
    this.bracket = new Bracket(null, Context.CLAUSE, "", 0, lexer);
  }

  /** Leaves the lexer at the full stop, having looked no further. */
  ReadTerm parse() {
    while (wantsOperand || depth > 0 || !atEnd()) {
      if (wantsOperand) {
        operandOrPrefix();
      } else {
        afterOperand();
      }
    }
    expressions.reduce(0, Operators.MAX_PRIORITY);
    List<Var> once = singletons.isEmpty() ? List.of() : new ArrayList<>(singletons.values());
    return new ReadTerm(
        expressions.takeLast(), names, once, variables, bracket.line, bracket.column);
  }

  private boolean atEnd() {
    return lexer.token == Token.END || (fullStopOptional && lexer.token == Token.END_OF_TEXT);
  }

  private void operandOrPrefix() {
    switch (lexer.token) {
      case NAME -> name(lexer.name, lexer.line, lexer.column);
      case VARIABLE -> lastTokenOf(variable(lexer.name.name()));
      case NUMBER -> lastTokenOf(lexer.number);
      case DOUBLE_QUOTED -> lastTokenOf(text(doubleQuotes));
      case BACK_QUOTED -> lastTokenOf(text(DoubleQuotes.CODES));
      case OPEN -> open(Context.GROUP, "");
      case OPEN_LIST -> openOrEmpty(Context.ELEMENTS, Atom.NIL);
      case OPEN_CURLY -> openOrEmpty(Context.CURLY, new Atom("{}"));
      default -> throw lexer.error("a term is expected before " + lexer.token.description);
    }
  }

  private Term text(DoubleQuotes form) {
    String text = lexer.name.name();
    if (form != DoubleQuotes.ATOM) {
      lexer.meter.hold((long) BYTES_AN_ELEMENT * text.length());
      lexer.meter.require(0);
    }
    return form.term(text);
  }

  private void lastTokenOf(Term operand) {
    expressions.addOperand(operand);
    wantsOperand = false;
    lexer.advance();
  }

  private Var variable(String name) {
    Var variable = names.get(name);
    if (variable != null) {
      singletons.remove(name);
      return variable;
    }
    variable = new Var(name);
    variables.add(variable);
    if (!name.equals("_")) {
      lexer.meter.hold(BYTES_A_VARIABLE);
      names.put(name, variable);
      singletons.put(name, variable);
    }
    return variable;
  }

  private void name(Atom atom, int line, int column) {
    String name = atom.name();
    lexer.advance();
    if (lexer.token == Token.OPEN && !lexer.afterLayout) {
      open(Context.ARGUMENTS, name);
      return;
    } else if (lexer.token == Token.NUMBER && name.equals("-")) {
      lastTokenOf(Numbers.negate(lexer.number));
      return;
    }
    boolean alone = expressions.size() == bracket.row && endsRow();
    if (!alone) {
      Operator prefix = operators.prefix(name);
      if (prefix != null && atOperandOf(prefix)) {
        expressions.addOperator(prefix, line, column);
        return;
      } else if (operators.needsBrackets(name) && !name.equals(",")) {
        String shown = Spelling.name(name);
        throw new SyntaxError(
            "an operand is missing, or the operator " + shown + " needs brackets: (" + shown + ")",
            line,
            column);
      }
    }
    expressions.addOperand(atom);
    wantsOperand = false;
  }

  private boolean endsRow() {
    Token token = lexer.token;
    return token == Token.COMMA || token == Token.BAR
        ? bracket.context.holdsArguments()
        : !token.startsTerm();
  }

  /** Whether the current token starts an operand of the name before it, or that is an atom. */
  private boolean atOperandOf(Operator prefix) {
    if (lexer.token != Token.NAME) {
      return lexer.token.startsTerm();
    }
    Operator next = operatorNamed(lexer.name.name());
    if (next == null) {
      return true;
    } else if (prefix.extension()) {
      return lexer.afterLayout && lexer.beforeOpen();
    }
    return lexer.beforeOpen()
        || next.extension()
        || next.name().equals("-")
        || operators.prefix(next.name()) != null;
  }

  /** The comma and the bar are operators as punctuation only, never in quotes. */
  private @Nullable Operator operatorNamed(String name) {
    return name.equals(",") || name.equals("|") ? null : operators.afterOperand(name);
  }

  private void afterOperand() {
    Token token = lexer.token;
    Context context = bracket.context;
    if (token == context.closer) {
      close();
    } else if (token == Token.NAME) {
      operator(operatorNamed(lexer.name.name()));
    } else if (token != Token.COMMA && token != Token.BAR) {
      throw unexpected();
    } else if (!context.holdsArguments()) {
      operator(operators.infix(token == Token.COMMA ? "," : "|"));
    } else if (context == Context.ELEMENTS
        || (context == Context.ARGUMENTS && token != Token.BAR)) {
      expressions.reduce(bracket.row, Operators.ARGUMENT_PRIORITY);
      bracket.row = expressions.size();
      bracket.context = token == Token.BAR ? Context.TAIL : context;
      wantsOperand = true;
      lexer.advance();
    } else {
      throw unexpected();
    }
  }

  private void operator(@Nullable Operator operator) {
    if (operator == null) {
      throw unexpected();
    }
    expressions.addOperator(operator, lexer.line, lexer.column);
    wantsOperand = operator.type().isInfix();
    lexer.advance();
  }

  private void open(Context context, String functor) {
    if (++depth > TermReader.MAX_NESTING) {
      throw lexer.error("brackets are nested more than " + TermReader.MAX_NESTING + " deep");
    }
    bracket = new Bracket(bracket, context, functor, expressions.size(), lexer);
    lexer.advance();
  }

  private void openOrEmpty(Context context, Atom empty) {
    open(context, empty.name());
    if (lexer.token == context.closer) {
      Bracket closed = leave();
      name(empty, closed.line, closed.column);
    }
  }

  private Bracket leave() {
    Bracket closed = bracket;
    if (closed.outer != null) {
      bracket = closed.outer;
    }
    depth--;
    return closed;
  }

  private void close() {
    Bracket closed = leave();
    Context context = closed.context;
    expressions.reduce(
        closed.row,
        context.holdsArguments() ? Operators.ARGUMENT_PRIORITY : Operators.MAX_PRIORITY);
    if (context == Context.ARGUMENTS || context == Context.CURLY) {
      lastTokenOf(new Struct(closed.functor, expressions.take(closed.firstItem)));
      return;
    }
    Term term = context == Context.ELEMENTS ? Atom.NIL : expressions.takeLast();
    while (expressions.size() > closed.firstItem) {
      term = new Struct(".", expressions.takeLast(), term);
    }
    lastTokenOf(term);
  }

  /** The error for a token that cannot follow an operand. */
  private SyntaxError unexpected() {
    Token token = lexer.token;
    if (token.startsTerm()) {
      return lexer.error(missingOperator());
    } else if (depth > 0) {
      return lexer.error(
          bracket.context.closer.description
              + " is expected before "
              + token.description
              + ", to close the bracket at "
              + bracket.line
              + ":"
              + bracket.column);
    } else if (token == Token.END_OF_TEXT) {
      return new SyntaxError("this clause has no full stop", bracket.line, bracket.column);
    }
    return lexer.error("unexpected " + token.description);
  }

  private String missingOperator() {
    Token token = lexer.token;
    String name = lexer.name.name();
    if (token == Token.NAME && name.length() > 1 && name.startsWith("#")) {
      return Spelling.name(name) + " is not an operator: constraints are not supported yet";
    } else if (token == Token.OPEN) {
      return "an operator is expected before '(': arguments must directly follow an atom";
    }
    boolean likeNewClause = depth == 0 && lexer.column == 1;
    return (likeNewClause ? "a full stop" : "a comma")
        + " or an operator is expected before "
        + Spelling.token(lexer);
  }
}
