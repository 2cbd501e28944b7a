package dev.andiamo.lib.load;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListingTest {
  private Command andiamo;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    andiamo = new Command(folder);
  }

  private static final String LAID_OUT =
      """
      :- dynamic p/2.

      p('a b', [1, 2|_]).
      p(A, B) :-
          (   A>1
          ->  B=a,
              q
          ;   A<0
          *-> \\+ (   a,
                     b
                 )
          ;   (   ground(A)
              =>  c(A) &
                  c(B)
              )
          ),
          (   a,
              b
          ) &
          \\+ c(_),
          (-).

      """;

  @Test
  void aListingReadsBackAsItself() {
    andiamo.load(LAID_OUT, "listing(p)").prints(LAID_OUT);
  }

  @Test
  void staticProceduresAreListedToo() {
    andiamo
        .load("g --> [a], g. f(X, X, _).", "listing")
        .prints(
            """
        f(A, A, _).

        g([a|A], B) :-
            g(A, B).

        """);
  }

  @Test
  void wamCodeIsListed() {
    String code = andiamo.load("p([X|_], X).", "wam_listing(p/2)").out();
    assertTrue(code.startsWith("p/2:\n") && code.contains("unify_value"), code);
  }
}
