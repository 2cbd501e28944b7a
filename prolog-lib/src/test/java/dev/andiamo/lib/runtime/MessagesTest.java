package dev.andiamo.lib.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
  private Command andiamo;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    andiamo = new Command(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          atom_length(12, _)           | true
          atom_concat(a, 1, _)         | true
          sub_atom(12, _, _, _, _)     | true
          atom_codes(_, [a])           | true
          arg(_, f(a), _)              | true
          N is 4 / 2, length(_, N)     | true
          _ is 2 ** 3 mod 2            | true
          _ is inf                     | true
          _ is 2 ^ (-1)                | true
          atom_concat("a", b, _)       | true
          atomic_list_concat(["a"], _) | true
          term_to_atom(_, 'f(a :- b)') | true
          open_string("1e3.", S), read(S, _) | true
          set_prolog_flag(mine, 1)     | true
          write_term(a, [mine(1)])     | true
          write_term(a, [quoted(1)])   | false
          term_to_atom(_, 'f(a')       | false
          atom_length(f(x), _)         | false
          length(_, 1.5)               | false
          _ is foo                     | false
          """)
  void anErrorOfTheIsoDialectAloneNamesTheOther(String goal, boolean isHinted) {
    Command.Result result = andiamo.run("-g", goal);
    assertEquals(2, result.status());
    assertEquals(isHinted, result.err().contains("--dialect swi"), result.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          atom_length(_, _)          | atom_length/2: Arguments are not sufficiently instantiated
          atom_length(a, 1.5)        | atom_length/2: Type error: expected an integer, found 1.5 (a float)
          _ is foo + 1               | Type error: foo/0 is not an arithmetic function
          _ is 1 // 0                | Arithmetic error: division by zero
          open('/no/such', read, _)  | The file '/no/such' does not exist
          get_char(user_output, _)   | No permission to read from the stream user_output
          set_prolog_flag(debug, 1)  | the flag debug cannot be 1; it can be off or on
          throw(error(mine(1), _))   | Unhandled error: mine(1)
          throw(error(_, _))         | Unhandled exception: error(_
          throw(error(type_error(_, a), 1)) | Type error: expected
          assertion(1 = 2)           | Assertion failed: user:(1=2)
          existence_error(key, a, []) | The key a does not exist
          X = f(X), term_hash(X, _)  | term_hash/2: Representation error: the term is cyclic
          apend(_, _, _)             | Did you mean append/3
          atom_length(_)             | There is atom_length/2.
          string_lenght(a, _)        | Did you mean string_length/2?
          with_mutex(a, true)        | Andiamo has no threads
          main                       | Unknown procedure: main/0
          """)
  void errorsReadAsSentences(String goal, String sentence) {
    Command.Result result = andiamo.run("-g", goal);
    assertEquals(2, result.status());
    assertTrue(result.err().startsWith("Error: ") && result.err().contains(sentence), result.err());
  }

  @Test
  void aProgramWordsAndInterceptsItsOwnMessages() {
    andiamo
        .load(
            """
            :- multifile prolog:message//1.
            prolog:message(low(N)) --> ['only ~d left'-[N], nl, 'hurry'].
            message_hook(secret, _, _) :- write(hooked).
            """,
            "print_message(warning, low(2)), print_message(error, secret)")
        .is(0, "hooked", "Warning: only 2 left\nhurry\n");
  }

  @Test
  void unknownProceduresCanWarn() {
    andiamo
        .run("-g", "set_prolog_flag(unknown, warning), \\+ nothing")
        .is(0, "", "Warning: Unknown procedure: nothing/0\n");
  }

  @Test
  void timeReportsWhatAGoalUsed() {
    Command.Result result = andiamo.run("--agents", "1", "-g", "time(X = 1), write(X)");
    assertEquals("1", result.out());
    String line =
        "% [0-9.]+ s wall, [0-9.]+ s CPU, [0-9,]+ inferences, 0 steals, 1 agent 100% busy\n";
    assertTrue(result.err().matches(line), result.err());
  }

  @Test
  void timeReportsEachAnswerAndTheEnd() {
    assertEquals(1, andiamo.run("-g", "\\+ (time(true), fail)").err().lines().count());
    String goal = "\\+ (time((true ; true ; fail)), fail), catch(time(throw(x)), x, true)";
    assertEquals(4, andiamo.run("-g", goal).err().lines().count());
  }

  @Test
  void aLongLineIsShownAroundItsCaret() {
    String excerpt = new Place("f", 1, 301, "a".repeat(300) + "X" + "b".repeat(300)).excerpt();
    String[] lines = excerpt.split("\n", -1);
    assertEquals(lines[1].indexOf('X'), lines[2].indexOf('^'));
    assertTrue(lines[1].length() < 120, excerpt);
  }
}
