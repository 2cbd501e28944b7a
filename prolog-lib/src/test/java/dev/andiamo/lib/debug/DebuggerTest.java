package dev.andiamo.lib.debug;

import dev.andiamo.cli.Command;
import dev.andiamo.cli.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sessions in the debugger, on piped input. Each is the same on one agent and on several. */
class DebuggerTest {
  private static final String CHOICES =
      """
      p(X) :- q(X) & r(X).
      q(1).
      q(2).
      r(X) :- X > 1.
      """;

  @TempDir Path folder;

  private void session(String program, String transcript) throws IOException {
    Path file = Files.writeString(folder.toRealPath().resolve("a.pl"), program);
    for (String way : List.of("--agents 1", "--simulate 3 --stress")) {
      List<String> arguments = new ArrayList<>(List.of(way.split(" ")));
      arguments.add(file.toString());
      new Transcript(transcript).checkIn(file.getParent() + "/", arguments);
    }
  }

  @Test
  void creepsThroughForksAndBacktracking() throws IOException {
    session(
        CHOICES,
        """
        ?- trace, p(X), notrace.
           Call: (1) p(_) ? creep
        % a.pl:1: p(X) :- q(X) & r(X).
           Call: (2) q(_) ? creep
           Exit: (2) q(1) ? creep
           Call: (2) r(1) ? creep
        % a.pl:4: r(X) :- X > 1.
           Call: (3) 1>1 ? creep
           Fail: (3) 1>1 ? creep
           Fail: (2) r(1) ? creep
        % a.pl:1: p(X) :- q(X) & r(X).
           Redo: (2) q(_) ? creep
           Exit: (2) q(2) ? creep
           Call: (2) r(2) ? skip
           Exit: (2) r(2) ? creep
           Exit: (1) p(2) ? creep
        X = 2.
        ?- p(X).
        X = 2.
        """);
  }

  @Test
  void commandsSteerTheRun() throws IOException {
    session(
        CHOICES,
        """
        ?- trace, p(X).
           Call: (1) p(_) ? help
             c  creep    go to the next port; also Enter and space
        ...
           Call: (1) p(_) ? creep
        % a.pl:1: ...
           Call: (2) q(_) ? skip
           Exit: (2) q(1) ? retry
           Call: (2) q(_) ? goals
             [2] q(_) at a.pl:1
             [1] p(_)
           Call: (2) q(_) ? up
           Exit: (1) p(2) ? fail
           Fail: (1) p(_) ? retry
           Call: (1) p(_) ? abort
        % Interrupted
        ?- q(X).
           Call: (1) q(_) ? skip
           Exit: (1) q(1) ? creep
        X = 1 ;
           Redo: (1) q(_) ? fail
           Fail: (1) q(_) ? nodebug
        false.
        ?- debugging, \\+ tracing.
        % Debug mode is off
        true.
        """);
  }

  @Test
  void leapsBetweenSpyPoints() throws IOException {
    session(
        CHOICES,
        """
        ?- spy(q), debugging.
        % Spy point on q/1
        % Debug mode is on
        % Spy point on q/1
        true.
        ?- p(X).
        % a.pl:1: ...
         * Call: (2) q(_) ? leap
         * Exit: (2) q(1) ? leap
         * Redo: (2) q(_) ? nospy
           Redo: (2) q(_) ? creep
           Exit: (2) q(2) ? creep
           Call: (2) r(2) ? spy
         * Call: (2) r(2) ? leap
         * Exit: (2) r(2) ? leap
        X = 2.
        ?- nospyall, p(X).
        % Spy point removed from r/1
        X = 2.
        ?- spy(q/2).
        Error: Unknown procedure: q/2
        ...
        """);
  }

  @Test
  void leashAndVisibleChooseThePorts() throws IOException {
    session(
        CHOICES,
        """
        ?- leash(fail), visible([-all, +exit, +fail]), leash(?(fail)), \\+ leash(?(call)).
        true.
        ?- trace, p(X), nodebug.
           Exit: (2) q(1)
           Fail: (3) 1>1 ? creep
           Fail: (2) r(1) ? creep
           Exit: (2) q(2)
           Exit: (3) 2>1
           Exit: (2) r(2)
           Exit: (1) p(2)
        X = 2.
        ?- leash(+nowhere).
        Error: leash/1: Domain error: ...nowhere
        ...
        """);
  }

  @Test
  void showsExceptionsAndRunsCleanupHandlers() throws IOException {
    session(
        "bad :- throw(oops).\n",
        """
        ?- trace, catch(bad, E, true).
           Call: (1) catch(bad, _, true) ? creep
           Call: (2) bad ? creep
        % a.pl:1: bad :- throw(oops).
           Call: (3) throw(oops) ? creep
        % Thrown: oops
           Exception: (3) throw(oops) ? creep
           Exception: (2) bad ? retry
           Call: (2) bad ? skip
        % Thrown: oops
           Exception: (2) bad ? up
           Exit: (1) catch(bad, oops, true) ? creep
        E = oops.
        ?- call_cleanup(member(X, [1, 2]), writeln(out)).
           Call: (1) call_cleanup(member(_, [1, 2]), writeln(out)) ? skip
           Exit: (1) call_cleanup(member(1, [1, 2]), writeln(out)) ? fail
           Call: (1) writeln(out) ? skip
        out
           Exit: (1) writeln(out) ? creep
           Fail: (1) call_cleanup(member(_, [1, 2]), writeln(out)) ? creep
        false.
        """);
  }

  @Test
  void showsModulesRulesAndWokenGoals() throws IOException {
    session(
        """
        m:size([], N) => N = 0.
        m:size([_|T], N), T == [] => N = 1.
        """,
        """
        ?- leash(none), trace, freeze(N, atomic(N)), m:size([a], N), nodebug.
           Call: (1) freeze(_A, atomic(_A))
           Exit: (1) freeze(_A, atomic(_A))
           Call: (1) m:size([a], _)
        % a.pl:2: ...
           Call: (2) []==[]
           Exit: (2) []==[]
           Call: (2) _=1
           Call: (3) atomic(1)
           Exit: (3) atomic(1)
           Exit: (2) 1=1
           Exit: (1) m:size([a], 1)
        N = 1.
        """);
  }

  @Test
  void anErrorKeepsItsBacktrace() throws IOException {
    session(
        "a :- b, c.\nb :- c.\nc :- atom_length(_, _), a.\n",
        """
        ?- debug, a.
        Error: atom_length/2: Arguments are not sufficiently instantiated
          in c/0 at a.pl:3
          in b/0 at a.pl:2
          in a/0 at a.pl:1
        """);
  }

  @Test
  void stepsThroughTables() throws IOException {
    session(
        """
        :- table n/1.
        n(b) :- n(a).
        n(a).
        """,
        """
        ?- leash(none), trace, n(a), n(b), nodebug.
           Call: (1) n(a)
           Exit: (1) n(a)
           Call: (1) n(b)
        % a.pl:2: n(b) :- n(a).
           Call: (2) n(a)
           Exit: (2) n(a)
           Exit: (1) n(b)
        true.
        """);
  }

  @Test
  void startsInTheMiddleOfHotCode() throws IOException {
    session(
        """
        count(0) :- !.
        count(N) :- watch(N), next(N, M), count(M).
        next(N, M) :- M is N - 1.
        watch(N) :- ( N =:= 1 -> trace, 0 < N ; true ).
        """,
        """
        ?- count(20000).
        % a.pl:4: ...
           Call: (1) 0<1 ? goals
             [1] 0<1 at a.pl:4
             in count/1 at a.pl:2
           Call: (1) 0<1 ? creep
           Exit: (1) 0<1 ? creep
        % a.pl:2: ...
           Call: (1) next(1, _) ? creep
        % a.pl:3: ...
           Call: (2) _ is 1-1 ? nodebug
        true.
        """);
  }

  @Test
  void hidesWhatTheCompilerHasMadeOfARunningClause() throws IOException {
    session(
        """
        start :- leash(none), trace.
        p(L) :- start, maplist(atom, [a]), findall(X, (member(X, [1]), atomic(X)), L), nodebug.
        """,
        """
        ?- p(L).
           Call: (1) atom(a)
           Exit: (1) atom(a)
        % a.pl:2: ...
           Call: (1) findall(_, ..., _)
           Call: (2) member(_, [1])
           Exit: (2) member(1, [1])
           Call: (2) atomic(1)
           Exit: (2) atomic(1)
           Exit: (1) findall(_, ..., [1])
        L = [1].
        """);
  }

  @Test
  void aLeapOrASkipRunsALongLoopInLittleMemory() throws IOException {
    new Command(folder)
        .file("a.pl", "loop(N) :- N > 0, M is N - 1, loop(M).\nloop(N) :- N =< 0, done.\ndone.\n")
        .typing(
            "n\ns\nn\n",
            "@/a.pl",
            "-q",
            "--memory",
            "8m",
            "-g",
            "spy(done), loop(400000)",
            "-g",
            "trace, loop(400000)")
        .is(
            0,
            "",
            """
            % a.pl:2: loop(N) :- N =< 0, done.
             * Call: (10001) done ? nodebug
               Call: (1) loop(400000) ? skip
               Exit: (1) loop(400000) ? nodebug
            """);
  }

  @Test
  void leavesInputThatIsNotForIt() throws IOException {
    new Command(folder)
        .typing("z\n\nterm(1).\n", "-g", "trace, read(X), nodebug, print(X)")
        .is(
            0,
            "term(1)",
            """
               Call: (1) read(_) ? unknown command: h for help
               Call: (1) read(_) ? creep
               Exit: (1) read(term(1)) ? creep
            """);
  }

  @Test
  void aClauseReferenceDoesNotShowWhatHasBeenCompiled() throws IOException {
    Command andiamo = new Command(folder);
    String program = "p(R) :- maplist(atom, [a]), assertz(fact, R).\n";
    andiamo
        .load(program, "debug, p(R), print(R)")
        .prints(andiamo.load(program, "p(R), print(R)").out());
  }

  @Test
  void aProgramMayHaveTheseNamesForItself() throws IOException {
    new Command(folder)
        .load("trace :- write(own).\np :- trace, assertz(visible(x)), visible(X), write(X).\n", "p")
        .prints("ownx");
  }
}
