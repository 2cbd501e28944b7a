package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class TermTest {
  private static final int MILLION = 1_000_000;

  @Test
  void javaValuesConvert() {
    Object[] values = {
      "it's", 'c', true, (byte) 1, 2L, BigInteger.TWO.pow(70), 0.5f, new int[] {1}, Map.of("k", 1)
    };
    assertEquals(
        "['it''s',c,true,1,2,1180591620717411303424,0.5,[1],[k-1]]", Term.of(values).toString());
    assertEquals(new Term.Atom("[]"), Term.of(List.of()));
    assertEquals("1+f(x)", Term.compound("+", 1, Term.compound("f", "x")).toString());
  }

  @Test
  void valuesWithNoTermAreRefused() {
    List<Object> cyclic = new ArrayList<>();
    cyclic.add(cyclic);
    for (Object value :
        List.of(new Object(), Double.NaN, List.of(Thread.currentThread()), cyclic)) {
      assertThrows(IllegalArgumentException.class, () -> Term.of(value));
    }
    assertThrows(NullPointerException.class, () -> Term.of(Arrays.asList(1, null)));
    assertThrows(IllegalArgumentException.class, () -> Term.compound("f"));
    List<Integer> shared = List.of(1);
    assertEquals("[[1],[1]]", Term.of(List.of(shared, shared)).toString());
  }

  @Test
  void termsConvertBack() {
    assertEquals("a b", Term.of("a b").asString());
    assertFalse(Term.of(false).asBoolean());
    assertEquals(Integer.MIN_VALUE, Term.of(Integer.MIN_VALUE).asInt());
    assertEquals(Long.MAX_VALUE, Term.of(Long.MAX_VALUE).asLong());
    assertEquals(3.0, Term.of(3).asDouble());
    assertEquals(List.of(Term.of(1), Term.of("a")), Term.of(List.of(1, "a")).asList());
  }

  @Test
  void aConversionThatDoesNotFitCarriesTheErrorOfABuiltIn() {
    assertFormal("type_error(integer,1.0)", () -> Term.of(1.0).asInt());
    assertFormal("representation_error(int)", () -> Term.of(1L << 31).asInt());
    assertFormal("representation_error(long)", () -> Term.of(BigInteger.TWO.pow(63)).asLong());
    assertFormal(
        "evaluation_error(float_overflow)", () -> Term.of(BigInteger.TEN.pow(400)).asDouble());
    assertFormal("type_error(list,[a|b])", () -> Term.compound(".", "a", "b").asList());
    assertFormal("instantiation_error", () -> Term.compound(".", "a", Term.variable()).asList());
    assertFormal("type_error(boolean,yes)", () -> Term.of("yes").asBoolean());
  }

  private static void assertFormal(String expected, Executable conversion) {
    Term ball = assertThrows(PrologException.class, conversion).term();
    assertEquals(expected, ((Term.Compound) ball).argument(0).toString());
  }

  @Test
  void equalityIsThatOfProlog() {
    Term x = Term.variable();
    assertEquals(Term.compound("f", x, 1), Term.compound("f", x, 1L));
    assertNotEquals(Term.compound("f", x), Term.compound("f", Term.variable()));
    assertNotEquals(Term.compound("f", 1), Term.compound("f", 1.0));
    assertNotEquals(Term.compound("f", 1), Term.compound("g", 1));
    assertNotEquals(Term.compound("f", 1), Term.compound("f", 1, 1));
  }

  @Test
  void aTermDoesNotChangeWithTheArrayItWasMadeFrom() {
    Object[] arguments = {1};
    Term term = Term.compound("f", arguments);
    arguments[0] = 2;
    assertEquals("f(1)", term.toString());
  }

  @Test
  void aMillionDeepNeedsNoStack() {
    Term deep = nested("end", MILLION);
    Term same = nested("end", MILLION);
    assertTrue(deep.equals(same));
    assertFalse(deep.equals(nested("end", MILLION / 20)));
    assertEquals(deep.hashCode(), same.hashCode());
    assertEquals(5 * MILLION + 3, deep.toString().length());
    Object lists = List.of();
    for (int i = 0; i < MILLION / 10; i++) {
      lists = List.of(lists);
    }
    assertEquals(2 * (MILLION / 10) + 2, Term.of(lists).toString().length());
  }

  private static Term nested(String leaf, int depth) {
    Term term = Term.of(leaf);
    for (int i = 0; i < depth; i++) {
      term = Term.compound("f", term, "a");
    }
    return term;
  }

  @Test
  void sharedPartsAreComparedOnce() {
    assertTrue(doubled("a").equals(doubled("a")));
    assertEquals(doubled("a").hashCode(), doubled("a").hashCode());
    assertFalse(Term.compound("f", doubled("a"), 1).equals(Term.compound("f", doubled("a"), 2)));
  }

  private static Term doubled(String leaf) {
    Term term = Term.of(leaf);
    for (int i = 0; i < 200; i++) {
      term = Term.compound("f", term, term);
    }
    return term;
  }
}
