package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads terms one by one. A change to its operator table takes effect at the next term. */
public final class TermReader {
  /** How deep brackets may nest. Lists and chains of operators may be of any length. */
  public static final int MAX_NESTING = 2_000_000;

  private final CharSource source;
  private final Lexer lexer;
  private final OperatorTerms expressions;
  private Operators operators;
  private DoubleQuotes doubleQuotes = DoubleQuotes.CODES;
  private boolean dropping;

  public TermReader(CharSource source, Operators operators) {
    this.source = source;
    this.operators = operators;
    this.lexer = new Lexer(source);
    lexer.operators = operators;
    this.expressions = new OperatorTerms(operators, lexer.meter);
  }

  public TermReader(String text, Operators operators) {
    this(new StringSource(text), operators);
  }

  /** The one term in {@code text}, under the standard operators. The full stop is optional. */
  public static Term parse(String text) {
    return new TermReader(text, Operators.standard()).readOnly().term();
  }

  /** All the clauses of {@code text}. Directives are not obeyed. */
  public static List<ReadTerm> parseAll(String text, Operators operators) {
    TermReader reader = new TermReader(text, operators);
    List<ReadTerm> terms = new ArrayList<>();
    for (ReadTerm term = reader.read(); term != null; term = reader.read()) {
      terms.add(term);
    }
    return terms;
  }

  /** At first it is {@link Syntax#STRICT}. */
  public void setSyntax(Syntax syntax) {
    lexer.syntax = syntax;
  }

  /** Gives each atom and compound term its {@link Term#origin} in this file. Before any read. */
  public void noteOrigins(String file) {
    expressions.lines.file = file;
  }

  /** Says that a person types the text, who has finished when a line ends in a full stop. */
  public void setTyped(boolean typed) {
    lexer.typed = typed;
  }

  /** Whether any text in double quotes has been read as a list of codes. */
  public boolean hasReadCodes() {
    return lexer.hasReadCodes;
  }

  public void setOperators(Operators operators) {
    this.operators = operators;
    lexer.operators = operators;
    expressions.setTable(operators);
  }

  public void setDoubleQuotes(DoubleQuotes doubleQuotes) {
    this.doubleQuotes = doubleQuotes;
  }

  /** Sets what may stop the reading of a long term. Without a budget nothing does. */
  public void setBudget(@Nullable Budget budget) {
    lexer.meter.budget = budget;
  }

  /**
   * After the budget has ended a read: whether the next one starts after the rest of its clause.
   */
  public void setDropping(boolean dropping) {
    this.dropping = dropping;
  }

  /** Skips the rest of a clause that is being dropped, if there is one. */
  public void finishDropping() {
    if (dropping) {
      lexer.skipClause();
      dropping = false;
    }
  }

  /** Sets the code points to replace outside quotes, as char_conversion/2 does. */
  public void setConversion(Map<Integer, Integer> conversion) {
    lexer.setConversion(conversion);
  }

  /**
   * The next term, or null at the end of the text.
   *
   * @throws SyntaxError after skipping the faulty clause, so that reading can go on
   */
  public @Nullable ReadTerm read() {
    return read(false);
  }

  /** Like {@link #read()}; the end of the text may stand for a full stop if so asked. */
  public @Nullable ReadTerm read(boolean fullStopOptional) {
    finishDropping();
    try {
      return lexer.isLenient() && source instanceof StringSource text
          ? parseOrRetry(text, fullStopOptional)
          : parseClause(fullStopOptional);
    } catch (SyntaxError e) {
      lexer.skipClause();
      throw withSourceLine(e);
    } finally {
      lexer.quotesEndWithLine = false;
      lexer.release();
      expressions.clear();
    }
  }

  private @Nullable ReadTerm parseClause(boolean fullStopOptional) {
    lexer.advance();
    return lexer.token == Token.END_OF_TEXT
        ? null
        : new ClauseParser(lexer, operators, expressions, doubleQuotes, fullStopOptional).parse();
  }

  /**
   * A faulty clause may have comments that nest in the other way. Or it may lack a closing quote:
   * then it must not swallow the clauses after it.
   */
  private @Nullable ReadTerm parseOrRetry(StringSource text, boolean fullStopOptional) {
    text.mark();
    try {
      return parseClause(fullStopOptional);
    } catch (SyntaxError first) {
      boolean lacksQuote = lexer.metLongQuote && (lexer.isQuoted || lexer.wasQuoted);
      if (lexer.metInnerComment) {
        try {
          lexer.otherNesting = true;
          return parseAgain(text, fullStopOptional);
        } catch (SyntaxError second) {
          // The first error is the one to report, so it is met again below.
        } finally {
          lexer.otherNesting = false;
        }
      } else if (!lacksQuote) {
        throw first;
      }
      lexer.quotesEndWithLine = lacksQuote;
      return parseAgain(text, fullStopOptional);
    }
  }

  private @Nullable ReadTerm parseAgain(StringSource text, boolean fullStopOptional) {
    text.rewind();
    lexer.release();
    expressions.clear();
    return parseClause(fullStopOptional);
  }

  /** The rest of the text, which must be exactly one term. Its full stop is optional. */
  public ReadTerm readOnly() {
    ReadTerm term = read(true);
    if (term == null) {
      throw withSourceLine(lexer.error("a term is expected before the end of the text"));
    }
    ReadTerm extra = read(true);
    if (extra != null) {
      throw withSourceLine(
          new SyntaxError("nothing may follow the full stop", extra.line(), extra.column()));
    }
    return term;
  }

  private SyntaxError withSourceLine(SyntaxError e) {
    return new SyntaxError(e.message(), e.line(), e.column(), source.lineText(e.line()));
  }
}
