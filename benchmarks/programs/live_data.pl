% Keeps a tree alive while it makes eight generations of it, so that every collection has the whole
% tree to mark and move. Both the work and the live data are linear in the number of leaves.

bench(Sum) :- bench(1000000, Sum).

bench(Leaves, Sum) :- tree(1, Leaves, Tree), generations(8, Tree, Last), total(Last, Sum).

tree(From, 1, Tree) :- !, Tree = leaf(From).
tree(From, N, node(Left, Right)) :-
    Half is N // 2,
    Middle is From + Half,
    Rest is N - Half,
    tree(From, Half, Left) & tree(Middle, Rest, Right).

generations(0, Tree, Last) :- !, Last = Tree.
generations(N, Tree, Last) :- next(Tree, Next), M is N - 1, generations(M, Next, Last).

next(leaf(X), leaf(Y)) :- Y is (X * 75 + 74) mod 65537.
next(node(A, B), node(C, D)) :- next(A, C) & next(B, D).

total(leaf(X), X).
total(node(A, B), Sum) :- total(A, X) & total(B, Y), Sum is X + Y.

% The same collections whatever the number of agents, for timing the collector alone.
collections(Leaves, Sum) :- tree(1, Leaves, Tree), collect(4), total(Tree, Sum).

collect(0) :- !.
collect(N) :- garbage_collect, M is N - 1, collect(M).
