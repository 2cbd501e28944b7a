% Halstead's quicksort (Multilisp, Algorithm 1): both sorts start while the split still runs.

bench(Digest) :- bench(100000, Digest).

bench(N, Digest) :- randoms(N, 1, Xs), sort_onto(Xs, Sorted, []), digest(Sorted, 0, Digest).

sort_onto([], Rest, Rest).
sort_onto([P|Xs], Sorted, Rest) :-
    (   dep([Small, Large])
    =>  split(Xs, P, Small, Large) & sort_onto(Small, Sorted, [P|Middle]) & sort_onto(Large, Middle, Rest)
    ).

split([], _, [], []).
split([X|Xs], P, Small, Large) :-
    (   X < P
    ->  Small = [X|Smaller], split(Xs, P, Smaller, Large)
    ;   Large = [X|Larger], split(Xs, P, Small, Larger)
    ).

randoms(0, _, Xs) :- !, Xs = [].
randoms(N, Seed, [X|Xs]) :- X is Seed * 48271 mod 2147483647, M is N - 1, randoms(M, X, Xs).

digest([], D, D).
digest([X|Xs], D0, D) :- D1 is (D0 * 31 + X) mod 1000000007, digest(Xs, D1, D).
