package dev.andiamo.compiler.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.term.Int;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static final class Spent extends RuntimeException {}

  /** Allows so many checkpoints and bytes. */
  private static Budget budget(int checkpoints, long most) {
    return new Budget() {
      private int left = checkpoints;

      @Override
      public void checkpoint() {
        if (left-- == 0) {
          throw new Spent();
        }
      }

      @Override
      public void require(long bytes) {
        if (bytes > most) {
          throw new Spent();
        }
      }
    };
  }

  private static TermReader reader(String text, Budget budget) {
    TermReader reader = new TermReader(text, Operators.standard());
    reader.setBudget(budget);
    return reader;
  }

  @Test
  void everyLongStretchOfTextMeetsCheckpoints() {
    for (String start : List.of("", "%", "/*", "'", "\"", "'\\x", ") ", "0.1", "0x")) {
      for (String unit : List.of(" ", "a", "1", "+", "f(", "a,")) {
        String text = "[" + start + unit.repeat(100_000);
        assertThrows(Spent.class, reader(text, budget(5, Long.MAX_VALUE))::read, start + unit);
      }
    }
  }

  @Test
  void readingGoesOnAfterAClauseThatIsTooLarge() {
    for (String large :
        List.of(
            "['" + "a. ".repeat(50_000) + "']",
            "[" + "a,".repeat(50_000) + "a]",
            "\"" + "a".repeat(5_000) + "\"",
            "a".repeat(200_000))) {
      TermReader reader = reader(large + ". next.", budget(-1, 100_000));
      assertThrows(Spent.class, reader::read);
      reader.setDropping(true);
      assertTrue(reader.read().term().is("next", 0));
    }
  }

  @Test
  void aHugeIntegerIsConvertedExactlyAndCanBeStopped() {
    BigInteger value = new BigInteger(2_500_000, new Random(1));
    String digits = value.toString();
    assertEquals(new Int(value), Numbers.parse(digits));
    Budget justTheScan = budget(digits.length() / 4096 + 10, Long.MAX_VALUE);
    assertThrows(Spent.class, () -> Numbers.parse(digits, justTheScan));
  }
}
