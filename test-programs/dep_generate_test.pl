% A producer that backtracks: the answers come in the order of sequential Prolog.

:- include('../benchmarks/programs/generate_test.pl').

main :- queens(6, Queens), write(Queens), nl, fail.
main.
