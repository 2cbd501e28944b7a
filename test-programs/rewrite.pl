% A small run of benchmarks/programs/rewrite.pl.

:- include('../benchmarks/programs/rewrite.pl').

main :- tree(7, Tree), simplify(Tree, Simple), size(Simple, Answer), write(Answer), nl.
