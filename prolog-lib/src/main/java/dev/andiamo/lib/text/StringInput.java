package dev.andiamo.lib.text;

import static dev.andiamo.compiler.read.CharSource.END;

import dev.andiamo.compiler.read.DoubleQuotes;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.CharacterSet;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Input;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.stacksets.Cell;

/** Reads strings from text streams. A read that is stopped consumes nothing. */
public final class StringInput implements Topic {
  private static final CharacterSet NONE = new CharacterSet("");
  private static final CharacterSet NEWLINE = new CharacterSet("\n");
  private static final CharacterSet RETURN = new CharacterSet("\r");

  @Override
  public void register(Registry r) {
    r.add("read_line_to_string", 2, Effect.ORDERED, StringInput::line);
    r.add("read_string", 3, Effect.ORDERED, StringInput::counted);
    r.add("read_string", 5, Effect.ORDERED, StringInput::separated);
    r.add("peek_string", 3, Effect.ORDERED, StringInput::peek);
  }

  private static boolean line(Context w, long[] args) {
    Input in = Streams.input(w, args[0]);
    if (in.peek(0) == END) {
      in.passEnd();
      return w.unify(args[1], w.atom("end_of_file"));
    }
    String line = stripped(w, in.readUntil(w, NONE, NEWLINE, Long.MAX_VALUE), RETURN);
    in.read();
    return unifyStringOrAtom(w, args[1], line);
  }

  /**
   * For read_line_to_string/2 and the sink string(S). They are older than strings, and go on giving
   * an atom to a program of the iso dialect that has not set the flag double_quotes to string.
   */
  static boolean unifyStringOrAtom(Context w, long cell, String text) {
    boolean wantsString =
        w.dialect() == Dialect.SWI
            || w.service(Flags.class).doubleQuotes() == DoubleQuotes.STRING
            || Cell.isString(w.deref(cell));
    return w.unify(cell, wantsString ? w.string(text) : w.atom(text));
  }

  private static boolean counted(Context w, long[] args) {
    long count = Args.optionalNatural(w, args[1]);
    Input in = Streams.input(w, args[0]);
    long string = w.string(in.readUntil(w, NONE, NONE, count < 0 ? Long.MAX_VALUE : count));
    return w.unify(args[2], string)
        && (count >= 0 || w.unify(args[1], Cell.smallInt(w.length(string))));
  }

  private static boolean separated(Context w, long[] args) {
    CharacterSet separators = CharacterSet.of(w, args[1]);
    CharacterSet padding = CharacterSet.of(w, args[2]);
    Input in = Streams.input(w, args[0]);
    String text = stripped(w, in.readUntil(w, padding, separators, Long.MAX_VALUE), padding);
    return w.unify(args[3], Cell.smallInt(in.read())) && w.unify(args[4], w.string(text));
  }

  private static boolean peek(Context w, long[] args) {
    long count = Args.natural(w, args[1]);
    return w.unify(args[2], w.string(Streams.input(w, args[0]).peekText(w, count)));
  }

  private static String stripped(Context w, String text, CharacterSet padding) {
    int start = padding.skip(w, text, 0, text.length());
    return text.substring(start, padding.skipBack(w, text, start, text.length()));
  }
}
