package dev.andiamo.lib.text;

import dev.andiamo.compiler.read.Operator;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Operators and character conversion (ISO 8.14.3 to 8.14.6). */
public final class SyntaxBuiltins implements Topic {
  private static final int LOWEST_BAR_PRIORITY = 1001;

  /** A cyclic name has no end of them. */
  private static final int MOST_PREFIXES = 8;

  /** Those that current_char_conversion/2 lists even when they convert to themselves. */
  private static final int LISTED_CHARACTERS = 256;

  @Override
  public void register(Registry r) {
    r.add("op", 3, Effect.CHANGES, SyntaxBuiltins::op);
    r.add("$current_op", 4, Effect.READS, new PartOf("current_op", 3, SyntaxBuiltins::currentOps));
    r.add("char_conversion", 2, Effect.CHANGES, SyntaxBuiltins::charConversion);
    r.add(
        "$current_char_conversion",
        3,
        Effect.READS,
        new PartOf("current_char_conversion", 2, SyntaxBuiltins::currentConversions));
  }

  private static boolean op(Context w, long[] args) {
    long priority = Args.integer(w, args[0]);
    if (priority < 0 || priority > Operators.MAX_PRIORITY) {
      throw Errors.domain(w, "operator_priority", args[0]);
    }
    Operator.Type type = Operator.Type.named(Args.atom(w, args[1]));
    if (type == null) {
      throw Errors.domain(w, "operator_specifier", args[1]);
    }
    long subject = unqualified(w, args[2]);
    long[] names = Cell.isAtom(subject) ? new long[] {subject} : Args.list(w, subject);
    Operators shared = table(w, args[2], null);
    for (long name : names) {
      checkDefinable(w, table(w, name, shared), (int) priority, type, unqualified(w, name));
    }
    for (long cell : names) {
      String name = w.name(unqualified(w, cell));
      Operators operators = table(w, cell, shared);
      if (priority > 0 && type.isPostfix() && !isSwi(w)) {
        operators.define(0, Operator.Type.XFX, name); // An extension gives way.
      }
      operators.define((int) priority, type, name);
    }
    return true;
  }

  private static boolean isSwi(Context w) {
    return w.service(Flags.class).isSwi();
  }

  private static boolean isQualified(Context w, long term) {
    return Cell.isCompound(term) && w.functor(term) == Atoms.COLON;
  }

  private static long unqualified(Context w, long cell) {
    long term = w.deref(cell);
    for (int depth = 0; depth < MOST_PREFIXES && isQualified(w, term); depth++) {
      term = w.deref(w.arg(term, 1));
    }
    return term;
  }

  /** That of the module before a name, or else {@code outer}, or else that of the source. */
  private static Operators table(Context w, long name, @Nullable Operators outer) {
    Notation notation = w.service(Notation.class);
    Operators table = outer != null ? outer : notation.operators(notation.sourceModule());
    long term = w.deref(name);
    for (int depth = 0; depth < MOST_PREFIXES && isQualified(w, term); depth++) {
      long module = w.deref(w.arg(term, 0));
      table = Cell.isAtom(module) ? notation.operators(w.name(module)) : table;
      term = w.deref(w.arg(term, 1));
    }
    return table;
  }

  private static void checkDefinable(
      Context w, Operators operators, int priority, Operator.Type type, long atom) {
    String name = Args.atom(w, atom);
    if (name.equals(",")) {
      throw Errors.permission(w, "modify", "operator", atom);
    }
    Operator rival = type.isPrefix() || priority == 0 ? null : operators.afterOperand(name);
    boolean infixAndPostfix =
        rival != null
            && !isSwi(w)
            && !rival.extension()
            && rival.type().isInfix() != type.isInfix();
    boolean badBar =
        name.equals("|") && (!type.isInfix() || (priority > 0 && priority < LOWEST_BAR_PRIORITY));
    if (infixAndPostfix || badBar || ((name.equals("[]") || name.equals("{}")) && !isSwi(w))) {
      throw Errors.permission(w, "create", "operator", atom);
    }
  }

  /** Lists op(Priority, Specifier, Name) for the operators that match the first three arguments. */
  private static boolean currentOps(Context w, long[] args) {
    long priority = w.deref(args[0]);
    long specifier = w.deref(args[1]);
    long name = unqualified(w, args[2]);
    if (!Cell.isVar(priority)
        && !(Cell.isSmallInt(priority)
            && Cell.intValue(priority) >= 0
            && Cell.intValue(priority) <= Operators.MAX_PRIORITY)) {
      throw Errors.domain(w, "operator_priority", priority);
    }
    Operator.Type type = Cell.isAtom(specifier) ? Operator.Type.named(w.name(specifier)) : null;
    if (type == null && !Cell.isVar(specifier)) {
      throw Errors.domain(w, "operator_specifier", specifier);
    }
    String wanted = Cell.isVar(name) ? null : Args.atom(w, name);
    Operators table = table(w, args[2], null);
    if (wanted != null && !table.isOperator(wanted)) {
      return false;
    }
    List<Operator> all = wanted == null ? table.all() : named(table, wanted);
    long[] found = new long[all.size()];
    long op = Cell.functor(w.atom("op"), 3);
    int count = 0;
    for (Operator operator : all) {
      if (type == null || type == operator.type()) {
        long level = Cell.smallInt(operator.priority());
        long atom = wanted == null ? w.atom(operator.name()) : name;
        found[count++] = w.struct(op, level, w.atom(operator.type().specifier()), atom);
      }
    }
    long pattern = w.struct(op, priority, specifier, name);
    return w.unify(args[3], w.struct(Atoms.PAIR, pattern, w.list(found, count, Atoms.NIL)));
  }

  private static List<Operator> named(Operators table, String name) {
    List<Operator> found = new ArrayList<>();
    for (Operator operator :
        Arrays.asList(table.prefix(name), table.infix(name), table.postfix(name))) {
      if (operator != null) {
        found.add(operator);
      }
    }
    return found;
  }

  private static boolean charConversion(Context w, long[] args) {
    int from = Args.characterOrNone(w, Args.nonvar(w, args[0]));
    int to = Args.characterOrNone(w, Args.nonvar(w, args[1]));
    if (from < 0 || to < 0) {
      throw Errors.representation("character");
    } else if (from == to) {
      Streams.of(w).conversion().remove(from);
    } else {
      Streams.of(w).conversion().put(from, to);
    }
    return true;
  }

  /** Lists From-To for the conversions that may match the first two arguments. */
  private static boolean currentConversions(Context w, long[] args) {
    int from = Cell.isVar(w.deref(args[0])) ? -1 : Args.character(w, args[0]);
    int to = Cell.isVar(w.deref(args[1])) ? -1 : Args.character(w, args[1]);
    Map<Integer, Integer> table = Streams.of(w).conversion();
    long list = Atoms.NIL;
    if (from >= 0) {
      return w.unify(args[2], withConversion(w, table, from, list));
    }
    if (to >= LISTED_CHARACTERS && !table.containsKey(to)) {
      list = withConversion(w, table, to, list);
    }
    for (int c : table.keySet()) {
      list = c < LISTED_CHARACTERS ? list : withConversion(w, table, c, list);
    }
    for (int c = LISTED_CHARACTERS - 1; c >= 0; c--) {
      list = withConversion(w, table, c, list);
    }
    return w.unify(args[2], list);
  }

  private static long withConversion(Context w, Map<Integer, Integer> table, int from, long list) {
    long to = w.atom(Character.toString(table.getOrDefault(from, from)));
    return w.cons(w.struct(Atoms.PAIR, w.atom(Character.toString(from)), to), list);
  }
}
