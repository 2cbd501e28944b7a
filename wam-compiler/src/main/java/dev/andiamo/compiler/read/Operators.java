package dev.andiamo.compiler.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An operator table, which may inherit from another. Many threads may read it while none changes
 * it.
 */
public final class Operators {
  public static final int MAX_PRIORITY = 1200;

  /** The highest priority of an argument or a list element. */
  public static final int ARGUMENT_PRIORITY = 999;

  private final @Nullable Operators parent;

  /** An entry of priority 0 hides the parent's. */
  private final Map<String, Operator> prefix = new LinkedHashMap<>();

  private final Map<String, Operator> infix = new LinkedHashMap<>();
  private final Map<String, Operator> postfix = new LinkedHashMap<>();

  /** A bit for the hash of each name that has had an entry: most atoms need no look-up. */
  private final long[] hashes = new long[64];

  /** Made when first needed, since it loads tuProlog. A race only makes a second. */
  private volatile @Nullable Precedence precedence;

  private Operators(@Nullable Operators parent) {
    this.parent = parent;
  }

  Precedence precedence() {
    Precedence known = precedence;
    if (known == null) {
      known = parent != null ? parent.precedence() : new Precedence();
      precedence = known;
    }
    return known;
  }

  /** A new table with ISO's operators, those of parallel goals, and the customary ones. */
  public static Operators standard() {
    Operators table = new Operators(null);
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

  /** A new table with SWI-Prolog's operators, and those of parallel goals. */
  public static Operators swi() {
    Operators table = standard();
    table.predefine(1200, Operator.Type.XFX, false, "=>");
    table.predefine(1150, Operator.Type.FX, false, "dynamic discontiguous initialization");
    table.predefine(1150, Operator.Type.FX, false, "meta_predicate multifile public table");
    table.predefine(1105, Operator.Type.XFY, false, "|");
    table.predefine(1050, Operator.Type.XFY, false, "*->");
    table.predefine(700, Operator.Type.XFX, false, "=@= \\=@= as");
    table.predefine(600, Operator.Type.XFY, false, ":");
    table.predefine(400, Operator.Type.YFX, false, "xor");
    table.predefineOnlySwi();
    return table;
  }

  private void predefineOnlySwi() {
    predefine(1150, Operator.Type.FX, false, "module_transparent volatile");
    predefine(1150, Operator.Type.FX, false, "thread_initialization thread_local");
    predefine(800, Operator.Type.XFX, false, ":=");
    predefine(700, Operator.Type.XFX, false, ">:< :<");
    predefine(400, Operator.Type.YFX, false, "rdiv");
    predefine(1, Operator.Type.FX, false, "$");
  }

  /** What a lenient reader falls back on where a name can only be an operator. */
  static final class Spare {
    static final Operators TABLE = new Operators(null);

    static {
      TABLE.predefineOnlySwi();
      TABLE.predefine(900, Operator.Type.FY, false, "tnot");
      TABLE.predefine(400, Operator.Type.YFX, false, "divmod tdiv");
      TABLE.predefine(950, Operator.Type.XFY, false, "&> &! &!>");
      TABLE.predefine(950, Operator.Type.XF, false, "<& <&!");
      TABLE.predefine(1150, Operator.Type.FX, false, "data fun_eval");
    }

    private Spare() {}
  }

  /** A new table that has this one's operators, now and later, except where it has its own. */
  public Operators heir() {
    return new Operators(this);
  }

  /** Makes its own entries those of another table. */
  public void resetTo(Operators other) {
    prefix.clear();
    infix.clear();
    postfix.clear();
    other.all().forEach(this::put);
  }

  /** Exchanges one set of predefined operators for another, keeping what op/3 has changed. */
  public void replaceDefaults(Operators before, Operators after) {
    for (Operator old : before.all()) {
      Operator own = entries(old.type()).get(old.name());
      if (own != null
          && own.priority() == old.priority()
          && own.type() == old.type()
          && own.extension() == old.extension()) {
        entries(old.type()).remove(old.name());
      }
    }
    for (Operator operator : after.all()) {
      if (!entries(operator.type()).containsKey(operator.name())) {
        put(operator);
      }
    }
  }

  /** Gives what makes its own entries again as they are now. */
  public Runnable capture() {
    List<Operator> own = new ArrayList<>(prefix.values());
    own.addAll(infix.values());
    own.addAll(postfix.values());
    return () -> {
      prefix.clear();
      infix.clear();
      postfix.clear();
      own.forEach(this::put);
    };
  }

  private void predefine(int priority, Operator.Type type, boolean extension, String names) {
    for (String name : names.split(" ", -1)) {
      put(new Operator(name, priority, type, extension));
    }
  }

  /** Adds or replaces an operator; priority 0 removes it. The caller makes the checks of op/3. */
  public void define(int priority, Operator.Type type, String name) {
    put(new Operator(name, priority, type, false));
  }

  private void put(Operator operator) {
    int hash = operator.name().hashCode();
    hashes[hash >> 6 & 63] |= 1L << hash;
    entries(operator.type()).put(operator.name(), operator);
  }

  private Map<String, Operator> entries(Operator.Type type) {
    return type.isPrefix() ? prefix : type.isPostfix() ? postfix : infix;
  }

  /** False for most names that are not operators, and for none that is. */
  boolean mayHave(String name) {
    int hash = name.hashCode();
    for (Operators table = this; table != null; table = table.parent) {
      if ((table.hashes[hash >> 6 & 63] >> hash & 1) != 0) {
        return true;
      }
    }
    return false;
  }

  public @Nullable Operator prefix(String name) {
    Operator own = prefix.get(name);
    return own != null ? unlessHidden(own) : parent == null ? null : parent.prefix(name);
  }

  public @Nullable Operator infix(String name) {
    Operator own = infix.get(name);
    return own != null ? unlessHidden(own) : parent == null ? null : parent.infix(name);
  }

  public @Nullable Operator postfix(String name) {
    Operator own = postfix.get(name);
    return own != null ? unlessHidden(own) : parent == null ? null : parent.postfix(name);
  }

  private static @Nullable Operator unlessHidden(Operator operator) {
    return operator.priority() > 0 ? operator : null;
  }

  /** The infix or else the postfix operator of this name. In ISO no name is both. */
  public @Nullable Operator afterOperand(String name) {
    Operator operator = infix(name);
    return operator != null ? operator : postfix(name);
  }

  public boolean isOperator(String name) {
    return mayHave(name) && (prefix(name) != null || afterOperand(name) != null);
  }

  /** Whether this atom must be in brackets to be the operand of an operator. */
  public boolean needsBrackets(String name) {
    if (!mayHave(name)) {
      return false;
    }
    Operator before = prefix(name);
    Operator after = afterOperand(name);
    return (before != null && !before.extension()) || (after != null && !after.extension());
  }

  /** Prefix operators first, then infix, then postfix. */
  public List<Operator> all() {
    List<Operator> all = new ArrayList<>();
    for (int kind = 0; kind < 3; kind++) {
      Map<String, Operator> visible = new LinkedHashMap<>();
      collect(kind, visible);
      for (Operator operator : visible.values()) {
        if (operator.priority() > 0) {
          all.add(operator);
        }
      }
    }
    return all;
  }

  private void collect(int kind, Map<String, Operator> visible) {
    if (parent != null) {
      parent.collect(kind, visible);
    }
    visible.putAll(kind == 0 ? prefix : kind == 1 ? infix : postfix);
  }
}
