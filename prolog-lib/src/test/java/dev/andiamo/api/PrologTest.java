package dev.andiamo.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PrologTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Prolog.Builder builder = Prolog.builder().agents(2).output(out).error(err);
  private Prolog prolog = builder.build();

  @AfterEach
  void close() {
    prolog.close();
  }

  private void rebuild() {
    prolog.close();
    prolog = builder.build();
  }

  private String answers(String goal) {
    return prolog.query(goal).toList().toString();
  }

  private PrologException error(String goal) {
    return assertThrows(PrologException.class, () -> prolog.query(goal).first());
  }

  private static String formal(PrologException e) {
    return ((Term.Compound) e.term()).argument(0).toString();
  }

  @Test
  void aJavaPredicateWakesGoals() {
    try (Prolog prolog =
        Prolog.builder()
            .purePredicate(
                "one",
                1,
                args -> {
                  args.set(0, 1);
                  return true;
                })
            .build()) {
      assertEquals(1, prolog.query("freeze(X, Y = X), one(X)").toList().get(0).get("Y").asInt());
      assertEquals(List.of(), prolog.query("dif(X, 1), one(X)").toList());
    }
  }

  @Test
  void answersHaveTheirConstraints() {
    try (Prolog prolog = Prolog.create()) {
      Answer answer = prolog.query("X = f(_Y), dif(_Y, Z), dif(_Other, a)").first().orElseThrow();
      Term inner = ((Term.Compound) answer.get("X")).argument(0);
      assertEquals(List.of(Term.compound("dif", inner, answer.get("Z"))), answer.constraints());
      assertEquals(List.of(), prolog.query("dif(X, a), X = b").toList().get(0).constraints());
    }
  }

  @Test
  void answersComeInOrderWithoutHiddenVariables() {
    assertEquals(
        "[{X=1, Y=a}, {X=1, Y=b}, {X=2, Y=a}, {X=2, Y=b}]",
        answers("member(X, [1,2]) & member(Y, [a,b]), _Z = 3."));
    assertEquals("[{}]", answers("true"));
    assertEquals("[]", answers("fail"));
    assertEquals("[{X=1}]", answers("member(X, [1,2]), !"));
    Answer answer = prolog.query("X = f(Y, Z)").first().orElseThrow();
    assertEquals(Term.compound("f", answer.get("Y"), answer.get("Z")), answer.get("X"));
    assertNotEquals(answer.get("Y"), answer.get("Z"));
    assertThrows(IllegalArgumentException.class, () -> answer.get("W"));
  }

  @Test
  void answersAreFoundOnlyWhenAskedFor() {
    try (Query query = prolog.query("between(1, inf, X), write(X)")) {
      Iterator<Answer> answers = query.iterator();
      assertEquals("", out.toString(UTF_8));
      assertTrue(answers.hasNext());
      assertTrue(answers.hasNext());
      assertEquals(1, answers.next().get("X").asInt());
      assertEquals("1", out.toString(UTF_8));
      assertThrows(IllegalStateException.class, query::iterator);
      assertThrows(IllegalStateException.class, () -> query.bind("X", 1));
      query.close();
      assertThrows(NoSuchElementException.class, answers::next);
    }
  }

  @Test
  void closingAStreamRunsCleanupHandlers() {
    try (Stream<Answer> answers =
        prolog.query("setup_call_cleanup(true, between(1, 9, X), write(done))").stream()) {
      assertEquals(List.of(1, 2), answers.limit(2).map(a -> a.get("X").asInt()).toList());
      assertEquals("", out.toString(UTF_8));
    }
    assertEquals("done", out.toString(UTF_8));
  }

  @Test
  void queriesNest() {
    List<String> pairs = new ArrayList<>();
    for (Answer outer : prolog.query("between(1, 3, X)")) {
      for (Answer inner :
          prolog.query("garbage_collect, between(X, 2, Y)").bind("X", outer.get("X"))) {
        pairs.add(outer.get("X") + "" + inner.get("Y"));
      }
    }
    assertEquals(List.of("11", "12", "22"), pairs);
  }

  @Test
  void aPlaceholderIsNeverReadAsSource() {
    String text = "x), halt, write('\\\n";
    Answer answer = prolog.query("Copy = f(Text)").bind("Text", text).first().orElseThrow();
    assertEquals(Term.compound("f", text), answer.get("Copy"));
    assertEquals(List.of("Copy"), List.copyOf(answer.asMap().keySet()));
    assertThrows(IllegalArgumentException.class, prolog.query("true").bind("X", 1)::first);
    Term shared = Term.variable();
    Query query = prolog.query("A = 1, B = f(C)").bind("A", shared);
    assertEquals("[{C=1}]", query.bind("B", Term.compound("f", shared)).toList().toString());
  }

  @Test
  void largeTermsGoInAndComeOut() {
    int[] numbers = IntStream.range(0, 300_000).toArray();
    Query query = prolog.query("reverse(L, _R), reverse(_R, Same)").bind("L", numbers);
    assertTrue(Term.of(numbers).equals(query.first().orElseThrow().get("Same")));
  }

  @Test
  void errorsCarryTheirTermAndLeaveTheMachineUsable() {
    assertEquals(Term.compound("ball", 1), error("throw(ball(1))").term());
    PrologException unknown = error("lenght([], _)");
    assertEquals("existence_error(procedure,lenght/2)", formal(unknown));
    assertEquals("Unknown procedure: lenght/2\n  Did you mean length/2?", unknown.getMessage());
    assertTrue(formal(error("foo(")).startsWith("syntax_error("));
    assertTrue(formal(error("true. halt.")).startsWith("syntax_error("));
    assertEquals("representation_error(acyclic_term)", formal(error("X = f(X)")));
    assertEquals("[{}]", answers("_X = f(_X)"));
  }

  @Test
  void haltEndsOnlyTheQuery() {
    prolog.query("assertz(kept)").first();
    Query query = prolog.query("true & (write(bye), catch(halt(3), _, true))");
    assertEquals(3, assertThrows(HaltException.class, query::first).status());
    assertThrows(HaltException.class, () -> prolog.consultText(":- halt."));
    assertEquals("bye", out.toString(UTF_8));
    prolog.consultText("later.");
    assertEquals("[{}]", answers("kept, later"));
  }

  @Test
  void aCancelledWriteKeepsWhatItHadWritten() {
    AtomicReference<Query> writing = new AtomicReference<>();
    ByteArrayOutputStream cancelling =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            if (size() == 0) {
              writing.get().cancel();
            }
            super.write(bytes, offset, length);
          }
        };
    builder.agents(1).output(cancelling);
    rebuild();
    // The long atom fills the stream's buffer. The operators after it take steps but write nothing.
    prolog.consultText(
        """
        :- op(200, fy, '').
        silent(0, unreached) :- !.
        silent(N, ''(T)) :- M is N - 1, silent(M, T).
        """);
    String first = "a".repeat(10_000);
    writing.set(prolog.query("silent(50000, _T), write(f(First, last, _T))").bind("First", first));
    assertThrows(CancellationException.class, writing.get()::first);
    assertEquals("f(first,last,", cancelling.toString(UTF_8).replace(first, "first"));
  }

  @Test
  void theMemoryLimitIsAnErrorOfTheQuery() {
    builder.memoryLimit(8 << 20);
    rebuild();
    prolog.consultText("grow(L) :- grow([x|L]), write(L).");
    assertEquals("resource_error(memory)", formal(error("grow([])")));
    String inLoad =
        assertThrows(PrologException.class, () -> prolog.consultText(":- grow([]).")).getMessage();
    assertTrue(inLoad.contains("with Builder.memoryLimit"), inLoad);
    assertEquals("[{N=2}]", answers("length([a,b], N)"));
    assertThrows(IllegalArgumentException.class, () -> builder.memoryLimit(1));
    assertThrows(IllegalArgumentException.class, () -> builder.agents(0));
  }

  @Test
  void programsLoadFromFilesResourcesAndText(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("it's here.pl"), "f(1).");
    prolog.consultText(":- op(700, xfx, likes). a likes b. consult(_) :- fail.");
    prolog.consult(file);
    prolog.consult(Files.writeString(file, "f(2)."));
    prolog.consultResource(PrologTest.class, "colours.pl");
    prolog.consultResource(PrologTest.class, "/dev/andiamo/api/colours.pl");
    assertEquals("[{F=2, C=red, X=b}, {F=2, C=grün, X=b}]", answers("f(F), colour(C), a likes X"));
    assertEquals("", err.toString(UTF_8));
    for (Runnable missing :
        List.<Runnable>of(
            () -> prolog.consult(folder.resolve("none.pl")),
            () -> prolog.consultResource(PrologTest.class, "none.pl"))) {
      PrologException e = assertThrows(PrologException.class, missing::run);
      assertTrue(formal(e).startsWith("existence_error(source_sink,"), formal(e));
    }
  }

  @Test
  void anExceptionHasItsPrologFrames() {
    prolog.consultText(
        "outer :-\n  inner(2), nl.\ninner(0) :- throw(up).\ninner(N) :- M is N - 1, inner(M), nl.");
    PrologException e = error("outer");
    assertEquals(
        List.of(
            new PrologException.Frame("inner/1", "text1", 3, 1),
            new PrologException.Frame("inner/1", "text1", 4, 2),
            new PrologException.Frame("outer/0", "text1", 2, 1)),
        e.backtrace());
    assertEquals("prolog.inner/1(text1:3)", e.getStackTrace()[0].toString());
    assertEquals("Unhandled exception: up", e.getMessage());
    assertEquals(List.of(), error("throw(up)").backtrace());
  }

  @Test
  void errorsInLoadingAreThrownAfterTheRestHasLoaded() {
    PrologException e =
        assertThrows(
            PrologException.class, () -> prolog.consultText("p(1).\np(.\n:- throw(x).\np(Lone)."));
    assertTrue(e.getMessage().startsWith("text1:2:3: Syntax error"), e.getMessage());
    assertEquals(Term.of("x"), ((PrologException) e.getSuppressed()[0]).term());
    assertTrue(err.toString(UTF_8).startsWith("Warning: text1:4:"), err.toString(UTF_8));
    assertEquals(2, prolog.query("p(_)").toList().size());
  }

  @Test
  void theStreamsAreTheBuilders() {
    builder.input(new ByteArrayInputStream("héllo.".getBytes(UTF_8)));
    rebuild();
    prolog.query("read(X), write(X), write(user_error, oops)").first();
    assertEquals("héllo oops", out.toString(UTF_8) + " " + err.toString(UTF_8));
  }

  @Test
  void closingFlushesFilesAndEndsAllUse(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("log");
    prolog.query("open(F, write, _S), write(_S, kept)").bind("F", file.toString()).first();
    Query open = prolog.query("between(1, 9, X)");
    Iterator<Answer> answers = open.iterator();
    Answer first = answers.next();
    prolog.close();
    assertEquals("kept", Files.readString(file));
    assertEquals(1, first.get("X").asInt());
    assertThrows(IllegalStateException.class, answers::hasNext);
    assertThrows(IllegalStateException.class, () -> prolog.query("true"));
    open.close();
  }

  @Test
  void machinesShareNothing() {
    try (Prolog other = builder.build()) {
      prolog.consultText(":- op(700, xfx, likes). :- set_prolog_flag(double_quotes, atom). p.");
      assertEquals("[{X=a}]", answers("X = \"a\""));
      assertFalse(
          other.query("current_op(_, _, likes) ; current_predicate(p/0)").first().isPresent());
    }
  }

  @Test
  void javaPredicatesGiveValuesAndFail() {
    builder.purePredicate(
        "swap",
        2,
        arguments -> {
          List<Term> pair = arguments.get(0).asList();
          arguments.set(1, List.of(pair.get(1), pair.get(0)));
          return !pair.get(0).equals(pair.get(1));
        });
    rebuild();
    assertEquals("[{X=1, S=[b,1]}]", answers("swap([X, b], S), X = 1"));
    assertEquals("[]", answers("swap([a, a], _) ; swap([a, b], [a, b])"));
    assertTrue(error("swap(x, _)").getMessage().startsWith("swap/2: Type error: expected a list"));
    assertEquals("representation_error(acyclic_term)", formal(error("_X = f(_X), swap(_X, _)")));
  }

  @Test
  void aProgramCannotChangeAJavaPredicate() {
    builder.purePredicate("fixed", 1, arguments -> arguments.get(0).equals(Term.of(1)));
    rebuild();
    assertThrows(PrologException.class, () -> prolog.consultText("fixed(2)."));
    assertThrows(PrologException.class, () -> prolog.consultText(":- dynamic(fixed/1)."));
    assertTrue(formal(error("assertz(fixed(2))")).startsWith("permission_error("));
    assertTrue(formal(error("abolish(fixed/1)")).startsWith("permission_error("));
    assertEquals("[{X=1}]", answers("member(X, [1,2]), fixed(X)"));
    assertThrows(
        IllegalArgumentException.class, () -> builder.purePredicate("fixed", 1, a -> true));
    assertThrows(
        IllegalArgumentException.class, builder.purePredicate("atom", 1, a -> true)::build);
  }

  @Test
  void javaExceptionsCanBeCaughtInPrologOrComeBackAsCauses() {
    IOException broken = new IOException("no disk");
    builder.effectfulPredicate("broken", 0, arguments -> sneak(broken));
    builder.effectfulPredicate("wrong", 0, arguments -> sneak(new AssertionError()));
    builder.purePredicate("ball", 1, arguments -> sneak(new PrologException(arguments.get(0))));
    builder.effectfulPredicate("reenter", 0, arguments -> prolog.query("true").first().isPresent());
    rebuild();
    assertEquals(
        "[{C='java.io.IOException', M='no disk'}]",
        answers("catch(broken, error(java_exception(C, M), _), true)"));
    assertSame(broken, error("true & broken").getCause());
    assertEquals("broken/0: java.io.IOException: no disk", error("broken").getMessage());
    assertInstanceOf(AssertionError.class, error("wrong").getCause());
    assertEquals("[{B=1}]", answers("catch(ball(b(1)), b(B), true)"));
    assertInstanceOf(IllegalStateException.class, error("reenter").getCause());
  }

  private static boolean sneak(Throwable thrown) throws Exception {
    if (thrown instanceof Error error) {
      throw error;
    }
    throw (Exception) thrown;
  }

  /** The left goal goes on only once another agent has run the right one's pure call. */
  @Test
  void pureCallsRunAheadAndEffectfulOnesKeepTheirOrder() {
    CountDownLatch ranAhead = new CountDownLatch(1);
    List<Term> log = new ArrayList<>();
    builder.effectfulPredicate("seen", 0, arguments -> ranAhead.await(0, TimeUnit.SECONDS));
    builder.effectfulPredicate("log", 1, arguments -> log.add(arguments.get(0)));
    builder.purePredicate(
        "ahead",
        0,
        arguments -> {
          ranAhead.countDown();
          return true;
        });
    rebuild();
    prolog.consultText(
        """
        wait :- ( seen -> true ; wait ).
        left :- wait, log(left).
        right :- ahead, log(right).
        """);
    assertEquals("[{}]", answers("left & right"));
    assertEquals("[]", answers("(left, fail) & right"));
    assertEquals("[left, right, left]", log.toString());
  }

  @Test
  void noInternalTypeShows() throws Exception {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/andiamo/api"))) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        if (!name.equals("package-info")) {
          types.add(Class.forName("dev.andiamo.api." + name));
        }
      }
    }
    types.removeIf(type -> !Modifier.isPublic(type.getModifiers()));
    List.copyOf(types).forEach(type -> types.addAll(List.of(type.getClasses())));
    assertTrue(types.contains(Term.Compound.class) && types.contains(Prolog.Builder.class));
    for (Class<?> type : types) {
      assertTrue(type.isInterface() || Modifier.isFinal(type.getModifiers()), type.getName());
      List<String> visible = new ArrayList<>();
      Stream.<Executable>concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors()))
          .forEach(member -> visible.add(member.toGenericString()));
      Stream.of(type.getFields()).forEach(field -> visible.add(field.toGenericString()));
      Stream.of(type.getGenericInterfaces()).forEach(parent -> visible.add(parent.getTypeName()));
      for (String signature : visible) {
        assertFalse(signature.replace("dev.andiamo.api.", "").contains("dev.andiamo"), signature);
      }
    }
  }

  @Test
  void theFileThatIsNamedIsLoadedBeforeOneWithAnExtension(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("rules"), "from(named).");
    Files.writeString(folder.resolve("rules.pl"), "from(extended).");
    try (Prolog own = Prolog.create()) {
      own.consult(folder.resolve("rules"));
      assertEquals("[{X=named}]", own.query("from(X)").toList().toString());
    }
    Files.delete(folder.resolve("rules"));
    try (Prolog own = Prolog.create()) {
      own.consult(folder.resolve("rules"));
      assertEquals("[{X=extended}]", own.query("from(X)").toList().toString());
    }
  }
}
