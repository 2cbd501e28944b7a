% Defines many predicates, and asks after each by its name alone. It then removes them all.

bench(Count) :- bench(3000, Count).

bench(N, Count) :-
    aggregate_all(count, ( named(N, Name), define(Name), current_predicate(Name/_) ), Count),
    forall(named(N, Name), abolish(Name/1)).

named(N, Name) :- between(1, N, I), atomic_list_concat([made, I], Name).

define(Name) :- Fact =.. [Name, x], assertz(Fact).
