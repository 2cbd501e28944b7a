% A small run of benchmarks/programs/setof.pl.

:- include('../benchmarks/programs/setof.pl').

main :- bench(1, Answer), write(Answer), nl.
