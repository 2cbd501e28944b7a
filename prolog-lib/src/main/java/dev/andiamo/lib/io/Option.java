package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An element {@code Name(Value)} of an option list. A bad value is a domain error of the whole. */
public final class Option {
  private final Context w;
  private final long term;
  private final String domain;

  Option(Context w, long cell, String domain) {
    this.w = w;
    this.term = Args.nonvar(w, cell);
    this.domain = domain;
    if (!Cell.isCompound(term) || Cell.arity(w.functor(term)) != 1) {
      throw invalid();
    }
  }

  public static List<Option> list(Context w, long list, String domain) {
    long[] items = Args.list(w, list);
    for (long item : items) {
      Args.nonvar(w, item);
    }
    List<Option> options = new ArrayList<>(items.length);
    for (long item : items) {
      options.add(new Option(w, item, domain));
    }
    return options;
  }

  public String name() {
    return w.name(w.functor(term));
  }

  public long value() {
    return w.deref(w.arg(term, 0));
  }

  public PrologError invalid() {
    return Errors.domain(w, domain, term);
  }

  public String atom() {
    if (!Cell.isAtom(Args.nonvar(w, value()))) {
      throw invalid();
    }
    return w.name(value());
  }

  /** The index of the value among {@code choices}. */
  public int oneOf(String... choices) {
    int index = List.of(choices).indexOf(atom());
    if (index < 0) {
      throw invalid();
    }
    return index;
  }

  /** The constant whose name, in small letters, is the value. */
  public <T extends Enum<T>> T constant(T[] choices) {
    for (T choice : choices) {
      if (spelling(choice).equals(atom())) {
        return choice;
      }
    }
    throw invalid();
  }

  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public boolean bool() {
    return oneOf("false", "true") == 1;
  }

  public int natural(int max) {
    long value = Args.nonvar(w, value());
    if (!Cell.isSmallInt(value) || Cell.intValue(value) < 0 || Cell.intValue(value) > max) {
      throw invalid();
    }
    return (int) Cell.intValue(value);
  }
}
