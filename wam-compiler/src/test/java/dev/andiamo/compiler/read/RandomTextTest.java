package dev.andiamo.compiler.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** Any text gives terms and syntax errors: never another exception, never an endless loop. */
class RandomTextTest {
  private static final int RUNS = Boolean.getBoolean("andiamo.long") ? 3_000_000 : 30_000;
  private static final String[] PIECES = {
    "a", "f(", "X", "_", "0", "0'", "0x", "12", "1.5", "e", "(", ")", "[", "]", "{", "}", ",", "|",
    ". ", ".", " ", " ", "\n", "\r", "\t", "'", "\"", "`", "\\", "\\x", "%", "/*", "*/", "-", "+",
    "*", "=", ":-", "\\+", ";", "!", "^", "table ", " is ", "’", "é", "😀", "\ud800", "\0", "#!"
  };

  @Test
  void randomTextGivesTermsOrErrors() {
    int terms = 0;
    int errors = 0;
    Operators operators = Operators.standard();
    operators.define(200, Operator.Type.YF, "!");
    for (int seed = 0; seed < RUNS; seed++) {
      Random random = new Random(seed);
      StringBuilder built = new StringBuilder();
      for (int n = random.nextInt(24); n > 0; n--) {
        built.append(PIECES[random.nextInt(PIECES.length)]);
      }
      String text = built + " .";
      TermReader reader = new TermReader(text, operators);
      for (int reads = 0; ; reads++) {
        assertTrue(reads <= text.length(), text);
        try {
          if (reader.read() == null) {
            break;
          }
          terms++;
        } catch (SyntaxError e) {
          assertEquals(text.split("\n", -1)[e.line() - 1], e.sourceLine(), text);
          assertTrue(e.column() >= 1 && e.column() <= e.sourceLine().length() + 1, text);
          errors++;
        }
      }
    }
    assertTrue(terms > RUNS / 100 && errors > RUNS / 100);
  }

  @Test
  void everyTruncationOfAClauseIsAnError() {
    String clause =
        "p([H|T], 'it''s\\x41\\', \"s\") :- /* c */ {0'a}, \\+ X is -15 * 0xF, % d\n q.";
    assertEquals(1, TermReader.parseAll(clause, Operators.standard()).size());
    for (int length = 1; length < clause.length(); length++) {
      String text = clause.substring(0, length);
      assertThrows(SyntaxError.class, () -> TermReader.parseAll(text, Operators.standard()), text);
    }
  }
}
