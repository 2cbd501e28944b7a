package dev.andiamo.lib.text;

import static dev.andiamo.compiler.read.Operators.ARGUMENT_PRIORITY;
import static dev.andiamo.compiler.read.Operators.MAX_PRIORITY;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.read.Operator;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Worker;
import dev.andiamo.lib.text.TermView.Kind;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Terms to text (ISO 7.10.5). What it writes with {@code quoted} reads back as the same term under
 * the same operators. What remains to be written is on a stack of its own, so depth costs no Java
 * stack. A cyclic term is written {@code @(Template, Substitutions)}.
 */
public final class TermWriter {
  private static final BigInteger LETTERS = BigInteger.valueOf(26);
  private static final int RIGHT_OF_EQUALS = 699;

  private enum Role {
    /** A whole term, an argument or an element: an operator needs no brackets to be an atom. */
    FREE,
    OPERAND,
    /** Left of a yfx or yf operator, which an fy or xfy one of its priority would swallow. */
    CHAINED_OPERAND,
    /** What follows an element of a list. */
    TAIL,
    TOKEN,
    /** An infix operator that is a word. */
    SPACED_TOKEN
  }

  private record Step(Role role, long term, int maxPriority, int depth, String token) {}

  private static final Step CLOSE = new Step(Role.TOKEN, 0, 0, 0, ")");

  private final TermView view;
  private final Operators operators;
  private final WriteOptions options;
  private final Tokens out;
  private final Map<Long, String> cycleLabels;
  private final Step comma;
  private final Deque<Step> pending = new ArrayDeque<>();

  private TermWriter(
      TermView view,
      Operators operators,
      WriteOptions options,
      TextSink sink,
      Map<Long, String> cycleLabels) {
    this.view = view;
    this.operators = operators;
    this.options = options;
    this.out = new Tokens(sink);
    this.cycleLabels = cycleLabels;
    this.comma = new Step(Role.TOKEN, 0, 0, 0, options.spacing ? ", " : ",");
  }

  /** Writes a term on the heap, under the machine's operators. */
  public static void write(Worker w, long cell, WriteOptions options, TextSink sink) {
    long term = w.deref(cell);
    Map<Long, String> labels = options.maxDepth > 0 ? Map.of() : Cycles.labels(w, term);
    TermView view = new HeapView(w, options.variableNames);
    new TermWriter(view, w.machine().service(Operators.class), options, sink, labels).write(term);
  }

  public static String text(Worker w, long cell, WriteOptions options) {
    TextBuffer text = new TextBuffer(w);
    write(w, cell, options, text);
    return text.toString();
  }

  public static String text(Term term, Operators operators, WriteOptions options) {
    TextBuffer text = new TextBuffer();
    TermView view = new DetachedView(term, options.namedVars);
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
    return Quoting.atom(name);
  }

  private void write(long term) {
    if (cycleLabels.isEmpty()) {
      term(
          term,
          options.priority < ARGUMENT_PRIORITY ? Role.OPERAND : Role.FREE,
          options.priority,
          1);
      finishPending();
    } else {
      writeCyclic(term);
    }
    if (options.fullStop) {
      out.write(options.newline ? ".\n" : ". ");
    } else if (options.newline) {
      out.write("\n");
    }
  }

  private void writeCyclic(long term) {
    out.write("@(");
    term(term, Role.FREE, ARGUMENT_PRIORITY, 1);
    finishPending();
    String separator = comma.token + "[";
    for (Map.Entry<Long, String> cycle : cycleLabels.entrySet()) {
      out.write(separator + cycle.getValue() + "=");
      compound(cycle.getKey(), Role.OPERAND, RIGHT_OF_EQUALS, 1);
      finishPending();
      separator = comma.token;
    }
    out.write("])");
  }

  private void finishPending() {
    for (Step step = pending.poll(); step != null; step = pending.poll()) {
      view.checkpoint();
      switch (step.role) {
        case TOKEN -> out.write(step.token);
        case SPACED_TOKEN -> out.write(" " + step.token + " ");
        case TAIL -> tail(step.term, step.depth);
        default -> term(step.term, step.role, step.maxPriority, step.depth);
      }
    }
  }

  private void later(long term, Role role, int maxPriority, int depth) {
    pending.push(new Step(role, term, maxPriority, depth, ""));
  }

  private void later(Role role, String token) {
    pending.push(new Step(role, 0, 0, 0, token));
  }

  private void term(long term, Role role, int maxPriority, int depth) {
    if (tooDeep(depth)) {
      out.write("...");
      return;
    }
    Kind kind = view.kind(term);
    if (kind == Kind.ATOM) {
      atom(view.text(term), role);
    } else if (kind != Kind.COMPOUND) {
      out.write(view.text(term));
    } else {
      String standIn = standIn(term);
      if (standIn != null) {
        out.write(standIn);
      } else {
        compound(term, role, maxPriority, depth);
      }
    }
  }

  private boolean tooDeep(int depth) {
    return options.maxDepth > 0 && depth > options.maxDepth;
  }

  private void atom(String name, Role role) {
    // A word that is an operator only by extension, such as table, reads back without brackets.
    if (role != Role.FREE
        && operators.isOperator(name)
        && (operators.needsBrackets(name) || !Chars.startsName(name.codePointAt(0)))) {
      openBracket();
    }
    out.write(spelling(name));
  }

  private String spelling(String name) {
    return options.quoted ? Quoting.atom(name) : name;
  }

  private void openBracket() {
    out.write("(");
    pending.push(CLOSE);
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
      if (view.kind(number) == Kind.INTEGER && isUnsigned(number)) {
        BigInteger[] parts = new BigInteger(view.text(number)).divideAndRemainder(LETTERS);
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
    String name = view.text(term);
    int arity = view.arity(term);
    Operator operator = notation(name, arity);
    if (operator != null) {
      if (needsBrackets(operator, role, maxPriority)) {
        openBracket();
      }
      operation(term, operator, depth + 1);
    } else if (!options.ignoreOps && arity == 2 && name.equals(".")) {
      out.write("[");
      element(term, depth + 1);
    } else if (!options.ignoreOps && arity == 1 && name.equals("{}")) {
      out.write("{");
      later(Role.TOKEN, "}");
      later(view.argument(term, 0), Role.FREE, MAX_PRIORITY, depth + 1);
    } else {
      out.write(spelling(name) + "(");
      pending.push(CLOSE);
      for (int i = arity - 1; i >= 0; i--) {
        later(view.argument(term, i), Role.FREE, ARGUMENT_PRIORITY, depth + 1);
        if (i > 0) {
          pending.push(comma);
        }
      }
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
    return operator == null || operator.extension() ? null : operator;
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
      if (name.equals("-") && startsWithDigit(first, operator.rightPriority(), depth)) {
        openBracket();
      }
      later(first, Role.OPERAND, operator.rightPriority(), depth);
      return;
    }
    if (operator.type().isPostfix()) {
      later(Role.TOKEN, token);
    } else {
      later(view.argument(term, 1), Role.OPERAND, operator.rightPriority(), depth);
      if (name.equals(",")) {
        pending.push(comma);
      } else {
        boolean word = !token.isEmpty() && Chars.isAlphanumeric(token.codePointAt(0));
        later(word ? Role.SPACED_TOKEN : Role.TOKEN, token);
      }
    }
    later(first, leftRole(operator), operator.leftPriority(), depth);
  }

  /** Whether a minus sign before this operand would be read as part of a number. */
  private boolean startsWithDigit(long operand, int operandPriority, int operandDepth) {
    long term = operand;
    Role role = Role.OPERAND;
    int maxPriority = operandPriority;
    for (int depth = operandDepth; !tooDeep(depth); depth++) {
      Kind kind = view.kind(term);
      if (kind != Kind.COMPOUND) {
        return (kind == Kind.INTEGER || kind == Kind.FLOAT) && isUnsigned(term);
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

  private void element(long list, int depth) {
    later(view.argument(list, 1), Role.TAIL, 0, depth);
    later(view.argument(list, 0), Role.FREE, ARGUMENT_PRIORITY, depth);
  }

  private void tail(long rest, int depth) {
    Kind kind = view.kind(rest);
    if (kind == Kind.ATOM && view.text(rest).equals("[]")) {
      out.write("]");
    } else if (kind != Kind.COMPOUND
        || view.arity(rest) != 2
        || !view.text(rest).equals(".")
        || standIn(rest) != null) {
      out.write("|");
      later(Role.TOKEN, "]");
      later(rest, Role.FREE, ARGUMENT_PRIORITY, depth);
    } else if (tooDeep(depth + 1)) {
      out.write("|...]");
    } else {
      out.write(comma.token);
      element(rest, depth + 1);
    }
  }
}
