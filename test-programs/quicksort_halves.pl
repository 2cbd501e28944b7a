% Quicksort whose two halves share an unbound variable that only one of them binds.

:- include('../benchmarks/programs/quicksort_halves.pl').

main :-
    sort_onto([31, 4, 15, 9, 26, 5, 35, 8, 9, 7], Sorted, []), write(Sorted), nl,
    bench(300, Digest), write(Digest), nl.
