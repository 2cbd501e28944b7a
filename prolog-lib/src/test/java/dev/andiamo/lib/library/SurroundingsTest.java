package dev.andiamo.lib.library;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Libraries that depend on what a program cannot set up itself: links, a time zone, a loader. */
class SurroundingsTest {
  @TempDir Path folder;

  @Test
  void deletingATreeSparesWhatItsLinksLeadTo() throws IOException {
    Path kept = Files.createDirectory(folder.resolve("kept"));
    Path file = Files.writeString(kept.resolve("file"), "text");
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Files.createSymbolicLink(tree.resolve("out"), kept);
    Files.createSymbolicLink(tree.resolve("one"), file);
    Files.createSymbolicLink(tree.resolve("loop"), tree);
    Files.createSymbolicLink(tree.resolve("broken"), folder.resolve("none"));
    String goal =
        """
        T = '%s', findall(B, (directory_member(T, P, [recursive(true)]), file_base_name(P, B)), L),
        print(L), delete_directory_and_contents(T)
        """;
    new Command(folder).load("", goal.formatted(tree)).prints("[broken,loop,one,out,file]");
    assertFalse(Files.exists(tree));
    assertTrue(Files.exists(file));
  }

  @Test
  void localTimeFollowsSummerTime() throws IOException {
    String program =
        """
        show(Hour, Summer) :-
            date_time_stamp(date(2020, 10, 25, Hour, 30, 0, _, _, Summer), Stamp),
            format_time(user_output, '%s %R %Z %z|', Stamp).
        """;
    TimeZone usual = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Amsterdam"));
    try {
      new Command(folder)
          .load(program, "show(2, true), show(2, false), show(3, _)")
          .prints(
              "1603585800 02:30 CEST +0200|1603589400 02:30 CET +0100|1603593000 03:30 CET +0100|");
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  @Test
  void clausesCallTheFunctionsDeclaredBeforeThem() throws IOException {
    String program =
        """
        :- use_module(library(arithmetic)).
        :- arithmetic_function(factorial/1).
        factorial(N, F) :- ( N =:= 0 -> F = 1 ; F is N * factorial(N - 1) ).
        """;
    new Command(folder).load(program, "factorial(5, F), print(F)").prints("120");
  }
}
