% A small run of benchmarks/programs/metacalls.pl.

:- include('../benchmarks/programs/metacalls.pl').

main :- bench(2, Answer), write(Answer), nl.
