% A small run of benchmarks/programs/atoms.pl.

:- include('../benchmarks/programs/atoms.pl').

main :- bench(1, Answer), write(Answer), nl.
