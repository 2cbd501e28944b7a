% Makes garbage beside a tree that stays alive and never changes. A step makes 100,000 cells, and
% then reads the clock. A step in which a collection happened counts as a pause, of its whole length.
% A tenth as many steps come first, untimed, so that the array has reached its size.

% Prints the sum of the leaves, the seconds that the steps took, and the seconds of each pause.
beside(Leaves, Steps) :-
    tree(Leaves, Tree),
    garbage_collect,
    Rehearsed is Steps // 10,
    steps(Rehearsed, 0, 0, _, _),
    statistics(gc_count, Collections),
    get_time(Start),
    steps(Steps, Start, Collections, End, Pauses),
    total(Tree, 0, Sum),
    Seconds is End - Start,
    forall(member(Figure, [Sum, Seconds|Pauses]), ( write(Figure), nl )).

% Five cells for each leaf. The leaf's number is an argument, so that no two leaves can be shared.
tree(1, Tree) :- !, leaf(1, Tree).
tree(N, node(Left, Right)) :- Half is N // 2, Rest is N - Half, tree(Half, Left), tree(Rest, Right).

leaf(X, leaf(X)).

total(leaf(X), Sum0, Sum) :- Sum is Sum0 + X.
total(node(A, B), Sum0, Sum) :- total(A, Sum0, Sum1), total(B, Sum1, Sum).

steps(0, Now, _, End, Pauses) :- !, End = Now, Pauses = [].
steps(N, Before, Collections0, End, Pauses) :-
    litter(500),
    statistics(gc_count, Collections),
    get_time(Now),
    (   Collections > Collections0 -> Pause is Now - Before, Pauses = [Pause|Later] ; Pauses = Later ),
    M is N - 1,
    steps(M, Now, Collections, End, Later).

litter(0) :- !.
litter(N) :- fill(100, N, [X|_]), M is X - 1, litter(M).

fill(0, _, Xs) :- !, Xs = [].
fill(K, X, [X|Xs]) :- J is K - 1, fill(J, X, Xs).
