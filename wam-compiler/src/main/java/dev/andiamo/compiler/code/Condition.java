package dev.andiamo.compiler.code;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a TEST or COMPARE instruction asks. */
public enum Condition {
  VAR("var", Family.TYPE),
  NONVAR("nonvar", Family.TYPE),
  ATOM("atom", Family.TYPE),
  NUMBER("number", Family.TYPE),
  ATOMIC("atomic", Family.TYPE),
  INTEGER("integer", Family.TYPE),
  FLOAT("float", Family.TYPE),
  COMPOUND("compound", Family.TYPE),
  CALLABLE("callable", Family.TYPE),
  GROUND("ground", Family.TERM),
  IDENTICAL("==", Family.ORDER),
  NOT_IDENTICAL("\\==", Family.ORDER),
  BEFORE("@<", Family.ORDER),
  AFTER("@>", Family.ORDER),
  NOT_AFTER("@=<", Family.ORDER),
  NOT_BEFORE("@>=", Family.ORDER),
  NOT_UNIFIABLE("\\=", Family.TERMS),
  EQUAL("=:=", Family.ARITHMETIC),
  NOT_EQUAL("=\\=", Family.ARITHMETIC),
  LESS("<", Family.ARITHMETIC),
  GREATER(">", Family.ARITHMETIC),
  AT_MOST("=<", Family.ARITHMETIC),
  AT_LEAST(">=", Family.ARITHMETIC),
  /** Only in a CGE: two terms share no variable. */
  INDEPENDENT("indep", Family.TERMS),
  /** Only in a CGE: the same of each two-element list in a list. */
  ALL_INDEPENDENT("indep", Family.TERM),
  /** Only in a CGE: there is another agent to share with. */
  SHARING("$sharing", Family.MACHINE);

  /** Conditions that are decided in the same way. */
  public enum Family {
    MACHINE(0),
    TYPE(1),
    TERM(1),
    TERMS(2),
    ORDER(2),
    ARITHMETIC(2);

    public final int arity;

    Family(int arity) {
      this.arity = arity;
    }
  }

  /** By symbol, and then by arity. */
  private static final Map<String, @Nullable Condition[]> BY_SYMBOL = bySymbol();

  public final String symbol;
  public final Family family;

  Condition(String symbol, Family family) {
    this.symbol = symbol;
    this.family = family;
  }

  private static Map<String, @Nullable Condition[]> bySymbol() {
    Map<String, @Nullable Condition[]> all = new HashMap<>();
    for (Condition condition : values()) {
      @Nullable Condition[] byArity = all.getOrDefault(condition.symbol, new Condition[3]);
      byArity[condition.family.arity] = condition;
      all.put(condition.symbol, byArity);
    }
    return all;
  }

  public static @Nullable Condition of(String name, int arity) {
    @Nullable Condition[] byArity = BY_SYMBOL.get(name);
    return byArity != null && arity < byArity.length ? byArity[arity] : null;
  }

  public boolean onlySteers() {
    return this == INDEPENDENT || this == ALL_INDEPENDENT || this == SHARING;
  }

  /**
   * An order of which a comparison says what it does of a NaN: that it is unequal, and nothing
   * else.
   */
  public int unordered() {
    return this == GREATER || this == AT_LEAST ? -1 : 1;
  }

  /** Whether a comparison holds of two things whose order has this sign. */
  public boolean accepts(int order) {
    return switch (this) {
      case IDENTICAL, EQUAL -> order == 0;
      case NOT_IDENTICAL, NOT_EQUAL -> order != 0;
      case BEFORE, LESS -> order < 0;
      case AFTER, GREATER -> order > 0;
      case NOT_AFTER, AT_MOST -> order <= 0;
      case NOT_BEFORE, AT_LEAST -> order >= 0;
      default -> throw new IllegalStateException(this + " is not a comparison");
    };
  }
}
