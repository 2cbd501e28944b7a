% Halstead's quicksort, whose sorts read the lists that the split is still writing.

:- include('../benchmarks/programs/quicksort_pipelined.pl').

main :-
    sort_onto([31, 4, 15, 9, 26, 5, 35, 8, 9, 7], Sorted, []), write(Sorted), nl,
    bench(300, Digest), write(Digest), nl.
