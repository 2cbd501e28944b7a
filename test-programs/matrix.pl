% Matrix multiplication, a row to a goal.

:- include('../benchmarks/programs/matrix.pl').

main :-
    multiply([[1, 2], [3, 4], [5, 6]], [[7, 8], [9, 10]], Product), write(Product), nl,
    bench(12, Digest), write(Digest), nl.
