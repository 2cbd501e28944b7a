% Parallel goals fill the two halves of one difference list.

:- include('../benchmarks/programs/hanoi.pl').

main :-
    hanoi(3, left, right, middle, Moves, []), write(Moves), nl,
    bench(9, Digest), write(Digest), nl.
