% A loop that forks and joins 10^7 times. Nothing of a finished fork may stay behind.

bench(Last) :- bench(10000000, Last).

bench(Forks, Last) :- forks(Forks, 1, Last).

forks(0, X, Last) :- !, Last = X.
forks(N, X, Last) :-
    step(X, A) & step(N, B),
    Y is A + B,
    M is N - 1,
    forks(M, Y, Last).

step(X, Y) :- Y is (X * 75 + 74) mod 65537.
