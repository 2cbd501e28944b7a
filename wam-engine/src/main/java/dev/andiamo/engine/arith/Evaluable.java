package dev.andiamo.engine.arith;

import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The evaluable functors. */
public enum Evaluable {
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  INT_DIVIDE("//", 2),
  FLOOR_DIVIDE("div", 2),
  MOD("mod", 2),
  REM("rem", 2),
  MIN("min", 2),
  MAX("max", 2),
  GCD("gcd", 2),
  LCM("lcm", 2),
  POWER("^", 2),
  FLOAT_POWER("**", 2),
  NEGATE("-", 1),
  PLUS("+", 1),
  EVAL("eval", 1),
  ABS("abs", 1),
  SIGN("sign", 1),
  SUCC("succ", 1),

  AND("/\\", 2),
  OR("\\/", 2),
  XOR("xor", 2),
  SHIFT_LEFT("<<", 2),
  SHIFT_RIGHT(">>", 2),
  GETBIT("getbit", 2),
  NOT("\\", 1),
  MSB("msb", 1),
  LSB("lsb", 1),
  POPCOUNT("popcount", 1),

  FLOAT("float", 1),
  INTEGER("integer", 1),
  FLOOR("floor", 1),
  CEILING("ceiling", 1),
  ROUND("round", 1),
  TRUNCATE("truncate", 1),
  FLOAT_INTEGER_PART("float_integer_part", 1),
  FLOAT_FRACTIONAL_PART("float_fractional_part", 1),

  SQRT("sqrt", 1),
  EXP("exp", 1),
  LOG("log", 1),
  LOG2("log2", 1),
  LOG10("log10", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TAN("tan", 1),
  COT("cot", 1),
  ASIN("asin", 1),
  ACOS("acos", 1),
  ATAN("atan", 1),
  ACOT("acot", 1),
  SINH("sinh", 1),
  COSH("cosh", 1),
  TANH("tanh", 1),
  ASINH("asinh", 1),
  ACOSH("acosh", 1),
  ATANH("atanh", 1),
  ATAN2("atan2", 2),
  ATAN_OF_TWO("atan", 2),
  LOG_BASE("log", 2),
  COPYSIGN("copysign", 2),
  NEXTTOWARD("nexttoward", 2),

  PI("pi", 0),
  E("e", 0),
  EPSILON("epsilon", 0),
  /** These two exist only in the SWI dialect. */
  INFINITY("inf", 0),
  NOT_A_NUMBER("nan", 0),
  MAX_TAGGED_INTEGER("max_tagged_integer", 0),
  MIN_TAGGED_INTEGER("min_tagged_integer", 0),
  MAX_INTEGER("max_integer", 0),
  MIN_INTEGER("min_integer", 0),

  RANDOM("random", 1),
  RANDOM_FLOAT("random_float", 0),
  CPUTIME("cputime", 0),
  REALTIME("realtime", 0);

  private static final int MAX_ARITY = 2;

  /** From a name to its functors, indexed by arity. */
  private static final Map<String, Evaluable[]> BY_SYMBOL = index();

  /** The same for a name of one character, as the commonest are. */
  private static final Evaluable[][] BY_CHARACTER = indexCharacters();

  private final String symbol;
  private final int arity;

  Evaluable(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  public static @Nullable Evaluable of(String name, int arity) {
    Evaluable[] byArity = BY_SYMBOL.get(name);
    return byArity == null || arity > MAX_ARITY ? null : byArity[arity];
  }

  static @Nullable Evaluable of(Calculator w, long functor) {
    int code = Atoms.codeOf(Cell.nameOf(functor));
    int arity = Cell.arity(functor);
    return code >= 0 && arity <= MAX_ARITY ? BY_CHARACTER[code][arity] : of(w.name(functor), arity);
  }

  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  /** Whether the value depends on the arguments alone. The others wait to be leftmost. */
  public boolean isPure() {
    return this != RANDOM && this != RANDOM_FLOAT && this != CPUTIME && this != REALTIME;
  }

  private static Map<String, Evaluable[]> index() {
    Map<String, Evaluable[]> index = new HashMap<>();
    for (Evaluable f : values()) {
      Evaluable[] byArity = index.get(f.symbol);
      if (byArity == null) {
        byArity = new Evaluable[MAX_ARITY + 1];
        index.put(f.symbol, byArity);
      }
      byArity[f.arity] = f;
    }
    return index;
  }

  private static Evaluable[][] indexCharacters() {
    Evaluable[][] index = new Evaluable[Atoms.CHARACTERS][];
    Arrays.fill(index, new Evaluable[MAX_ARITY + 1]);
    for (Evaluable f : values()) {
      if (f.symbol.length() == 1) {
        index[f.symbol.charAt(0)] = Objects.requireNonNull(BY_SYMBOL.get(f.symbol));
      }
    }
    return index;
  }
}
