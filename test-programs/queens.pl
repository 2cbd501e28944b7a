% A small run of benchmarks/programs/queens.pl.

:- include('../benchmarks/programs/queens.pl').

main :- Rows = [1, 2, 3, 4, 5, 6], count(Rows, Rows, Answer), write(Answer), nl.
