% A small run of benchmarks/programs/crumbs.pl.

:- include('../benchmarks/programs/crumbs.pl').

main :- tiny(500), chained(200, 1, Answer), write(Answer), nl.
