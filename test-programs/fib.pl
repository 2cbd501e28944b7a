% A small run of benchmarks/programs/fib.pl.

:- include('../benchmarks/programs/fib.pl').

main :- fib(16, Answer), write(Answer), nl.
