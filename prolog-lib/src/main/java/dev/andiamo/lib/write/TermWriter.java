package dev.andiamo.lib.write;

import static dev.andiamo.compiler.read.Operators.ARGUMENT_PRIORITY;
import static dev.andiamo.compiler.read.Operators.MAX_PRIORITY;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.read.Operator;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.TermKind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Terms to text (ISO 7.10.5). What it writes with {@code quoted} reads back as the same term under
 * the same operators. It recurses near the root. Further down, what remains to be written is on a
 * stack of its own, so depth costs no Java stack. A cyclic term is written {@code @(Template,
 * Substitutions)}.
 */
public final class TermWriter {
  private static final BigInteger LETTERS = BigInteger.valueOf(26);
  private static final int RIGHT_OF_EQUALS = 699;

  private static final int MAX_RECURSION = 32;
  private static final long MAX_SUBTERMS = 1L << 32;

  /** A variable with a longer number than this keeps the form {@code '$VAR'(N)}. */
  private static final int MAX_VARIABLE_DIGITS = 1000;

  private enum Role {
    /** A whole term, an argument or an element: an operator needs no brackets to be an atom. */
    FREE,
    OPERAND,
    /** Left of a yfx or yf operator, which an fy or xfy one of its priority would swallow. */
    CHAINED_OPERAND,
    /** What follows an element of a list. */
    TAIL,
    TOKEN,
    INFIX,
    PUNCTUATION
  }

  private record Step(Role role, long term, int maxPriority, int depth, String token) {}

  private final TermView view;
  private final Operators operators;
  private final WriteOptions options;
  private final Tokens out;
  private final Map<Long, String> cycleLabels;
  private int recursion;

  /** Past the limit of recursion, the steps still to take, with the next one last. */
  private @Nullable List<Step> pending;

  private TermWriter(
      TermView view,
      Operators operators,
      WriteOptions options,
      TextSink sink,
      Map<Long, String> cycleLabels) {
    this.view = view;
    this.operators = operators;
    this.options = options;
    this.out = new Tokens(sink, options.swi);
    this.cycleLabels = cycleLabels;
  }

  /** Writes a term on the heap, under the machine's operators. */
  public static void write(Context w, long cell, WriteOptions options, TextSink sink) {
    long term = w.deref(cell);
    options.dialect(w.dialect());
    if (options.swi && options.canonical) {
      options.variableNames = VariableNames.canonical(w, term);
    }
    long size = options.maxDepth > 0 ? 0 : writableSize(w, term);
    if (size > 0 && sink instanceof TextBuffer text) {
      // Only '' is written as nothing, and then something stands next to it.
      text.requireRoom(size / 3);
    }
    Map<Long, String> labels = size < 0 ? Cycles.labels(w, term) : Map.of();
    TermView view = new HeapView(w, options.variableNames);
    new TermWriter(view, w.service(Operators.class), options, sink, labels).write(term);
  }

  /** As {@link Cycles#treeSize}, but a term that only sharing lets exist is an error. */
  public static long writableSize(Context w, long term) {
    long size = Cycles.treeSize(w, term);
    if (size > MAX_SUBTERMS) {
      throw Errors.resource("text");
    }
    return size;
  }

  public static String text(Context w, long cell, WriteOptions options) {
    TextBuffer text = new TextBuffer(w);
    write(w, cell, options, text);
    return text.toString();
  }

  public static String text(Term term, Operators operators, WriteOptions options) {
    TextBuffer text = new TextBuffer();
    TermView view = new DetachedView(term, options.namedVars, options.maxDepth > 0);
    new TermWriter(view, operators, options, text, Map.of()).write(DetachedView.ROOT);
    return text.toString();
  }

  /** As writeq/1 writes {@code term}, cut off at {@code maxDepth} unless that is 0. */
  public static String quoted(Term term, Operators operators, int maxDepth) {
    return text(
        term, operators, new WriteOptions().quoted(true).numberVars(true).maxDepth(maxDepth));
  }

  /** As writeq/1 writes the atom. */
  public static String quotedAtom(String name) {
    return Quoting.atom(name, false);
  }

  private void write(long term) {
    try {
      if (cycleLabels.isEmpty()) {
        Role role = options.priority < ARGUMENT_PRIORITY ? Role.OPERAND : Role.FREE;
        term(term, role, options.priority, 1);
      } else {
        writeCyclic(term);
      }
    } catch (PrologError interrupt) {
      out.salvage();
      throw interrupt;
    }
    if (options.fullStop) {
      out.write(options.newline ? ".\n" : ". ");
    } else if (options.newline) {
      out.write("\n");
    }
    out.flush();
  }

  private void writeCyclic(long term) {
    out.write("@(");
    term(term, Role.FREE, ARGUMENT_PRIORITY, 1);
    String opening = "[";
    for (Map.Entry<Long, String> cycle : cycleLabels.entrySet()) {
      thenComma();
      out.write(opening + cycle.getValue() + "=");
      compound(cycle.getKey(), Role.OPERAND, RIGHT_OF_EQUALS, 1);
      opening = "";
    }
    out.write("])");
  }

  // Whatever follows a subterm goes through one of these, which do it now or put it off.

  private void then(long term, Role role, int maxPriority, int depth) {
    if (pending != null) {
      pending.add(new Step(role, term, maxPriority, depth, ""));
    } else if (recursion < MAX_RECURSION) {
      recursion++;
      term(term, role, maxPriority, depth);
      recursion--;
    } else {
      withoutRecursion(new Step(role, term, maxPriority, depth, ""));
    }
  }

  private void then(String token) {
    if (pending != null) {
      pending.add(new Step(Role.TOKEN, 0, 0, 0, token));
    } else {
      out.write(token);
    }
  }

  private void then(char punctuation) {
    if (pending != null) {
      pending.add(new Step(Role.PUNCTUATION, punctuation, 0, 0, ""));
    } else {
      out.punctuate(punctuation);
    }
  }

  private void thenInfix(String token) {
    if (pending != null) {
      pending.add(new Step(Role.INFIX, 0, 0, 0, token));
    } else {
      out.writeInfix(token);
    }
  }

  private void thenComma() {
    then(',');
    if (options.spacing) {
      then(' ');
    }
  }

  private void withoutRecursion(Step first) {
    List<Step> steps = new ArrayList<>();
    steps.add(first);
    pending = steps;
    while (!steps.isEmpty()) {
      Step step = steps.remove(steps.size() - 1);
      int older = steps.size();
      switch (step.role) {
        case TOKEN -> out.write(step.token);
        case INFIX -> out.writeInfix(step.token);
        case PUNCTUATION -> out.punctuate((char) step.term);
        case TAIL -> tail(step.term, step.depth);
        default -> term(step.term, step.role, step.maxPriority, step.depth);
      }
      Collections.reverse(steps.subList(older, steps.size()));
    }
    pending = null;
  }

  private void term(long term, Role role, int maxPriority, int depth) {
    view.checkpoint();
    if (tooDeep(depth)) {
      out.write("...");
      return;
    }
    String token =
        switch (view.kind(term)) {
          case VARIABLE, INTEGER, FLOAT -> view.text(term);
          case STRING ->
              options.quoted ? Quoting.string(view.text(term), options.swi) : view.text(term);
          case ATOM -> {
            atom(view.text(term), role);
            yield "";
          }
          case COMPOUND -> standIn(term);
        };
    if (token != null) {
      out.write(token);
    } else {
      compound(term, role, maxPriority, depth);
    }
  }

  private boolean tooDeep(int depth) {
    return options.maxDepth > 0 && (depth > options.maxDepth || view.hasShownEnough());
  }

  private void atom(String name, Role role) {
    // A word that is an operator only by extension, such as table, reads back without brackets.
    if (role != Role.FREE
        && operators.isOperator(name)
        && (options.swi
            || operators.needsBrackets(name)
            || !Chars.startsName(name.codePointAt(0)))) {
      out.open();
      out.write(spelling(name));
      out.punctuate(')');
    } else {
      out.write(spelling(name));
    }
  }

  private String spelling(String name) {
    return options.quoted ? Quoting.atom(name, options.swi) : name;
  }

  /** The text that takes the place of a compound term, if any does. */
  private @Nullable String standIn(long compound) {
    if (!cycleLabels.isEmpty() && cycleLabels.containsKey(compound)) {
      return cycleLabels.get(compound);
    } else if (view.arity(compound) != 1) {
      return null;
    }
    String name = view.text(compound);
    if (options.portrayed && name.equals("$portrayed")) {
      return view.text(view.argument(compound, 0));
    } else if (options.numberVars && name.equals("$VAR")) {
      long number = view.argument(compound, 0);
      if (options.swi && view.kind(number) == TermKind.ATOM) {
        return VariableNames.isValid(view.text(number)) ? view.text(number) : null;
      } else if (options.swi && view.kind(number) == TermKind.INTEGER && !isUnsigned(number)) {
        return "S_" + view.text(number).substring(1);
      } else if (view.kind(number) == TermKind.INTEGER
          && isUnsigned(number)
          && view.text(number).length() <= MAX_VARIABLE_DIGITS) {
        String digits = view.text(number);
        if (digits.length() < 10) {
          int small = Integer.parseInt(digits);
          String letter = String.valueOf((char) ('A' + small % 26));
          return small < 26 ? letter : letter + small / 26;
        }
        BigInteger[] parts = new BigInteger(digits).divideAndRemainder(LETTERS);
        char letter = (char) ('A' + parts[1].intValue());
        return letter + (parts[0].signum() == 0 ? "" : parts[0].toString());
      }
    }
    return null;
  }

  private boolean isUnsigned(long number) {
    return view.text(number).charAt(0) != '-';
  }

  private void compound(long term, Role role, int maxPriority, int depth) {
    if ((!options.ignoreOps || options.swi) && view.isList(term)) {
      out.punctuate('[');
      then(view.argument(term, 0), Role.FREE, ARGUMENT_PRIORITY, depth + 1);
      thenTail(view.argument(term, 1), depth + 1);
      return;
    }
    String name = view.text(term);
    int arity = view.arity(term);
    Operator operator = notation(name, arity);
    if (operator != null) {
      boolean isBracketed = needsBrackets(operator, role, maxPriority);
      if (isBracketed) {
        out.open();
      }
      operation(term, operator, depth + 1);
      if (isBracketed) {
        then(')');
      }
    } else if (!(options.swi ? options.canonical : options.ignoreOps)
        && arity == 1
        && name.equals("{}")) {
      out.write("{");
      then(view.argument(term, 0), Role.FREE, MAX_PRIORITY, depth + 1);
      then('}');
    } else {
      out.writeFunctor(spelling(name));
      for (int i = 0; i < arity; i++) {
        if (i > 0) {
          thenComma();
        }
        then(view.argument(term, i), Role.FREE, ARGUMENT_PRIORITY, depth + 1);
      }
      then(')');
    }
  }

  /** The operator to write a compound term with. ISO programs expect {@code table(x)} as it is. */
  private @Nullable Operator notation(String name, int arity) {
    if (options.ignoreOps || arity > 2) {
      return null;
    } else if (arity == 2) {
      return name.equals(".") ? null : operators.infix(name);
    }
    Operator postfix = operators.postfix(name);
    Operator operator = postfix != null ? postfix : operators.prefix(name);
    return operator == null || (operator.extension() && !options.swi) ? null : operator;
  }

  private static boolean needsBrackets(Operator operator, Role role, int maxPriority) {
    return operator.priority() > maxPriority
        || (role == Role.CHAINED_OPERAND
            && operator.priority() == maxPriority
            && operator.type().groupsRight());
  }

  private static Role leftRole(Operator operator) {
    return operator.leftPriority() == operator.priority() ? Role.CHAINED_OPERAND : Role.OPERAND;
  }

  private void operation(long term, Operator operator, int depth) {
    String name = operator.name();
    String token = name.equals("|") ? name : spelling(name);
    long first = view.argument(term, 0);
    if (operator.type().isPrefix()) {
      out.writePrefixOperator(token);
      boolean isBracketed =
          name.equals("-") && startsWithDigit(first, operator.rightPriority(), depth);
      if (isBracketed && options.swi) {
        out.punctuate(' ');
        isBracketed = false;
      } else if (isBracketed) {
        out.open();
      }
      then(first, Role.OPERAND, operator.rightPriority(), depth);
      if (isBracketed) {
        then(')');
      }
      return;
    }
    then(first, leftRole(operator), operator.leftPriority(), depth);
    if (operator.type().isPostfix()) {
      then(token);
      return;
    }
    if (name.equals(",")) {
      thenComma();
    } else if (options.swi) {
      thenInfix(token);
      if (options.spacing && name.equals("|")) {
        then(' ');
      }
    } else if (!token.isEmpty() && Chars.isAlphanumeric(token.codePointAt(0))) {
      then(' ');
      then(token);
      then(' ');
    } else {
      then(token);
    }
    then(view.argument(term, 1), Role.OPERAND, operator.rightPriority(), depth);
  }

  /** Whether a minus sign before this operand would be read as part of a number. */
  private boolean startsWithDigit(long operand, int operandPriority, int operandDepth) {
    long term = operand;
    Role role = Role.OPERAND;
    int maxPriority = operandPriority;
    for (int depth = operandDepth; !tooDeep(depth); depth++) {
      view.checkpoint();
      TermKind kind = view.kind(term);
      if (kind != TermKind.COMPOUND) {
        return (kind == TermKind.INTEGER || kind == TermKind.FLOAT) && isUnsigned(term);
      }
      Operator operator =
          standIn(term) != null ? null : notation(view.text(term), view.arity(term));
      if (operator == null
          || operator.type().isPrefix()
          || needsBrackets(operator, role, maxPriority)) {
        return false;
      }
      term = view.argument(term, 0);
      role = leftRole(operator);
      maxPriority = operator.leftPriority();
    }
    return false;
  }

  private void thenTail(long rest, int depth) {
    if (pending != null) {
      pending.add(new Step(Role.TAIL, rest, 0, depth, ""));
    } else {
      tail(rest, depth);
    }
  }

  private void tail(long first, int firstDepth) {
    long rest = first;
    int depth = firstDepth;
    while (view.isList(rest) && standIn(rest) == null) {
      if (tooDeep(++depth)) {
        then("|...]");
        return;
      }
      thenComma();
      then(view.argument(rest, 0), Role.FREE, ARGUMENT_PRIORITY, depth);
      rest = view.argument(rest, 1);
      if (pending != null) {
        thenTail(rest, depth);
        return;
      }
    }
    if (view.kind(rest) != TermKind.ATOM || !view.text(rest).equals("[]")) {
      then('|');
      then(rest, Role.FREE, ARGUMENT_PRIORITY, depth);
    }
    then(']');
  }
}
