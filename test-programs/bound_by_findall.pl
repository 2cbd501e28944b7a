% A small run of benchmarks/programs/findall.pl.

:- include('../benchmarks/programs/findall.pl').

main :- bench(20, Answer), write(Answer), nl.
