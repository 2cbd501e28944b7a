% A determinate loop that makes 10^8 cells of garbage: 500,000 lists of 100 elements.

bench(Sum) :- bench(500000, Sum).

bench(Lists, Sum) :- litter(Lists, 0, Sum).

litter(0, Sum0, Sum) :- !, Sum = Sum0.
litter(N, Sum0, Sum) :-
    fill(100, N, [X|_]),
    Sum1 is (Sum0 + X) mod 1000003,
    M is N - 1,
    litter(M, Sum1, Sum).

fill(0, _, Xs) :- !, Xs = [].
fill(K, X, [X|Xs]) :- J is K - 1, fill(J, X, Xs).
