% A small run of benchmarks/programs/bigints.pl.

:- include('../benchmarks/programs/bigints.pl').

main :- bench(100, Answer), write(Answer), nl.
