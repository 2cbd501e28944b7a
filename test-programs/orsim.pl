% The or-parallel simulator on its smallest queries.

:- include('../benchmarks/programs/orsim.pl').

main :- simulate(0, Reports), print_reports(Reports).
