% A loop of N steps, each of which is given the same list of N elements: by a lambda that shares
% it, or by a named helper.

bench(Sum) :- lambda(20000, Sum).

lambda(N, Sum) :- numlist(1, N, Xs), maplist({Xs}/[X,Y]>>step(Xs, X, Y), Xs, Ys), sum_list(Ys, Sum).

named(N, Sum) :- numlist(1, N, Xs), maplist(step(Xs), Xs, Ys), sum_list(Ys, Sum).

step([First|_], X, Y) :- Y is X * First.
