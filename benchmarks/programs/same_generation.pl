% Recursion between two joins: the pairs of one generation in a family with two parents for some.
:- table same_generation/2.

bench(Count) :- abolish_all_tables, aggregate_all(count, same_generation(_, _), Count).

same_generation(X, X) :- between(1, 1600, X).
same_generation(X, Y) :- same_generation(A, B), child(A, X), child(B, Y).

child(Parent, Child) :- Child is 2 * Parent, Child =< 1600.
child(Parent, Child) :- Child is 2 * Parent + 1, Child =< 1600.
child(Parent, Child) :- Parent mod 5 =:= 0, Child is 2 * Parent + 2, Child =< 1600.
