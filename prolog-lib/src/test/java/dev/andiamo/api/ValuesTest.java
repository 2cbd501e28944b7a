package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ValuesTest {
  enum Tier {
    GOLD,
    NEW_CUSTOMER {
      @Override
      public String toString() {
        return "new";
      }
    }
  }

  enum Cased {
    a,
    A
  }

  record HTTPOrderLine(String item, int count) {
    HTTPOrderLine {
      if (count < 0) {
        throw new ArithmeticException("negative");
      }
    }
  }

  record Pair<A, B>(A first, B second) {}

  record Order(
      Tier tier,
      List<HTTPOrderLine> lines,
      Map<String, Set<Long>> tags,
      Pair<UUID, Character> key,
      Term note) {}

  sealed interface Tree {}

  record Leaf() implements Tree {}

  record Fork(Tree left, Tree right) implements Tree {}

  private static void goes(Object value, String text) {
    Term term = Term.of(value);
    assertEquals(text, term.toString());
    Class<?> type = value instanceof Enum<?> e ? e.getDeclaringClass() : value.getClass();
    assertEquals(value, term.as(type));
  }

  private static Term read(String text) {
    try (Prolog prolog = Prolog.create()) {
      return prolog.query("X = " + text).first().orElseThrow().get("X");
    }
  }

  private static void refused(String text, Class<?> type, String formal) {
    Term ball = assertThrows(PrologException.class, () -> read(text).as(type)).term();
    assertEquals(formal, ((Term.Compound) ball).argument(0).toString());
  }

  @Test
  void valuesGoThereAndBack() {
    goes(Tier.NEW_CUSTOMER, "new_customer");
    goes(Cased.A, "'A'");
    goes(Cased.a, "a");
    goes(new Fork(new Leaf(), new Leaf()), "fork(leaf,leaf)");
    goes(new BigDecimal("-19.990"), "decimal(-19990,3)");
    goes(new BigDecimal("1E+1000000000"), "decimal(1,-1000000000)");
    goes(LocalDate.of(2024, 2, 29), "date(2024,2,29)");
    goes(LocalTime.of(23, 59, 59, 999_999_999), "time(23,59,59.999999999)");
    goes(LocalDateTime.of(2024, 1, 2, 3, 4), "date(2024,1,2,3,4,0.0)");
    goes(Instant.ofEpochSecond(-1, 1), "date(1969,12,31,23,59,59.000000001,0,'UTC',-)");
    goes(OffsetDateTime.parse("2024-01-02T03:04+05:30"), "date(2024,1,2,3,4,0.0,-19800,-,-)");
    goes(
        ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Rome]"),
        "date(2024,10,27,2,30,0.0,-3600,'Europe/Rome',-)");
    goes(
        new Order(
            Tier.GOLD,
            List.of(new HTTPOrderLine("tea", 2)),
            Map.of("k", Set.of(1L)),
            new Pair<>(new UUID(1, 2), 'x'),
            Term.of(1.5)),
        "order(gold,[http_order_line(tea,2)],[k-[1]],pair('00000000-0000-0001-0000-000000000002',x),1.5)");
    assertArrayEquals(new int[][] {{1}, {}}, read("[[1], []]").as(int[][].class));
    assertEquals(new BigDecimal("0.1"), Term.of(0.1).as(BigDecimal.class));
    assertEquals(7, Term.of(7).as(int.class));
  }

  @Test
  void aTermThatDoesNotFitGivesTheErrorOfABuiltIn() {
    refused("silver", Tier.class, "domain_error(tier,silver)");
    refused("1", Tier.class, "type_error(tier,1)");
    refused("fork(leaf, twig)", Tree.class, "type_error(tree,twig)");
    refused("fork(leaf, _)", Tree.class, "instantiation_error");
    refused("date(2023, 2, 29)", LocalDate.class, "domain_error(local_date,date(2023,2,29))");
    refused("time(1, 2, 1.0e300)", LocalTime.class, "domain_error(local_time,time(1,2,1.0e+300))");
    refused("'1-2-3-4-5'", UUID.class, "domain_error(uuid,'1-2-3-4-5')");
    refused("[a-1, a-2]", Map.class, "domain_error(unique_keys,[a-1,a-2])");
    refused("128", byte.class, "representation_error(byte)");
    refused("1.0e300", float.class, "evaluation_error(float_overflow)");
    refused("a", Term.Int.class, "type_error(int,a)");
    refused("a", Thread.class, "type_error(thread,a)");
    assertThrows(
        ArithmeticException.class, () -> read("http_order_line(a, -1)").as(HTTPOrderLine.class));
    assertTrue(
        assertThrows(NullPointerException.class, () -> Term.of(new Pair<>(1, null)))
            .getMessage()
            .endsWith("Pair.second"));
  }

  @Test
  void depthAndSharingCostNothingMore() {
    Tree deep = new Leaf();
    Tree wide = new Leaf();
    for (int i = 0; i < 100_000; i++) {
      deep = new Fork(deep, new Leaf());
      wide = i < 200 ? new Fork(wide, wide) : wide;
    }
    for (Term term : List.of(Term.of(deep), Term.of(wide))) {
      assertEquals(term, Term.of(term.as(Tree.class)));
    }
  }

  @Test
  void datesAreThoseOfTheLibrary() {
    record Row(double stamp, Instant dayAfter, int weekday) {}
    OffsetDateTime when = OffsetDateTime.parse("2024-02-28T23:30:01.5-02:00");
    try (Prolog prolog = Prolog.create()) {
      Answer answer =
          prolog
              .query(
                  "date_time_stamp(When, Stamp), _S is Stamp + 86400, stamp_date_time(_S, DayAfter, 3600), day_of_the_week(Day, Weekday)")
              .bind("When", when)
              .bind("Day", when.toLocalDate())
              .first()
              .orElseThrow();
      assertEquals(
          new Row(when.toEpochSecond() + 0.5, when.plusDays(1).toInstant(), 3),
          answer.as(Row.class));
      assertThrows(IllegalArgumentException.class, () -> answer.as(Pair.class));
    }
  }

  @Test
  void aReferenceLastsWhileAMachineHasItAndNoLonger() throws InterruptedException {
    try (Prolog prolog = Prolog.create()) {
      List<String> object = new ArrayList<>();
      WeakReference<Object> weak = new WeakReference<>(object);
      assertEquals(Term.reference(object), Term.reference(object));
      assertNotEquals(Term.reference(object), Term.reference(new ArrayList<>()));
      prolog.query("assertz(holds(R))").bind("R", Term.reference(object)).first();
      object = null;
      prolog.query("garbage_collect").first();
      System.gc();
      assertSame(
          weak.get(), prolog.query("holds(R)").first().orElseThrow().get("R").as(List.class));
      prolog.query("retractall(holds(_))").first();
      prolog.query("garbage_collect").first();
      for (int i = 0; i < 200 && weak.get() != null; i++) {
        System.gc();
        Thread.sleep(20);
      }
      assertNull(weak.get());
    }
  }
}
