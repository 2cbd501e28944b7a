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
  private final Operators operators;
  private final Lexer lexer;
  private final Expressions expressions;
  private DoubleQuotes doubleQuotes = DoubleQuotes.CODES;
  private boolean dropping;

  public TermReader(CharSource source, Operators operators) {
    this.source = source;
    this.operators = operators;
    this.lexer = new Lexer(source);
    this.expressions = new Expressions(operators, lexer.meter);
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
      lexer.advance();
      return lexer.token == Token.END_OF_TEXT
          ? null
          : new ClauseParser(lexer, operators, expressions, doubleQuotes, fullStopOptional).parse();
    } catch (SyntaxError e) {
      lexer.skipClause();
      throw withSourceLine(e);
    } finally {
      lexer.release();
      expressions.clear();
    }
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
