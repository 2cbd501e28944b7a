package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compiled code keeps floats unboxed. Its values and errors must be the interpreter's. */
class FloatArithmeticTest {
  private static final int EXPRESSIONS = Boolean.getBoolean("andiamo.long") ? 1000 : 60;
  private static final String[] OPERANDS = {
    "0.5",
    "-2.25",
    "0.0",
    "-0.0",
    "1.0e308",
    "-1.0e308",
    "5.0e-324",
    "0",
    "3",
    "-7",
    "9007199254740992",
    "9007199254740993",
    "100000000000000000000",
    "foo",
    "_",
    "1 + 0.5"
  };
  private static final String[] CONSTANTS = {"2.0", "1.0e200", "0.0", "0", "2", "9007199254740993"};
  private static final String[] FUNCTIONS = {
    "-", "abs", "sqrt", "float", "exp", "sin", "atan", "acos", "truncate"
  };
  private static final String[] OPERATORS = {"+", "-", "*", "/"};
  private static final String[] COMPARISONS = {"<", "=<", "=:=", "=\\=", ">=", ">"};

  @Test
  void randomExpressionsAgreeInBothTiers() {
    long floats = 0;
    for (int seed = 0; seed < EXPRESSIONS; seed++) {
      String program = program(new Random(seed));
      List<String> expected = outcomes(Scenario.small().interpret(true), program);
      // The first run is interpreted, and tells the compiler to expect floats.
      assertEquals(expected, outcomes(Scenario.small().compileThreshold(1), program), program);
      floats += expected.stream().filter(line -> line.matches("-\\(-?\\d+\\.\\d.*")).count();
    }
    assertTrue(floats > 30L * EXPRESSIONS, floats + " values were floats");
  }

  private static List<String> outcomes(Settings settings, String program) {
    try (Harness harness = new Harness(settings, program)) {
      return harness.answers(
          "(V - C) - (operand(X), operand(Y), catch(value(X, Y, V), V, true),"
              + " catch(test(X, Y, C), C, true))");
    }
  }

  private static String program(Random random) {
    StringBuilder text = new StringBuilder();
    for (String operand : OPERANDS) {
      text.append("operand(" + operand + ").\n");
    }
    text.append("value(X, Y, V) :- V is " + expression(random, 3) + ".\n");
    String test = expression(random, 1) + " " + pick(random, COMPARISONS) + " ";
    return text + "test(X, Y, C) :- ( " + test + expression(random, 2) + " -> C = y ; C = n ).\n";
  }

  private static String expression(Random random, int depth) {
    int kind = random.nextInt(depth == 0 ? 3 : 10);
    if (kind < 3) {
      return kind == 0 ? "X" : kind == 1 ? "Y" : pick(random, CONSTANTS);
    }
    String first = expression(random, depth - 1);
    return kind < 5
        ? pick(random, FUNCTIONS) + "(" + first + ")"
        : "(" + first + " " + pick(random, OPERATORS) + " " + expression(random, depth - 1) + ")";
  }

  private static String pick(Random random, String[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
