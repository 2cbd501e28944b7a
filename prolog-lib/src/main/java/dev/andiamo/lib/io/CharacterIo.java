package dev.andiamo.lib.io;

import static dev.andiamo.compiler.read.CharSource.END;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/** Input and output of characters and bytes (ISO 8.12, 8.13), and of whole lines. */
public final class CharacterIo implements Topic {
  private static final String END_OF_FILE = "end_of_file";
  private static final int MAX_BYTE = 255;

  @Override
  public void register(Registry r) {
    StreamBuiltin.add(r, "nl", 0, (w, stream, unused, alsoUnused) -> put(w, stream, '\n'));
    StreamBuiltin.add(r, "put_char", 1, (w, s, c, unused) -> put(w, s, Args.character(w, c)));
    StreamBuiltin.add(r, "put_code", 1, (w, s, c, unused) -> put(w, s, Args.code(w, c)));
    StreamBuiltin.add(r, "put_byte", 1, CharacterIo::putByte);
    StreamBuiltin.add(r, "tab", 1, CharacterIo::tab);
    StreamBuiltin.add(r, "get_char", 1, (w, s, c, unused) -> character(w, s, c, true));
    StreamBuiltin.add(r, "peek_char", 1, (w, s, c, unused) -> character(w, s, c, false));
    StreamBuiltin.add(r, "get_code", 1, (w, s, c, unused) -> code(w, s, c, true));
    StreamBuiltin.add(r, "peek_code", 1, (w, s, c, unused) -> code(w, s, c, false));
    StreamBuiltin.add(r, "get_byte", 1, (w, s, b, unused) -> octet(w, s, b, true));
    StreamBuiltin.add(r, "peek_byte", 1, (w, s, b, unused) -> octet(w, s, b, false));
    r.add("read_line_to_codes", 2, Effect.ORDERED, (w, a) -> line(w, a[0], a[1]));
  }

  private static boolean put(Context w, long stream, int code) {
    Output out = Streams.output(w, stream);
    out.write(code);
    return out.done();
  }

  private static boolean putByte(Context w, long stream, long cell, long unused) {
    long value = Args.nonvar(w, cell);
    if (!isBetween(value, 0, MAX_BYTE)) {
      throw Errors.type(w, "byte", value);
    }
    Output out = Streams.output(w, stream, true);
    out.putByte((int) Cell.intValue(value));
    out.characterCount++;
    return out.done();
  }

  private static boolean tab(Context w, long stream, long expression, long unused) {
    Output out = Streams.output(w, stream);
    for (long count = Args.integer(w, Arithmetic.eval(w, expression)); count > 0; count--) {
      w.checkpoint();
      out.write(' ');
    }
    return out.done();
  }

  private static boolean character(Context w, long stream, long cell, boolean consume) {
    long expected = w.deref(cell);
    if (!Cell.isVar(expected)
        && Args.characterOrNone(w, expected) < 0
        && expected != w.atom(END_OF_FILE)) {
      throw Errors.type(w, "in_character", expected);
    }
    int code = next(Streams.input(w, stream), consume);
    return w.unify(expected, code == END ? w.atom(END_OF_FILE) : Args.characterAtom(w, code));
  }

  private static boolean code(Context w, long stream, long cell, boolean consume) {
    if (!Cell.isVar(w.deref(cell))) {
      long expected = Args.integer(w, cell);
      if (expected != END && !Chars.isCode(expected)) {
        throw Errors.representation("in_character_code");
      }
    }
    return w.unify(cell, Cell.smallInt(next(Streams.input(w, stream), consume)));
  }

  private static int next(Input in, boolean consume) {
    return consume ? noteEnd(in, in.read()) : in.peek(0);
  }

  private static int noteEnd(Input in, int value) {
    if (value == END) {
      in.passEnd();
    }
    return value;
  }

  private static boolean octet(Context w, long stream, long cell, boolean consume) {
    long expected = w.deref(cell);
    if (!Cell.isVar(expected) && !isBetween(expected, END, MAX_BYTE)) {
      throw Errors.type(w, "in_byte", expected);
    }
    Input in = Streams.input(w, stream, true);
    return w.unify(expected, Cell.smallInt(consume ? noteEnd(in, in.readByte()) : in.peekByte()));
  }

  private static boolean isBetween(long term, int low, int high) {
    return Cell.isSmallInt(term) && Cell.intValue(term) >= low && Cell.intValue(term) <= high;
  }

  private static boolean line(Context w, long stream, long result) {
    Input in = Streams.input(w, stream);
    if (noteEnd(in, in.peek(0)) == END) {
      return w.unify(result, w.atom(END_OF_FILE));
    }
    return w.unify(result, Args.codes(w, in.readLine(w)));
  }
}
