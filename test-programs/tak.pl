% A small run of benchmarks/programs/tak.pl.

:- include('../benchmarks/programs/tak.pl').

main :- tak(14, 9, 4, Answer), write(Answer), nl.
