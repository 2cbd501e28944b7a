package dev.andiamo.lib.atom;

import static dev.andiamo.lib.atom.TextKind.ATOM;
import static dev.andiamo.lib.atom.TextKind.STRING;

import dev.andiamo.compiler.read.Syntax;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.atom.Texts.Spelling;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** Strings, and conversions between them and other terms. Each built-in takes any text. */
public final class StringBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("string", 1, Effect.PURE, (w, a) -> Cell.isString(w.deref(a[0])));
    r.add("string_length", 2, Effect.PURE, StringBuiltins::length);
    r.add("$string_code", 3, Effect.PURE, new PartOf("string_code", 3, StringBuiltins::code));
    r.add("get_string_code", 3, Effect.PURE, StringBuiltins::getCode);
    r.add("string_chars", 2, Effect.PURE, (w, a) -> spell(w, a, Spelling.CHARS));
    r.add("string_codes", 2, Effect.PURE, (w, a) -> spell(w, a, Spelling.CODES));
    r.add("atom_string", 2, Effect.PURE, StringBuiltins::atomString);
    r.add("string_to_atom", 2, Effect.PURE, StringBuiltins::stringToAtom);
    r.add("number_string", 2, Effect.PURE, StringBuiltins::numberString);
    r.add("text_to_string", 2, Effect.PURE, StringBuiltins::textToString);
    r.add("string_upper", 2, Effect.PURE, (w, a) -> changeCase(w, a, true));
    r.add("string_lower", 2, Effect.PURE, (w, a) -> changeCase(w, a, false));
    r.add("split_string", 4, Effect.PURE, Splitter::split);
  }

  private static boolean length(Context w, long[] args) {
    int length = Passage.ofText(w, args[0]).length();
    return Cell.isVar(w.deref(args[1]))
        ? w.unify(args[1], Cell.smallInt(length))
        : Args.integer(w, args[1]) == length;
  }

  private static boolean code(Context w, long[] args) {
    long index = Args.natural(w, args[0]);
    Passage text = Passage.ofText(w, args[1]);
    return index > 0
        && index <= text.length()
        && w.unify(args[2], Cell.smallInt(text.codeAt((int) index - 1)));
  }

  private static boolean getCode(Context w, long[] args) {
    long index = Args.integer(w, args[0]);
    int length = Passage.ofText(w, args[1]).length();
    if (index < 1 || index > length) {
      Struct range = new Struct("range", Int.of(1), Int.of(length));
      throw PrologError.formal(new Struct("domain_error", range, w.detach(args[0])));
    }
    return code(w, args);
  }

  private static boolean spell(Context w, long[] args, Spelling spelling) {
    String text = STRING.optional(w, args[0]);
    String spelled = spelling.readLeniently(w, args[1]);
    if (text != null) {
      return spelled != null ? text.equals(spelled) : w.unify(args[1], spelling.list(w, text));
    } else if (spelled == null) {
      throw Errors.instantiation();
    }
    return w.unify(args[0], w.string(spelled));
  }

  private static boolean atomString(Context w, long[] args) {
    long atom = w.deref(args[0]);
    if (Cell.isVar(atom)) {
      return w.unify(atom, ATOM.make(w, Args.text(w, args[1])));
    }
    // An atom is wanted here, so [] is one, and atom_string/2 can be run both ways.
    return STRING.give(w, args[1], Cell.isAtom(atom) ? w.name(atom) : Args.text(w, atom));
  }

  private static boolean stringToAtom(Context w, long[] args) {
    String text = STRING.optional(w, args[0]);
    if (text == null) {
      return atomString(w, new long[] {args[1], args[0]});
    }
    return Cell.isVar(w.deref(args[1]))
        ? w.unify(args[1], ATOM.make(w, text))
        : text.equals(Args.atomicText(w, args[1]));
  }

  private static boolean numberString(Context w, long[] args) {
    String text = STRING.optional(w, args[1]);
    if (text != null) {
      long number = Texts.numberOrNil(w, text, Syntax.SWI);
      return number != Atoms.NIL && w.unify(args[0], number);
    }
    long number = Args.nonvar(w, args[0]);
    if (!Cell.isNumber(number)) {
      throw Errors.type(w, "number", number);
    }
    return w.unify(args[1], w.string(Args.atomicText(w, number)));
  }

  private static boolean textToString(Context w, long[] args) {
    long text = w.deref(args[0]);
    if (Cell.isNumber(text)) {
      throw Errors.type(w, "text", text);
    }
    return Cell.isString(text) && Cell.isVar(w.deref(args[1]))
        ? w.unify(args[1], text)
        : STRING.give(w, args[1], Args.text(w, text));
  }

  private static boolean changeCase(Context w, long[] args, boolean toUpper) {
    return STRING.give(w, args[1], Texts.inCase(w, Args.text(w, args[0]), toUpper));
  }
}
