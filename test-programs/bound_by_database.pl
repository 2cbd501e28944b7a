% A small run of benchmarks/programs/database.pl.

:- include('../benchmarks/programs/database.pl').

main :- bench(211, Answer), write(Answer), nl.
