package dev.andiamo.lib.contract;

import java.util.List;

/**
 * Features for programs without {@code &}. These may show the standard order of unbound variables.
 */
final class SearchFeatures {
  static final List<Feature> ALL =
      List.of(
          new Feature(
              "variable_order",
              """
              made(N, f(X, Y)) :- work(N), same(Y, _), work(1), same(X, _).
              late(N, T) :- work(N), functor(T, g, 2).
              several(0, []) :- !.
              several(N, [X|Xs]) :- late(2, X), M is N - 1, several(M, Xs).
              ranks(T, Ranks) :- term_variables(T, Vs), tagged(Vs, 1, Ps), keysort(Ps, Qs), pairs_values(Qs, Ranks).
              tagged([], _, []).
              tagged([V|Vs], N, [V-N|Ps]) :- M is N + 1, tagged(Vs, M, Ps).
              """,
              """
              made(9, X#), made(2, Y#), late(1, Z#), ranks(Z#-Y#-X#-A-B-Box, @O)
              late(9, X#), @G, late(1, Y#), @G, ranks([Y#,X#,C,D], @O)
              several(5, L#), reverse(L#, R#), @G, ranks(R#, @O)
              several(3, L#), garbage_collect, several(3, M#), garbage_collect, ranks(M#-L#-A, @O)
              late(9, g(X#, Y#)), late(3, g(Z#, W#)), W# = X#, @W, ranks([Z#,Y#,W#], @O)
              late(1, X#), late(1, Y#), pick(Z#, [X#,Y#,A]), @W, late(1, W#), ranks([W#,Z#,Y#,B,X#], @O), @E
              late(1, g(X#, Y#)), late(1, Z#), (pick(N#, [1,2,3]), @W, N# > 1, late(1, W#) -> ranks([W#,Z#,Y#,X#], @O) ; true)
              late(1, g(X#, Y#)), late(1, g(Z#, _)), once((pick(N#, [1,2,3]), @W, N# > 2, Z# = X#)), ranks([Y#,Z#,A], @O)
              findall(R#, (late(1, X#), between(1, 4, _), @W, late(1, Y#), ranks([Y#,A,X#,B], R#)), @O)
              late(1, g(X#, _)), late(9, g(Y#, _)), freeze(Y#, show(y)), freeze(X#, show(x)), @W, X# = Y#, X# = 1
              ranks(A-B-C-D-Box, @O)
              """),
          new Feature(
              "searches",
              """
              :- dynamic(entry/2), dynamic(noted/1).
              reset :- retractall(noted(_)), retractall(entry(_, _)),
                  forall(between(1, 9, N), (K is N mod 3, assertz(entry(K, f(N, _))))),
                  assertz((entry(1, rule) :- work(2), !)), assertz(entry(1, last)).
              state(L) :- findall(X, noted(X), L).
              source(X) :- between(1, 9, X).
              source(X) :- member(X, [10,11,12,13,14,15,16]).
              source(X) :- entry(_, f(X, _)).
              perm([], []).
              perm(L, [X|P]) :- select(X, L, R), work(1), perm(R, P).
              """,
              """
              findall(X#, (source(X#), work(1)), @O)
              findall(X#-Y#, (between(1, 7, X#), member(Y#, [a,b,c,d,e]), work(1), @{true || X# > 2 || (X# > 4, ! ; true)}), @O)
              findall(Y#, (entry(@{1 || _ || 0}, Y#), work(1), @{true || ignore(retract(entry(2, _)))}), @O)
              findall(P#, perm([A,2,f(B)], P#), @O)
              aggregate_all(@{count || sum(X#) || max(X#) || min(X#, Y#) || sum(X# / 3) || max(X#-Y#) || r(count, max(X#))}, (source(X#), work(1), Y# = w(X#)), @O)
              catch(aggregate_all(sum(Y#), (source(X#), work(1), show(X#), (X# = 12 -> Y# = a ; Y# = X#)), @O), error(_, _), true)
              source(X#), work(1), @{show(X#) || assertz(noted(X#)) || X# > 7, show(X#) || \\+ noted(X#), assertz(noted(X#))}, fail ; @G
              between(1, inf, X#), work(1), X# > @{3 || 12}, @{! || !, @G}, @O = X#
              once((source(X#), work(1), X# > @{4 || 11}, A = f(X#, B))), @O = X#
              (perm([1,2,3], P#), P# = [@{2 || 3},_,1], ignore(B = P#) -> @O = P# ; @G)
              (forall(source(X#), (work(1), X# < @{5 || 14 || 99})) -> @O = all ; @O = some)
              catch((source(X#), work(1), X# > @{3 || 11}, throw(ball(X#))), ball(@O), true)
              findall(X#, catch((source(X#), work(1), (X# = 13 -> throw(ball(X#)) ; true)), ball(_), X# = caught), @O)
              findall(X#-L#, (between(1, 3, X#), findall(Y#, (between(X#, 6, Y#), work(1)), L#)), @O)
              findall(X#, @{limit(5, source(X#)) || offset(20, source(X#)) || call_nth(source(_), X#) || distinct(X#, source(X#))}, @O)
              between(1, 4, X#), work(2), X# > 1, @G, @O = X#
              setup_call_cleanup(true, (between(1, 5, X#), work(1)), show(out(X#, Y#))), pick(Y#, [1,2]), work(2), X# + Y# > 3, @E
              findall(X#, (between(1, 4, X#), @G), @O)
              """),
          new Feature(
              "updates_in_searches",
              """
              bump(T) :- arg(1, T, N), M is N + 1, nb_setarg(1, T, M).
              counted(T, X, N) :- between(1, 6, X), work(2), arg(1, T, N).
              """,
              """
              T# = c(0, @V), (between(1, 6, X#), work(2), @{true || X# > 3}, bump(T#), fail ; arg(1, T#, @O))
              T# = c(0, _), findall(X#-N#, (catch(counted(T#, X#, N#), none, true), bump(T#)), @O)
              T# = c(0, _), findall(X#-N#, (counted(T#, X#, N#), X# > 2, bump(T#)), @O), arg(1, T#, @O)
              T# = c(0, Y#), once((between(1, 5, X#), setarg(1, T#, X#), work(2), X# > 2, Y# = X#)), snap(T#, @O)
              T# = c(0, _), once((between(1, 5, X#), work(2), X# > 2, R# = w([T#]))), setarg(1, T#, new), snap(R#, @O)
              T# = c(0, _), between(1, 4, X#), work(2), X# > 1, R# = w(T#), (R# = w(U#), same_term(T#, U#) -> @O = same ; @O = other), @E
              T# = c(0, _), findall(Y#, (between(1, 5, X#), arg(1, T#, Y#), setarg(1, T#, X#), work(2)), @O)
              T# = c(0, Y#), once((between(1, 5, X#), work(2), X# > 2, b_setval(cell, w(T#)))), Y# = 1, setarg(1, T#, 2), b_getval(cell, Z#), snap(Z#, @O)
              freeze(X#, show(woke(X#))), dif(Y#, 3), once((between(1, 5, Y#), work(2), Y# > 2, @{X# = Y# || freeze(X#, show(again))})), X# = 4, @O = Y#
              nb_setval(best, 0), (between(1, 6, X#), work(2), nb_getval(best, Y#), X# mod 4 > Y#, Z# is X# mod 4, nb_setval(best, Z#), fail ; nb_getval(best, @O))
              """),
          new Feature(
              "loops",
              """
              mapped([], []).
              mapped([X|Xs], [Y|Ys]) :- step(X, Y), mapped(Xs, Ys).
              step(X, Y) :- work(2), ( X == 3 -> pick(Y, [a,b]) ; Y is 6 // X ).
              summed(I, N, S, S) :- I > N, !.
              summed(I, N, S0, S) :- step(I, V), integer(V), S1 is S0 + V, J is I + 1, summed(J, N, S1, S).
              kept([], []).
              kept([X|Xs], Ys) :- ( odd(X) -> Ys = [X|Zs] ; Ys = Zs ), kept(Xs, Zs).
              odd(X) :- work(2), pick(_, [1,2]), X mod 2 =:= 1.
              evens([], []).
              evens([X|Xs], [X|Ys]) :- \\+ odd(X), !, evens(Xs, Ys).
              evens([_|Xs], Ys) :- evens(Xs, Ys).
              down(0, _, []) :- !.
              down(N, K, [Y-K|Ys]) :- step(N, Y), M is N - 1, down(M, K, Ys).
              upto(I, N) :- ( I > N -> true ; step(I, Y), show(Y), J is I + 2, upto(J, N) ).
              until([]).
              until([X|Xs]) :- work(1), ( X == stop -> true ; X == cut -> ! ; until(Xs) ).
              until([_|_]).
              sparse([], _, _, []).
              sparse([N|Ns], V, W, Ys) :- ( work(2), N > 7, V @> W -> Ys = [N|Zs] ; Ys = Zs ), sparse(Ns, V, W, Zs).
              told([]).
              told([X|Xs]) :- step(X, Y), show(Y), told(Xs).
              halves(N, N, [N|T], T) :- !.
              halves(L, H, R, T) :- M is (L + H) // 2, halves(L, M, R, U), K is M + 1, halves(K, H, U, T).
              """,
              """
              @{mapped || kept}([1,2,@N,4,5], @O) ; true
              @{maplist(step || include(odd || exclude(odd}, [1,@N,3,4], @O) ; true
              summed(@{1 || 4}, @{2 || 9}, 0, @O) ; true
              told([1,@N,2,6]), @G
              @{mapped || kept || evens}([1,2,4,5,1,1,2,@N,6,7,8,9], @{@O || [_,_,_|@O] || [_,_,_,_,_,_,_|@V]}) ; true
              down(@{2 || 12}, @V, @O), @E
              upto(@{1 || 2}, @{4 || 15}), @G
              findall(x, until([a,a,a,@{a || stop || cut || _},a,a,a,a,@{a || stop}|@{[] || [a,a]}]), @O)
              halves(1, 7, @O, @V), @G
              length(L#, 2), L# = [X#,Y#], sparse([1,2,3,4,5,6,7,8,9], X#, Y#, X#), @O = X#
              foldl([X#,S#,T#]>>(step(X#, V#), T# = [V#|S#]), [1,2,3], [], @O), @E
              """));

  private SearchFeatures() {}
}
