package dev.andiamo.lib.text;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.write.Cycles;
import dev.andiamo.lib.write.DetachedView;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.lib.write.WriteOptions;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * An answer as the top level shows it: {@code Name = Value}, one a line, and then its constraints.
 * Only as much of a value as will be seen is copied off the heap. A variable, and a term that
 * contains itself, go by a name from the query where they have one.
 */
public final class Bindings {
  private static final int RIGHT_OF_EQUALS = 699;
  private static final int ARGUMENT = 999;
  private static final int LETTERS = 26;
  private static final int BYTES_A_SUBTERM = 128;
  private static final Atom CUT_OFF = new Atom("...");

  /** A place in the copy that is to hold a cell. */
  private record Slot(Term[] terms, int index, long cell, int depth) {}

  private record Line(String name, Term[] value) {}

  private final Context w;
  private final int maxDepth;
  private final Map<String, Long> values = new LinkedHashMap<>();
  private final List<Line> lines = new ArrayList<>();

  /** For variables and the terms that close cycles. */
  private final Map<Long, String> names = new HashMap<>();

  /** Where each variable that has no name occurs. */
  private final Map<Long, List<Slot>> nameless = new LinkedHashMap<>();

  private final Set<Long> cycles = new HashSet<>();
  private final Deque<Long> cyclesToShow = new ArrayDeque<>();
  private int cycleCount;
  private long copied;

  private Bindings(Context w, int maxDepth) {
    this.w = w;
    this.maxDepth = maxDepth;
  }

  /**
   * Takes a list of {@code Name = Value}, and one of goals. Gives nothing if there is nothing to
   * show.
   */
  public static String show(Context w, long equations, long goals, int maxDepth) {
    return new Bindings(w, maxDepth).show(w.deref(equations), goals);
  }

  private String show(long equations, long goals) {
    long whole = w.cons(equations, goals);
    if (Cycles.treeSize(w, whole) < 0) {
      cycles.addAll(Cycles.labels(w, whole).keySet());
    }
    for (long equation : Args.list(w, equations)) {
      values.put(Args.atom(w, w.arg(equation, 0)), identity(w.arg(equation, 1)));
    }
    values.forEach(this::offerName);
    values.forEach(this::addBinding);
    List<Term[]> constraints = new ArrayList<>();
    for (long goal : Args.list(w, goals)) {
      constraints.add(copy(identity(goal)));
    }
    while (!cyclesToShow.isEmpty()) {
      long cycle = cyclesToShow.remove();
      lines.add(new Line(names.getOrDefault(cycle, "_"), copy(cycle)));
    }
    nameTheRest();
    WriteOptions options = new WriteOptions().quoted(true).numberVars(true).namedVars(true);
    options.dialect(w.dialect()).spacing(true).priority(RIGHT_OF_EQUALS).maxDepth(maxDepth);
    Operators operators = w.service(Operators.class);
    StringJoiner text = new StringJoiner(",\n");
    for (Line line : lines) {
      text.add(line.name + " = " + TermWriter.text(line.value[0], operators, options));
    }
    options.priority(ARGUMENT);
    for (Term[] goal : constraints) {
      text.add(TermWriter.text(goal[0], operators, options));
    }
    return text.toString();
  }

  /** One cell for each variable, whichever way it is reached. */
  private long identity(long cell) {
    long term = w.deref(cell);
    return Cell.isVar(term) ? Cell.ref(Cell.address(term)) : term;
  }

  private static boolean isHidden(String name) {
    return name.startsWith("_");
  }

  /** Of the names for one variable the last wins, so that X = Y is answered as it was asked. */
  private void offerName(String name, long value) {
    if (Cell.isVar(value) && (!isHidden(name) || !names.containsKey(value))) {
      names.put(value, name);
    } else if (cycles.contains(value) && !isHidden(name)) {
      names.putIfAbsent(value, name);
    }
  }

  private void addBinding(String name, long value) {
    boolean isOwnName = name.equals(names.get(value));
    if (isHidden(name) || (Cell.isVar(value) && isOwnName)) {
      return;
    }
    boolean isAlias = names.containsKey(value) && !isOwnName;
    lines.add(new Line(name, isAlias ? new Term[] {named(value)} : copy(value)));
  }

  private Term[] copy(long value) {
    if (maxDepth == 0) {
      w.ledger().require(Account.TEXT, Cycles.treeSize(w, value) * BYTES_A_SUBTERM);
    }
    long start = copied;
    Term[] root = new Term[1];
    Deque<Slot> pending = new ArrayDeque<>();
    pending.push(new Slot(root, 0, value, 1));
    while (!pending.isEmpty()) {
      w.checkpoint();
      Slot slot = pending.pop();
      long cell = slot.cell;
      if (++copied % DetachedView.MAX_ABRIDGED == 0) {
        w.ledger().require(Account.TEXT, copied * BYTES_A_SUBTERM);
      }
      if (maxDepth > 0
          && (slot.depth > maxDepth + (Cell.isAtom(cell) ? 1 : 0)
              || copied - start > DetachedView.MAX_ABRIDGED)) {
        slot.terms[slot.index] = CUT_OFF;
      } else if (Cell.isVar(cell) && !names.containsKey(cell)) {
        nameless.computeIfAbsent(cell, unused -> new ArrayList<>(1)).add(slot);
      } else if (Cell.isVar(cell) || (slot.depth > 1 && cycles.contains(cell))) {
        slot.terms[slot.index] = named(cell);
      } else if (Cell.isCompound(cell)) {
        long functor = w.functor(cell);
        Term[] arguments = new Term[Cell.arity(functor)];
        slot.terms[slot.index] = new Struct(w.name(functor), arguments);
        for (int i = arguments.length - 1; i >= 0; i--) {
          pending.push(new Slot(arguments, i, identity(w.arg(cell, i)), slot.depth + 1));
        }
      } else if (Cell.tag(cell) == Cell.BIG
          && w.big(cell).bitLength() > DetachedView.MAX_ABRIDGED) {
        // It is written as a name, since here finding its digits can be interrupted.
        slot.terms[slot.index] = new Var(Arithmetic.text(w, cell, 10));
      } else {
        slot.terms[slot.index] = w.detach(cell);
      }
    }
    return root;
  }

  private Var named(long cell) {
    String name = names.get(cell);
    if (name == null) {
      do {
        name = "_S" + ++cycleCount;
      } while (values.containsKey(name));
      names.put(cell, name);
      cyclesToShow.add(cell);
    }
    return new Var(name);
  }

  /** A variable that shows once is {@code _}; the others are {@code _A}, {@code _B} and so on. */
  private void nameTheRest() {
    int count = 0;
    for (List<Slot> slots : nameless.values()) {
      String name = "_";
      while (slots.size() > 1 && (name.equals("_") || isTaken(name))) {
        name = "_" + (char) ('A' + count % LETTERS) + (count < LETTERS ? "" : count / LETTERS);
        count++;
      }
      Var variable = new Var(name);
      for (Slot slot : slots) {
        slot.terms[slot.index] = variable;
      }
    }
  }

  private boolean isTaken(String name) {
    return values.containsKey(name) || (cycleCount > 0 && name.startsWith("_S"));
  }
}
