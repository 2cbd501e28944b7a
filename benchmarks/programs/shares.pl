% Programs that spend 60, 30 and 10 parts of their time in three predicates, for the profiler.
% Those of `leaves` and `builtins` are called equally often, and make no call of the program's own.

bench(Way) :- bench(leaves, Way).

bench(loops, loops) :- forall(between(1, 20, _), ( long(1), middling(1), short(1) )).
bench(agents, agents) :-
    forall(between(1, 20, _), long(1)) &
    forall(between(1, 20, _), middling(1)) &
    forall(between(1, 20, _), short(1)).
bench(leaves, leaves) :- leaves(10000, 0.5).
bench(builtins, builtins) :-
    findall(X, ( between(1, 5000, N), X is N * 7919 mod 10007 ), List),
    forall(between(1, 30, _), ( sort_6(List), sort_3(List), sort_1(List) )).

long(X) :- spin(600000, X), done.
middling(X) :- spin(300000, X), done.
short(X) :- spin(100000, X), done.

spin(N, X) :- ( N =:= 0 -> true ; Y is (X * X + 7) mod 1000003, M is N - 1, spin(M, Y) ).

done.

leaves(0, _) :- !.
leaves(N, X) :- leaf_6(X, A), leaf_3(A, B), leaf_1(B, C), M is N - 1, leaves(M, C).

sort_6(L) :- msort(L, _), msort(L, _), msort(L, _), msort(L, _), msort(L, _), msort(L, _).
sort_3(L) :- msort(L, _), msort(L, _), msort(L, _).
sort_1(L) :- msort(L, _).

% A leaf is one clause of so many steps, each of which takes 24 cosines of the one before.
term_expansion(leaf(Name, Steps), (Head :- Body)) :- Head =.. [Name, X, Y], steps(Steps, X, Y, Body).

steps(1, X, Y, Y is Value) :- !, cosines(24, X, Value).
steps(N, X, Z, (First, Rest)) :- steps(1, X, Y, First), M is N - 1, steps(M, Y, Z, Rest).

cosines(0, X, X) :- !.
cosines(N, X, cos(Value)) :- M is N - 1, cosines(M, X, Value).

leaf(leaf_6, 6).
leaf(leaf_3, 3).
leaf(leaf_1, 1).
