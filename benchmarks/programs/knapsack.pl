% Optimisation by the mode max, with the list of the remaining items in every call.
:- table best(_, _, max).

bench(Value) :- abolish_all_tables, findall(Item, item(Item), Items), best(Items, 1500, Value).

item(Weight-Value) :- between(1, 60, N), Weight is N * N mod 97 + 3, Value is N * 31 mod 89 + 1.

best([], _, 0).
best([_|Items], Room, Value) :- best(Items, Room, Value).
best([Weight-Worth|Items], Room, Value) :-
    Left is Room - Weight,
    Left >= 0,
    best(Items, Left, Rest),
    Value is Rest + Worth.
