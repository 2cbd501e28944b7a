% A small run of benchmarks/programs/live_data.pl.

:- include('../benchmarks/programs/live_data.pl').

main :- bench(200, Answer), write(Answer), nl.
