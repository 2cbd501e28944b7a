% A small run of benchmarks/programs/map.pl.

:- include('../benchmarks/programs/map.pl').

main :- range(1, 8, Xs), map(Xs, Answer), write(Answer), nl.
