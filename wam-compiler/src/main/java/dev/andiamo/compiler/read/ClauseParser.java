package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one clause to a term (ISO 6.3). It matches brackets on a stack of its own, and
 * tells operators from operands; {@link OperatorTerms} groups what lies between the brackets.
 */
final class ClauseParser {
  private static final int BYTES_AN_ELEMENT = 64;
  private static final int BYTES_A_VARIABLE = 128;

  private static final int NOWHERE = -9;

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
  private final OperatorTerms expressions;
  private final DoubleQuotes doubleQuotes;
  private final boolean fullStopOptional;

  private final Map<String, Var> names = new LinkedHashMap<>();
  private final Map<String, Var> singletons = new LinkedHashMap<>();
  private final List<Var> variables = new ArrayList<>();
  private Bracket bracket;
  private int depth;
  private boolean wantsOperand = true;

  /** The slot of the latest atom that stands as an operand, not in brackets. */
  private int bareAtom = NOWHERE;

  /** The same for an atom that is also a prefix operator, and is followed by an operator. */
  private int barePrefix = NOWHERE;

  /** The lexer is at the clause's first token. */
  ClauseParser(
      Lexer lexer,
      Operators operators,
      OperatorTerms expressions,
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
      default -> missingOperand();
    }
  }

  /**
   * The last operator may have been an operand, as in {@code \+ =}, or postfix as well as infix.
   */
  private void missingOperand() {
    int last = expressions.size() - 1;
    if (lexer.isLenient() && lexer.previous == Token.NAME && last >= bracket.row) {
      String name = expressions.operatorAt(last).name();
      Operator postfix = operators.postfix(name);
      if (last == barePrefix) {
        takeAsPrefix(new Atom(name));
        return;
      } else if (postfix != null && expressions.operatorAt(last).type().isInfix()) {
        expressions.addOperator(postfix, lexer.line, lexer.column);
        wantsOperand = false;
        return;
      }
    }
    throw lexer.error("a term is expected before " + lexer.token.description);
  }

  /** Replaces all from {@link #barePrefix} on with that as an operator, and this operand. */
  private void takeAsPrefix(Atom operand) {
    Operator prefix = operators.prefix(((Atom) expressions.operandAt(barePrefix)).name());
    expressions.truncate(barePrefix);
    addPrefix(Objects.requireNonNull(prefix), lexer.line, lexer.column);
    expressions.addOperand(operand);
    barePrefix = NOWHERE;
    bareAtom = NOWHERE;
    wantsOperand = false;
  }

  /** Where ISO wants brackets, as in {@code X = \+ a}, a lenient reader lowers the priority. */
  private void addPrefix(Operator prefix, int line, int column) {
    Operator fitted = prefix;
    int last = expressions.size() - 1;
    if (lexer.isLenient() && last >= bracket.row) {
      int room = expressions.operatorAt(last).rightPriority();
      if (room > 0
          && room < prefix.priority()
          && prefix.priority() <= Operators.ARGUMENT_PRIORITY) {
        fitted = new Operator(prefix.name(), room, prefix.type(), prefix.extension());
      }
    }
    expressions.addOperator(fitted, line, column);
  }

  /**
   * A term follows an operand. If that is an atom, it may have been meant as an operator: a spare
   * one, the {@code :} of {@code + : a}, or the {@code /} of {@code dynamic mod / 2}.
   */
  private boolean takeLastAsOperator() {
    int last = expressions.size() - 1;
    if (!lexer.isLenient() || last != bareAtom) {
      return false;
    }
    String name = ((Atom) expressions.operandAt(last)).name();
    Operator infix = infixOrSpare(name);
    Operator prefix = operators.prefix(name);
    prefix = prefix != null ? prefix : Operators.Spare.TABLE.prefix(name);
    Operator before = last > bracket.row ? expressions.operatorAt(last - 1) : null;
    if (infix != null && before != null && before.type().isPrefix()) {
      expressions.truncate(last - 1);
      expressions.addOperand(new Atom(before.name()));
      expressions.addOperator(infix, lexer.line, lexer.column);
    } else if (infix != null && before != null && barePrefix == last - 1) {
      takeAsPrefix(new Atom(before.name()));
      expressions.addOperator(infix, lexer.line, lexer.column);
    } else if (prefix != null) {
      expressions.truncate(last);
      addPrefix(prefix, lexer.line, lexer.column);
    } else {
      return false;
    }
    bareAtom = NOWHERE;
    barePrefix = NOWHERE;
    wantsOperand = true;
    return true;
  }

  private @Nullable Operator infixOrSpare(String name) {
    Operator infix = operators.infix(name);
    return infix != null ? infix : Operators.Spare.TABLE.infix(name);
  }

  private Term text(DoubleQuotes form) {
    String text = lexer.name.name();
    lexer.hasReadCodes |= form == DoubleQuotes.CODES && lexer.token == Token.DOUBLE_QUOTED;
    if (form == DoubleQuotes.CODES || form == DoubleQuotes.CHARS) {
      lexer.meter.hold((long) BYTES_AN_ELEMENT * text.length());
      lexer.meter.require(0);
    }
    return form.term(text);
  }

  private void lastTokenOf(Term operand) {
    expressions.addOperand(operand);
    wantsOperand = false;
    bareAtom = NOWHERE;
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
    // To SWI-Prolog a name in quotes is never an operator.
    boolean plain = lexer.isQuoted && lexer.syntax == Syntax.SWI;
    lexer.advance();
    if (lexer.token == Token.OPEN && !lexer.afterLayout) {
      open(Context.ARGUMENTS, name);
      if (lexer.token == Token.CLOSE && lexer.isLenient()) {
        leave();
        lastTokenOf(atom);
      }
      return;
    } else if (lexer.token == Token.NUMBER
        && name.equals("-")
        && (lexer.syntax != Syntax.SWI || !(lexer.afterLayout || plain))) {
      lastTokenOf(Numbers.negate(lexer.number));
      return;
    }
    if (!plain && !(expressions.size() == bracket.row && endsRow()) && operators.mayHave(name)) {
      Operator prefix = operators.prefix(name);
      if (prefix != null && atOperandOf(prefix)) {
        addPrefix(prefix, line, column);
        return;
      } else if (!lexer.isLenient() && operators.needsBrackets(name) && !name.equals(",")) {
        String shown = Spelling.name(name);
        throw new SyntaxError(
            "an operand is missing, or the operator " + shown + " needs brackets: (" + shown + ")",
            line,
            column);
      } else if (prefix != null && lexer.token == Token.NAME) {
        barePrefix = expressions.size();
      }
    }
    // A whole argument is no goal of a body, and most atoms are such.
    boolean isArgument =
        depth > 0
            && bracket.context.holdsArguments()
            && expressions.size() == bracket.row
            && endsRow();
    Origin origin = isArgument ? null : expressions.lines.at(line);
    bareAtom = expressions.size();
    expressions.addOperand(origin == null ? atom : new Atom(name, origin));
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
    if (next == null || (lexer.isQuoted && lexer.syntax == Syntax.SWI)) {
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
      nameAfterOperand(lexer.name.name());
    } else if (token != Token.COMMA && token != Token.BAR) {
      if (!token.startsTerm() || !takeLastAsOperator()) {
        throw unexpected();
      }
    } else if (!context.holdsArguments()) {
      operator(operators.infix(token == Token.COMMA ? "," : "|"));
    } else if (context == Context.ELEMENTS
        || (context == Context.ARGUMENTS && token != Token.BAR)) {
      reduce(bracket);
      bracket.row = expressions.size();
      bracket.context = token == Token.BAR ? Context.TAIL : context;
      wantsOperand = true;
      lexer.advance();
    } else if (context == Context.ARGUMENTS && lexer.isLenient()) {
      operator(operators.infix("|"));
    } else {
      throw unexpected();
    }
  }

  private void nameAfterOperand(String name) {
    Operator operator = operatorNamed(name);
    if (operator == null && lexer.isLenient()) {
      operator = Operators.Spare.TABLE.afterOperand(name);
    }
    if (operator != null || !takeLastAsOperator()) {
      operator(operator);
    }
  }

  private void operator(@Nullable Operator operator) {
    if (operator == null) {
      throw unexpected();
    }
    expressions.addOperator(operator, lexer.line, lexer.column);
    wantsOperand = operator.type().isInfix();
    bareAtom = NOWHERE;
    lexer.advance();
  }

  /** Ends the current row of a bracket. */
  private void reduce(Bracket around) {
    boolean isLimited = around.context.holdsArguments() && !lexer.isLenient();
    expressions.reduce(
        around.row, isLimited ? Operators.ARGUMENT_PRIORITY : Operators.MAX_PRIORITY);
    barePrefix = NOWHERE;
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
    reduce(closed);
    if (context == Context.ARGUMENTS || context == Context.CURLY) {
      lastTokenOf(
          new Struct(
              expressions.lines.at(closed.line),
              closed.functor,
              expressions.take(closed.firstItem)));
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
      return lexer.error(Complaints.missingOperator(lexer, depth > 0));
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
}
