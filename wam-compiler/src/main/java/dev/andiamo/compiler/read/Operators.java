package dev.andiamo.compiler.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An operator table. Many threads may read it while none changes it. */
public final class Operators {
  public static final int MAX_PRIORITY = 1200;

  /** The highest priority of an argument or a list element. */
  public static final int ARGUMENT_PRIORITY = 999;

  private final Map<String, Operator> prefix = new LinkedHashMap<>();
  private final Map<String, Operator> infix = new LinkedHashMap<>();
  private final Map<String, Operator> postfix = new LinkedHashMap<>();

  /** Made when first needed, since it loads tuProlog. A race only makes a second. */
  private volatile @Nullable Precedence precedence;

  private Operators() {}

  Precedence precedence() {
    Precedence known = precedence;
    if (known == null) {
      known = new Precedence();
      precedence = known;
    }
    return known;
  }

  /** A new table with ISO's operators, those of parallel goals, and the customary ones. */
  public static Operators standard() {
    Operators table = new Operators();
    table.predefine(1200, Operator.Type.XFX, false, ":- -->");
    table.predefine(1200, Operator.Type.FX, false, ":- ?-");
    table.predefine(1100, Operator.Type.XFY, false, ";");
    table.predefine(1050, Operator.Type.XFY, false, "->");
    table.predefine(1000, Operator.Type.XFY, false, ",");
    table.predefine(900, Operator.Type.FY, false, "\\+");
    table.predefine(
        700, Operator.Type.XFX, false, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >=");
    table.predefine(500, Operator.Type.YFX, false, "+ - /\\ \\/");
    table.predefine(400, Operator.Type.YFX, false, "* / // rem mod div << >>");
    table.predefine(200, Operator.Type.XFX, false, "**");
    table.predefine(200, Operator.Type.XFY, false, "^");
    table.predefine(200, Operator.Type.FY, false, "- + \\");

    table.predefine(1200, Operator.Type.XFX, true, "=>");
    table.predefine(1150, Operator.Type.FX, true, "dynamic discontiguous initialization multifile");
    table.predefine(1150, Operator.Type.FX, true, "meta_predicate mode public table");
    table.predefine(1105, Operator.Type.XFY, true, "|");
    table.predefine(1050, Operator.Type.XFY, true, "*->");
    table.predefine(950, Operator.Type.XFY, true, "&");
    table.predefine(700, Operator.Type.XFX, true, "=@= \\=@= as");
    table.predefine(500, Operator.Type.YFX, true, "xor");
    table.predefine(600, Operator.Type.XFY, true, ":");
    return table;
  }

  private void predefine(int priority, Operator.Type type, boolean extension, String names) {
    for (String name : names.split(" ", -1)) {
      entries(type).put(name, new Operator(name, priority, type, extension));
    }
  }

  /** Adds or replaces an operator; priority 0 removes it. The caller makes the checks of op/3. */
  public void define(int priority, Operator.Type type, String name) {
    if (priority == 0) {
      entries(type).remove(name);
    } else {
      entries(type).put(name, new Operator(name, priority, type, false));
    }
  }

  public @Nullable Operator prefix(String name) {
    return prefix.get(name);
  }

  public @Nullable Operator infix(String name) {
    return infix.get(name);
  }

  public @Nullable Operator postfix(String name) {
    return postfix.get(name);
  }

  /** The infix or postfix operator of this name: no name is both. */
  public @Nullable Operator afterOperand(String name) {
    Operator operator = infix.get(name);
    return operator != null ? operator : postfix.get(name);
  }

  public boolean isOperator(String name) {
    return prefix.containsKey(name) || afterOperand(name) != null;
  }

  /** Whether this atom must be in brackets to be the operand of an operator. */
  public boolean needsBrackets(String name) {
    Operator before = prefix(name);
    Operator after = afterOperand(name);
    return (before != null && !before.extension()) || (after != null && !after.extension());
  }

  public List<Operator> all() {
    List<Operator> all = new ArrayList<>(prefix.values());
    all.addAll(infix.values());
    all.addAll(postfix.values());
    return all;
  }

  private Map<String, Operator> entries(Operator.Type type) {
    return type.isPrefix() ? prefix : type.isPostfix() ? postfix : infix;
  }
}
