package dev.andiamo.lib.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.read.Operator;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.lib.write.FloatText;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.lib.write.WriteOptions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What is written with quotes reads back as the same term, whatever the operators. */
class RoundTripTest {
  private static final int RUNS = Boolean.getBoolean("andiamo.long") ? 500_000 : 10_000;
  private static final String[] NAMES = {
    "a", "e", "x1", "b0", "-", "-", "+", "*", "^", "=", "\\+", ":-", ";", "!", "#", "/", "/*", ".",
    "..", ",", "|", "[]", "{}", "", " ", "A", "_", "0", "'", "\\", "\n", "é", "→", "table", "mode",
    "as", "&", ":", "mod", "$VAR"
  };
  private static final int[] PRIORITIES = {0, 1, 200, 200, 200, 500, 699, 700, 999, 1000, 1200};
  private static final Var[] VARIABLES = {new Var("X"), new Var("Y"), new Var("_1")};

  private static String pick(Random random, String[] names) {
    return names[random.nextInt(names.length)];
  }

  /** Any table that op/3 could make from these names. */
  private static Operators operators(Random random, String[] names) {
    Operators operators = Operators.standard();
    for (int n = random.nextInt(12); n > 0; n--) {
      String name = pick(random, names);
      Operator.Type type = Operator.Type.values()[random.nextInt(Operator.Type.values().length)];
      if (!List.of(",", "|", "[]", "{}").contains(name)) {
        if (!type.isPrefix()) {
          operators.define(0, type.isInfix() ? Operator.Type.XF : Operator.Type.XFX, name);
        }
        operators.define(PRIORITIES[random.nextInt(PRIORITIES.length)], type, name);
      }
    }
    return operators;
  }

  private static Term term(Random random, String[] names, int size) {
    if (size > 0) {
      Term[] args = new Term[random.nextInt(10) == 0 ? 3 : 1 + random.nextInt(2)];
      for (int i = 0; i < args.length; i++) {
        args[i] = term(random, names, (size - 1) / args.length + random.nextInt(2) - 1);
      }
      return new Struct(pick(random, names), args);
    }
    return switch (random.nextInt(10)) {
      case 0, 1 -> Int.of(random.nextInt(5) - 2);
      case 2 -> new Int(new BigInteger(90, random).subtract(BigInteger.TWO.pow(89)));
      case 3 -> new Real(random.nextBoolean() ? -0.0 : finite(random));
      case 4 -> VARIABLES[random.nextInt(VARIABLES.length)];
      case 5 -> new Atom(anyText(random));
      default -> new Atom(pick(random, names));
    };
  }

  private static String anyText(Random random) {
    StringBuilder text = new StringBuilder();
    for (int n = random.nextInt(4); n > 0; n--) {
      int code = random.nextInt(1 << (7 + random.nextInt(11)));
      text.appendCodePoint(Chars.isCode(code) ? code : 'z');
    }
    return text.toString();
  }

  private static double finite(Random random) {
    double value = Double.longBitsToDouble(random.nextLong());
    return Double.isFinite(value) ? value : 1.0;
  }

  /** The term in prefix order, as values that compare by content: no writer is involved. */
  private static List<Object> parts(Term term, List<Object> parts) {
    if (term instanceof Struct struct) {
      parts.add(struct.name() + "/" + struct.arity());
      for (int i = 0; i < struct.arity(); i++) {
        parts(struct.arg(i), parts);
      }
    } else {
      parts.add(term instanceof Var variable ? variable.name() : term);
    }
    return parts;
  }

  /** The writer recurses only so far, and then keeps a stack. */
  @Test
  void depthDoesNotChangeTheText() {
    WriteOptions options = new WriteOptions().quoted(true).namedVars(true);
    for (int seed = 0; seed < RUNS / 5; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Operators operators = operators(random, NAMES);
      Term list = Struct.list(List.of(term(random, NAMES, 12), term(random, NAMES, 3)), Atom.NIL);
      Term deep = list;
      int depth = 24 + random.nextInt(16);
      for (int i = 0; i < depth; i++) {
        deep = new Struct("wrap", deep);
      }
      assertEquals(
          "wrap(".repeat(depth) + TermWriter.text(list, operators, options) + ")".repeat(depth),
          TermWriter.text(deep, operators, options));
    }
  }

  @Test
  void termsReadBackUnderRandomOperators() {
    for (int seed = 0; seed < RUNS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      String[] names = new String[2 + random.nextInt(8)];
      for (int i = 0; i < names.length; i++) {
        names[i] = pick(random, NAMES);
      }
      Operators operators = operators(random, names);
      Term term = term(random, names, random.nextInt(seed % 200 == 0 ? 1500 : 20));
      WriteOptions options = new WriteOptions().quoted(true).namedVars(true);
      options.ignoreOps(random.nextInt(10) == 0).spacing(random.nextInt(4) == 0).fullStop = true;
      String text = TermWriter.text(term, operators, options);
      try {
        Term read = new TermReader(text, operators).readOnly().term();
        assertEquals(
            parts(term, new ArrayList<>()), parts(read, new ArrayList<>()), seed + ": " + text);
      } catch (SyntaxError e) {
        throw new AssertionError(seed + ": " + text, e);
      }
    }
  }

  @Test
  void floatsAreAsShortAsReadsBack() {
    Random random = new Random(1);
    for (int i = 0; i < RUNS; i++) {
      double value = i < 2098 ? Math.scalb(1.0, i - 1074) : finite(random);
      String text = FloatText.shortest(value);
      assertEquals(new Real(value), TermReader.parse(text));
      int digits = new BigDecimal(text).stripTrailingZeros().precision();
      for (RoundingMode way : List.of(RoundingMode.UP, RoundingMode.DOWN)) {
        if (digits > 1) {
          BigDecimal shorter = new BigDecimal(value).round(new MathContext(digits - 1, way));
          assertNotEquals(value, Double.parseDouble(shorter.toString()), text);
        }
      }
    }
    assertEquals("2.0e+23", FloatText.shortest(Double.parseDouble("2e23")));
  }

  @Test
  void termsAMillionDeepReadBack() {
    int depth = 1_000_000;
    for (String text :
        List.of(
            "f(".repeat(depth) + "a" + ",b)".repeat(depth),
            "[".repeat(depth) + "a" + "]".repeat(depth),
            "a" + "-a".repeat(depth))) {
      assertTrue(text.equals(TermWriter.quoted(TermReader.parse(text), Operators.standard(), 0)));
    }
  }
}
