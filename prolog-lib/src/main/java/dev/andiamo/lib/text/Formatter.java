package dev.andiamo.lib.text;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.write.Decimals;
import dev.andiamo.lib.write.Numeral;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.lib.write.TextBuffer;
import dev.andiamo.lib.write.WriteOptions;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.math.BigDecimal;
import java.util.Locale;

/**
 * One run of format/2 over its directives.
 *
 * <p>Java cannot call Prolog, which {@code ~@} and portray/1 need. A first run collects those
 * goals; the library runs them, and gives a second run what they wrote.
 */
final class Formatter {
  private static final int NONE = -1;
  private static final int DEFAULT_DIGITS = 6;
  private static final int DEFAULT_COLUMN_WIDTH = 8;
  private static final int GROUP = 3;

  private final Context w;
  private final String format;
  private final long[] arguments;
  private final TextBuffer text;
  private final Columns columns;
  private int at;
  private int nextArgument;

  /** A list of Goal-Text, which the first run extends at its unbound tail. */
  private long calls;

  private boolean complete = true;

  Formatter(Context w, long format, long arguments, long calls, int startColumn) {
    this.w = w;
    this.format = Args.text(w, format);
    Args.Spine spine = Args.spine(w, arguments);
    this.arguments =
        spine.isProper() ? Args.elements(w, arguments, spine.length()) : new long[] {arguments};
    this.calls = calls;
    this.text = new TextBuffer(w);
    this.columns = new Columns(w, text, startColumn);
  }

  /** Whether the text is complete; otherwise there are calls to make. */
  boolean run() {
    for (int tilde = format.indexOf('~'); tilde >= 0; tilde = format.indexOf('~', at)) {
      w.checkpoint();
      text.write(format, at, tilde);
      at = tilde + 1;
      int count = numericArgument();
      if (isSwi() && format.startsWith(":", at)) {
        at++; // It asks for the locale's notation, and there is only the plain one.
      }
      int before = text.length();
      directive(nextCharacter(), count);
      w.spend(text.length() - before);
    }
    text.write(format, at, format.length());
    if (nextArgument < arguments.length) {
      throw error("too many arguments");
    }
    w.unify(calls, Atoms.NIL);
    return complete;
  }

  String text() {
    return text.toString();
  }

  private int nextCharacter() {
    if (at == format.length()) {
      throw error("the format ends in the middle of a directive");
    }
    int c = format.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private int numericArgument() {
    char first = at < format.length() ? format.charAt(at) : ' ';
    if (first == '*') {
      at++;
      return (int) Math.min(Args.natural(w, argument()), Integer.MAX_VALUE);
    } else if (first == '`') {
      at++;
      return nextCharacter();
    }
    long value = NONE;
    while (at < format.length() && Chars.isDigit(format.charAt(at))) {
      value = Math.min(Math.max(value, 0) * 10 + format.charAt(at++) - '0', Integer.MAX_VALUE);
    }
    return (int) value;
  }

  private long argument() {
    if (nextArgument == arguments.length) {
      throw error("not enough arguments");
    }
    return w.deref(arguments[nextArgument++]);
  }

  private void directive(int letter, int count) {
    switch (letter) {
      case 'w' -> Writing.writePlain(w, argument(), text);
      case 'q' -> write(argument(), Writing.plain().quoted(true));
      case 'k' -> write(argument(), Writing.canonical());
      case 'p' -> print(argument());
      case 'W' -> writeTerm(argument(), argument());
      case '@' -> call(argument());
      case 'a' -> atom(argument());
      case 's' -> string(argument());
      case 'c' -> repeat(code(argument()), or(count, 1));
      case 'd' -> decimal(or(count, 0), "");
      case 'D' -> decimal(or(count, 0), ",");
      case 'I' -> text.write(grouped(integer(10), "_", count > 0 ? count : GROUP));
      case 'r' -> text.write(integer(isSwi() ? or(count, 8) : count));
      case 'R' -> text.write(integer(isSwi() ? or(count, 8) : count).toUpperCase(Locale.ROOT));
      case 'e', 'f', 'g' -> real(letter, or(count, DEFAULT_DIGITS));
      case 'i' -> argument();
      case '~' -> text.write('~');
      case 'n' -> repeat('\n', or(count, 1));
      case 'N' -> repeat('\n', columns.column() > 0 ? 1 : 0);
      case 't' -> fill(or(count, ' '));
      case '|' -> columns.stopAt(or(count, columns.column()));
      case '+' -> columns.stopAfter(or(count, DEFAULT_COLUMN_WIDTH));
      default -> throw unknown(letter);
    }
  }

  private PrologError unknown(int letter) {
    String name = Character.toString(letter);
    return isSwi()
        ? Terms.existenceError("format_character", new Atom(name))
        : error("unknown directive ~" + name);
  }

  private boolean isSwi() {
    return w.dialect() == Dialect.SWI;
  }

  /** The swi dialect has one error for every argument of the wrong type. */
  private void expect(boolean fits, String letter, long term) {
    if (!fits && isSwi()) {
      throw PrologError.formal(
          new Struct("format_argument_type", new Atom(letter), w.detach(term)));
    }
  }

  private int code(long term) {
    expect(Cell.isSmallInt(term) && Cell.intValue(term) >= 0, "c", term);
    return Args.code(w, term);
  }

  private void string(long term) {
    String known = Args.textOrNull(w, term);
    expect(known != null, "s", term);
    text.write(known != null ? known : Args.text(w, term));
  }

  private static int or(int count, int otherwise) {
    return count == NONE ? otherwise : count;
  }

  private void repeat(int code, int count) {
    if (count == 1) {
      text.write(code);
    } else {
      text.insert(text.length(), code, count);
    }
  }

  private void fill(int code) {
    if (!Chars.isCode(code)) {
      throw Errors.representation("character_code");
    }
    columns.addFill(code);
  }

  private void atom(long term) {
    expect(Cell.isAtomic(term), "a", term);
    text.write(Cell.isList(term) ? Args.text(w, term) : Args.atomicText(w, term));
  }

  private void write(long term, WriteOptions options) {
    TermWriter.write(w, term, options, text);
  }

  private void print(long term) {
    if (isCalledFor(true)) {
      call(w.struct("$print", term));
    } else {
      write(term, Writing.plain().quoted(true));
    }
  }

  private void writeTerm(long term, long optionList) {
    WriteOptions options = WriteOptionList.parse(w, optionList);
    if (isCalledFor(options.portray)) {
      call(w.struct("write_term", term, optionList));
    } else {
      write(term, options);
    }
  }

  private boolean isCalledFor(boolean portray) {
    if (portray) {
      w.requireOrder(); // portray/1 may be dynamic.
    }
    return portray && Writing.hasPortray(w);
  }

  private void call(long goal) {
    long known = w.deref(calls);
    if (Cell.isList(known)) {
      text.write(Args.atom(w, w.arg(w.deref(w.arg(known, 0)), 1)));
      calls = w.arg(known, 1);
      return;
    }
    complete = false;
    calls = w.newVariable();
    if (!w.unify(known, w.cons(w.struct(Atoms.PAIR, goal, w.newVariable()), calls))) {
      throw error("portray/1 was defined while its output was being formatted");
    }
  }

  private String integer(int radix) {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
      throw error("~r needs a radix from 2 to 36");
    }
    long term = argument();
    long value = Cell.isCompound(term) || isSwi() ? Arithmetic.eval(w, term) : Args.nonvar(w, term);
    expect(Cell.isInteger(value), format.substring(at - 1, at), term);
    if (!Cell.isInteger(value)) {
      throw Errors.type(w, "integer", value);
    }
    return Arithmetic.text(w, value, radix);
  }

  /** Writes an integer with its last {@code decimals} digits after a point. */
  private void decimal(int decimals, String separator) {
    String digits = integer(10);
    if (decimals == 0) {
      text.write(grouped(digits, separator, GROUP));
      return;
    }
    text.requireRoom(decimals);
    int sign = digits.startsWith("-") ? 1 : 0;
    String scaled =
        digits.substring(0, sign) + Numeral.of(digits.substring(sign), decimals).fixed(decimals);
    int point = scaled.indexOf('.');
    text.write(grouped(scaled.substring(0, point), separator, GROUP) + scaled.substring(point));
  }

  private static String grouped(String digits, String separator, int size) {
    if (separator.isEmpty()) {
      return digits;
    }
    StringBuilder grouped = new StringBuilder();
    for (int i = 0; i < digits.length(); i++) {
      if (i > 0 && digits.charAt(i - 1) != '-' && (digits.length() - i) % size == 0) {
        grouped.append(separator);
      }
      grouped.append(digits.charAt(i));
    }
    return grouped.toString();
  }

  private void real(int letter, int digits) {
    long number = Arithmetic.eval(w, argument());
    text.requireRoom(digits);
    if (Cell.isFloat(number) && !Double.isFinite(w.floatValue(number))) {
      double value = w.floatValue(number);
      text.write(Double.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf");
      return;
    } else if (Cell.isFloat(number) && letter != 'g') {
      double value = w.floatValue(number);
      double size = Math.abs(value);
      String quick =
          letter == 'f' ? Decimals.fixed(size, digits) : Decimals.scientific(size, digits);
      if (quick != null) {
        text.write(Math.copySign(1.0, value) < 0 ? "-".concat(quick) : quick);
        return;
      }
    }
    anyReal(letter, digits, number);
  }

  private void anyReal(int letter, int digits, long number) {
    Numeral size;
    boolean negative;
    if (Cell.isInteger(number)) {
      String signed = Arithmetic.text(w, number, 10);
      negative = signed.startsWith("-");
      size = Numeral.of(signed.substring(negative ? 1 : 0), 0);
    } else {
      size = Numeral.of(new BigDecimal(Math.abs(w.floatValue(number))));
      negative = Math.copySign(1.0, w.floatValue(number)) < 0;
    }
    text.write(negative ? "-" : "");
    text.write(
        switch (letter) {
          case 'f' -> size.fixed(digits);
          case 'e' -> size.scientific(digits);
          default -> size.general(Math.max(digits, 1));
        });
  }

  private static PrologError error(String cause) {
    return PrologError.formal(new Struct("format", new Atom(cause)));
  }
}
