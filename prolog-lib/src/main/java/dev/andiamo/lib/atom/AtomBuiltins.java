package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.atom.Texts.Spelling;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/** Conversions between atoms, numbers, characters and codes. */
public final class AtomBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("atom_length", 2, Effect.PURE, AtomBuiltins::atomLength);
    r.add("char_code", 2, Effect.PURE, AtomBuiltins::charCode);
    r.add("atom_chars", 2, Effect.PURE, (w, args) -> spellAtom(w, args, Spelling.CHARS));
    r.add("atom_codes", 2, Effect.PURE, (w, args) -> spellAtom(w, args, Spelling.CODES));
    r.add("number_chars", 2, Effect.PURE, (w, args) -> spellNumber(w, args, Spelling.CHARS));
    r.add("number_codes", 2, Effect.PURE, (w, args) -> spellNumber(w, args, Spelling.CODES));
    r.add("atom_number", 2, Effect.PURE, AtomBuiltins::atomNumber);
    r.add("name", 2, Effect.PURE, AtomBuiltins::name);
    r.add("upcase_atom", 2, Effect.PURE, (w, args) -> changeCase(w, args, true));
    r.add("downcase_atom", 2, Effect.PURE, (w, args) -> changeCase(w, args, false));
  }

  private static boolean atomLength(Context w, long[] args) {
    boolean isSwi = w.dialect() == Dialect.SWI;
    int length = (isSwi ? Passage.of(w, args[0]) : TextKind.ATOM.passage(w, args[0])).length();
    if (isSwi && !Cell.isVar(w.deref(args[1]))) {
      return Args.integer(w, args[1]) == length;
    }
    Args.optionalNatural(w, args[1]);
    return w.unify(args[1], Cell.smallInt(length));
  }

  private static boolean charCode(Context w, long[] args) {
    if (Cell.isVar(w.deref(args[0]))) {
      return w.unify(args[0], Args.characterAtom(w, Args.code(w, args[1])));
    }
    int code = Args.character(w, args[0]);
    return Cell.isVar(w.deref(args[1]))
        ? w.unify(args[1], Cell.smallInt(code))
        : code == Args.code(w, args[1]);
  }

  private static boolean spellAtom(Context w, long[] args, Spelling spelling) {
    String name = TextKind.ATOM.optional(w, args[0]);
    String spelled = spelling.read(w, args[1]);
    if (name != null) {
      return spelled != null ? name.equals(spelled) : w.unify(args[1], spelling.list(w, name));
    }
    if (spelled == null) {
      throw Errors.instantiation();
    }
    return w.unify(args[0], w.atom(spelled));
  }

  private static boolean spellNumber(Context w, long[] args, Spelling spelling) {
    long number = w.deref(args[0]);
    if (!Cell.isVar(number) && !Cell.isNumber(number)) {
      throw Errors.type(w, "number", number);
    }
    String spelled = spelling.read(w, args[1]);
    if (spelled == null) {
      return w.unify(args[1], spelling.list(w, Args.atomicText(w, number)));
    }
    return w.unify(number, Texts.number(w, spelled));
  }

  private static boolean atomNumber(Context w, long[] args) {
    long text = w.deref(args[0]);
    if (!Cell.isVar(text)) {
      String name = Cell.isString(text) ? w.text(text) : Args.atom(w, text);
      long parsed = Texts.numberOrNil(w, name, Texts.syntax(w));
      return Cell.isNumber(parsed) && w.unify(args[1], parsed);
    }
    long number = Args.nonvar(w, args[1]);
    if (!Cell.isNumber(number)) {
      throw Errors.type(w, "number", number);
    }
    return w.unify(args[0], w.atom(Args.atomicText(w, number)));
  }

  private static boolean name(Context w, long[] args) {
    if (!Cell.isVar(w.deref(args[0]))) {
      String name = Args.atomicText(w, args[0]);
      return Cell.isString(w.deref(args[1]))
          ? TextKind.STRING.give(w, args[1], name)
          : w.unify(args[1], Args.codes(w, name));
    }
    String text = Spelling.CODES.read(w, args[1]);
    if (text == null) {
      throw Errors.instantiation();
    }
    long number = Texts.numberOrNil(w, text, Texts.syntax(w));
    return w.unify(args[0], Cell.isNumber(number) ? number : w.atom(text));
  }

  private static boolean changeCase(Context w, long[] args, boolean toUpper) {
    String changed = Texts.inCase(w, Args.atomicText(w, args[0]), toUpper);
    long result = w.deref(args[1]);
    return Cell.isString(result) || (Cell.isNumber(result) && w.dialect() == Dialect.SWI)
        ? TextKind.ATOM.give(w, result, changed)
        : w.unify(result, w.atom(changed));
  }
}
