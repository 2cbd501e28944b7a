% A small run of benchmarks/programs/clause_churn.pl.

:- include('../benchmarks/programs/clause_churn.pl').

main :- bench(500, Answer), write(Answer), nl.
