% The parallel library.

:- dynamic(seen/1).

square(X, Y) :- Y is X * X.

bit(0).
bit(1).

prepend(Right, Left, Both) :- append(Left, Right, Both).

singleton(X, [X]).

report(X) :- write(X), X \== 3.

case(concurrent_maplist(integer, []), true).
case(concurrent_maplist(integer, [1, a]), false).
case(concurrent_maplist(square, [1, 2, 3], L), all(L, [[1, 4, 9]])).
case(concurrent_maplist(succ, L, [1, 2, 3]), all(L, [[0, 1, 2]])).
case(concurrent_maplist(plus, [1, 2], [10, 20], L), L = [11, 22]).
case(\+ \+ (numlist(1, 2100, L), maplist(square, L, S), concurrent_maplist(square, L, T), S == T),
     true).
case(concurrent_maplist(bit, [X, Y, Z]),
     all([X, Y, Z], [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1],
                     [1, 0, 0], [1, 0, 1], [1, 1, 0], [1, 1, 1]])).
case(concurrent_maplist(=(X), [Y, a, Z]), [X, Y, Z] = [a, a, a]).
case(limit(2, concurrent_maplist(=(a), L)), all(L, [[], [a]])).
case(\+ concurrent_maplist(report, [1, 2, 3, 4, 5]), writes('123')).
case(\+ concurrent_maplist([X, _]>>write(X), [1, 2, 3], [_, _]), writes('12')).
case(concurrent_maplist(square, [1, a, b], _), error(type_error(evaluable, a/0))).

case(concurrent(2, [X = 1, Y is X + 1, bit(Z)], []), all([X, Y, Z], [[1, 2, 0], [1, 2, 1]])).
case(concurrent(2, [fail, throw(unreached)], []), false).
case(concurrent(0, [], []), error(type_error(positive_integer, 0))).

case((numlist(1, 2100, L), concurrent_fold(plus, L, 7, S)), S = 2206057).
case(concurrent_fold(plus, [], 7, S), S = 7).
case(\+ \+ (numlist(1, 1100, L), maplist(singleton, L, Ls), concurrent_fold(prepend, Ls, [0], [0|L])),
     true).
case(concurrent_fold(plus, [1|_], 0, _), error(instantiation_error)).
case(concurrent_map_fold(square, [X, A, B]>>(B is X - A), [1, 2, 3], 0, V), V = 6).

case(concurrent_forall(between(1, 2100, X), X > 0), X = _).
case(concurrent_forall(between(1, 2100, X), X < 2100), false).
case(concurrent_forall(between(1, 0, _), fail), true).
case(concurrent_forall(between(1, inf, X), X < 9), false).
case(concurrent_forall(between(1, 1000000000000, X), X < 9), false).
case(\+ concurrent_forall(between(1, 9, X), report(X)), writes('123')).
case(concurrent_forall(member(f(X), [f(1), g(2), f(4)]), write(X)), writes('14')).
case(concurrent_forall(member(X, [Y, Y]), (var(Y), X = 1, Y == 1)), Y = _).
case(concurrent_forall((bit(X), bit(Y), X =< Y), write(X-Y)), writes('0-00-11-1')).
case(concurrent_forall((bit(X), write(c)), write(X)), writes(c0c1)).
case(concurrent_forall((member(X, [1, a]), X > 0), fail), false).
case(concurrent_forall((member(X, [1, a]), X > 0), true), error(type_error(evaluable, a/0))).
case((retractall(seen(_)),
      concurrent_forall((member(X, [a, b, a]), \+ seen(X)), (write(X), assertz(seen(X))))),
     writes(ab)).
case((retractall(seen(_)), assertz(seen(0)),
      concurrent_forall((bit(X), seen(X)), (write(X), assertz(seen(1))))),
     writes('01')).
case(concurrent_forall(bit(X), integer(X), [threads(2)]), true).
case(concurrent_forall(_, true), error(instantiation_error)).

odd(X) :- X mod 2 =:= 1.

case(concurrent_include(odd, [1, 2, 3, 4, 5], L), L = [1, 3, 5]).
case(concurrent_exclude(odd, [1, 2, 3, 4, 5], L), L = [2, 4]).
case(concurrent_partition(odd, [1, 2, 3, 4, 5], In, Out), In-Out = [1, 3, 5]-[2, 4]).
case(concurrent_include(odd, [], L), L = []).
case((numlist(1, 5000, Ns), concurrent_include(odd, Ns, L), include(odd, Ns, L)), true).
case(concurrent_include(bit, [X, 2, Y], L), all(X-Y-L, [0-0-[0, 0]])).
case(concurrent_include(write, [a, b, c], _), writes(abc)).
case(concurrent_include(odd, [1, a], _), error(type_error(evaluable, a/0))).
case(concurrent_include(odd, [1, a], [2|_]), false).
case(concurrent_exclude(odd, [2, a], []), false).
case(concurrent_partition(odd, [1, 2, a], Both, Both), false).
case(concurrent_include(odd, [1|Tail], L), Tail-L = []-[1]).
