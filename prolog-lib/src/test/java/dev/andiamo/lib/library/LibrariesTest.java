package dev.andiamo.lib.library;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Libraries as the text of a program meets them. */
class LibrariesTest {
  private Command command;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    command = new Command(folder);
  }

  @Test
  void aProgramsOwnDefinitionsWinSilently() {
    String program =
        """
        before(1).
        blanks --> [mine].
        :- use_module(library(dcg/basics)).
        :- use_module(library(ugraphs)).
        digits(mine) --> [].
        edges(a, b).
        """;
    command
        .load(program, "blanks([B], []), digits(D, [], []), edges(a, E), print([B,D,E])")
        .prints("[mine,mine,b]");
  }

  @Test
  void aProgramMayUseALibrarysNameForItsData() {
    command
        .load(
            "",
            "\\+ retract(option(_, _)), retractall(debug(_)),"
                + " \\+ debug(x), assertz(simple(1)), simple(X), print(X)")
        .prints("1");
  }

  @Test
  void abortEndsTheQueryWhateverCatches() {
    command
        .load("", "catch((write(a), abort), _, true), write(b)")
        .is(2, "a", "Error: Execution was aborted\n");
  }

  @Test
  void aLibraryInAFolderServesOnlyWhoAsks() {
    command
        .file(
            "m.pl",
            """
            :- module(m, []).
            :- reexport(library(dcg/basics), [integer//1 as int]).
            :- use_module(library('dcg/basics'), except([eos//0])).
            """)
        .load(
            ":- use_module(m).",
            "int(N, [0'7], []), m:blanks([], _), catch(blanks([], _), error(E, _), true),"
                + " catch(m:eos([], _), error(F, _), true), print([N,E,F])")
        .prints("[7,existence_error(procedure,blanks/2),existence_error(procedure,m:eos/2)]");
  }

  @Test
  void recordsNameTheirFields() {
    String program =
        """
        :- use_module(library(record)).
        :- record point(x:integer=0, y:integer=0), line(from:point, label=none).
        go :-
            make_point([y(2), other], P, Rest), point_y(P, Y), set_x_of_point(5, P, Q),
            make_line([from(Q)], L), line_data(label, L, Label),
            \\+ \\+ nb_set_x_of_point(1, P), set_y_of_point(9, P),
            is_line(L), \\+ is_point(point(a, 1)), current_record(point, _),
            catch(set_from_of_line(3, L, _), error(E, _), true),
            print([P, Rest, Y, L, Label, E]).
        """;
    command
        .load(program, "consult('@/main.pl'), go, findall(P, default_point(P), [_])")
        .prints("[point(1,9),[other],2,line(point(5,2),none),none,type_error(point,3)]");
  }

  @Test
  void aBadOptionEndsTheScript() {
    command.file(
        "main.pl",
        """
            :- use_module(library(main)).
            :- initialization(main, main).
            opt_type(size, size, natural).
            main(Arguments) :- argv_options(Arguments, _, Options), print(Options).
            """);
    command.run("@/main.pl", "--", "--size", "2").prints("[size(2)]");
    command
        .run("@/main.pl", "--", "--size=0")
        .is(1, "", "Error: The option --size needs a value of type natural, not 0\n");
  }
}
