% Answer subsumption, in 120 tables that do not depend on each other: shortest routes from 120 towns.
:- table route(_, _, min).

bench(Total) :-
    abolish_all_tables,
    numlist(1, 120, Towns),
    maplist(remoteness, Towns, Sums),
    sum_list(Sums, Total).

remoteness(Town, Sum) :- aggregate_all(sum(Length), route(Town, _, Length), Sum).

route(From, From, 0).
route(From, To, Length) :- route(From, Via, Before), road(Via, To, Step), Length is Before + Step.

road(From, To, Step) :- member(K, [2, 3, 7]), To is (From * K + K) mod 3001, Step is (From + To) mod 17 + 1.

in_parallel(Total) :-
    abolish_all_tables,
    numlist(1, 120, Towns),
    concurrent_maplist(remoteness, Towns, Sums),
    sum_list(Sums, Total).
