package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.*;
import java.math.BigInteger;
import java.util.*;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredTest {
  // These were written by format 1, and every later release must read them. Never write them anew.
  private static final String TERM =
      "rO0ABXNyABZkZXYuYW5kaWFtby5hcGkuU3RvcmVkAAAAAAAAAAEDAAB4cHdCAQAFBgABZwEHAQUBAAPpAb2w"
          + "A4C8AwS/+AAAAAAAAAMJwAAAAAAAAAAAAwEAAQABZgEAAltdBgABLgIGBQIGAwcAeA==";
  private static final String ANSWER =
      "rO0ABXNyABZkZXYuYW5kaWFtby5hcGkuU3RvcmVkAAAAAAAAAAEDAAB4cHdIAQEBAAFYBQIAAXMGAAFmAgYA"
          + "AS0CAQABWQcABgQCAQACW10GAAEuAgYHAgcAAQABYQYAA2RpZgIBBgYHAgYABmFuc3dlcgIAeA==";
  private static final String BUILDER =
      "rO0ABXNyABZkZXYuYW5kaWFtby5hcGkuU3RvcmVkAAAAAAAAAAEDAAB4cHfFAQIBAANzd2kGAAdkaWFsZWN0"
          + "AQMBAwYABmFnZW50cwEDBACAAAAGAAxtZW1vcnlfbGltaXQBAwMgAAAGAAxjbGF1c2VfbGltaXQBAwE8AwQd"
          + "zWUAAwMBhqAGAAdzYW5kYm94AwEAFnAoWCkgOi0gdHJpcGxlKDE0LCBYKS4GAAdwcm9ncmFtAQEABHB1cmUB"
          + "AAZ0cmlwbGUDAQIGAAlwcmVkaWNhdGUDAQACW10GAAEuAgYNAgYNAgYNAgYNAgYNAgYNAgBzcgAgZGV2LmFu"
          + "ZGlhbW8uYXBpLlN0b3JlZFRlc3QkVGltZXMAAAAAAAAAAAIAAUkABmZhY3RvcnhwAAAAA3g=";

  /** Its name is in the bytes above. */
  record Times(int factor) implements JavaPredicate, Serializable {
    @Override
    public boolean call(Arguments arguments) {
      arguments.set(1, factor * arguments.get(0).asInt());
      return true;
    }
  }

  private static byte[] bytes(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  private static byte[] decoded(String text) {
    return Base64.getMimeDecoder().decode(text);
  }

  @Test
  void theBytesOfFormatOneAreRead() throws Exception {
    Term.Compound term = (Term.Compound) read(decoded(TERM));
    assertEquals(
        "f(g(_),g(_),_,'é😀',-1.5,-1180591620717411303424,[0,f])",
        term.toString().replaceAll("_\\w*", "_"));
    assertEquals(term.argument(0), term.argument(1));
    assertNotEquals(term.argument(0), Term.compound("g", term.argument(2)));

    Answer answer = (Answer) read(decoded(ANSWER));
    assertEquals(Term.compound("f", answer.get("Y"), "s"), answer.get("X"));
    assertEquals(List.of(Term.compound("dif", answer.get("Y"), "a")), answer.constraints());

    try (Prolog prolog = ((Prolog.Builder) read(decoded(BUILDER))).build()) {
      assertEquals(
          "[{X=42, A=3, M=8388608, Q=2}]",
          prolog
              .query(
                  "p(X), current_prolog_flag(agents, A), current_prolog_flag(stack_limit, M), Q is 4/2")
              .toList()
              .toString());
      assertTrue(
          assertThrows(PrologException.class, () -> prolog.query("getenv(a, _)").first())
              .getMessage()
              .contains("sandbox"));
      assertTrue(
          assertThrows(
                  PrologException.class, () -> prolog.query("repeat, assertz(a), fail").first())
              .getMessage()
              .contains(" 2 MiB"));
    }
  }

  @Test
  void whatIsReadIsWrittenAlike() throws Exception {
    for (String stored : List.of(TERM, ANSWER, BUILDER)) {
      assertEquals(stored, Base64.getEncoder().encodeToString(bytes(read(decoded(stored)))));
    }
  }

  @Test
  void termsOfAnyKindDepthAndSharingComeBack() throws Exception {
    Term deep = Term.of("\uD800");
    Term wide = Term.of(0);
    for (int i = 0; i < 200_000; i++) {
      deep = Term.compound("f", deep, i);
      wide = i < 200 ? Term.compound("w", wide, wide) : wide;
    }
    for (Term term :
        List.of(Term.of("a"), Term.of(-0.0), Term.of(BigInteger.TEN.pow(999)), deep, wide)) {
      assertEquals(term, read(bytes(term)));
    }
    assertInstanceOf(Term.Variable.class, read(bytes(Term.variable())));
  }

  @Test
  void whatHasNoMeaningElsewhereIsRefused() {
    Prolog.Builder lambda = Prolog.builder().purePredicate("p", 1, arguments -> true);
    assertTrue(
        assertThrows(NotSerializableException.class, () -> bytes(lambda))
            .getMessage()
            .contains("p/1"));
    assertThrows(NotSerializableException.class, () -> bytes(Prolog.builder().output(System.err)));
    assertThrows(
        NotSerializableException.class, () -> bytes(Term.of(List.of(Term.reference(this)))));
  }

  @Test
  void damagedBytesGiveAnIoExceptionOrAValue() throws Exception {
    Random random = new Random(1);
    // Before that is the JDK's own description of the class.
    int start = bytes(Term.variable()).length - 5;
    int refused = 0;
    for (String stored : List.of(TERM, ANSWER, BUILDER)) {
      int end = stored.equals(BUILDER) ? start + 150 : decoded(stored).length - 1;
      for (int round = 0; round < 2000; round++) {
        byte[] bytes = decoded(stored);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
          bytes[start + random.nextInt(end - start)] =
              (byte) (random.nextBoolean() ? random.nextInt(9) : random.nextInt());
        }
        try {
          Object value =
              read(
                  round % 10 == 0
                      ? Arrays.copyOf(bytes, start + random.nextInt(end - start))
                      : bytes);
          assertNotEquals("", value.toString());
        } catch (IOException e) {
          refused++;
        }
      }
    }
    assertTrue(refused > 3000, "refused: " + refused);
    byte[] later = decoded(TERM);
    later[start] = 2;
    assertTrue(
        assertThrows(InvalidObjectException.class, () -> read(later))
            .getMessage()
            .contains("format 2"));
  }
}
