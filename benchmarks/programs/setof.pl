% Bound by setof/3 and bagof/3: sorting, grouping by free variables, and ^.

bench(Sum) :- bench(60, Sum).

bench(Rounds, Sum) :- findall(N, ( from_to(1, Rounds, Seed), survey(Seed, N) ), Ns), total(Ns, 0, Sum).

survey(Seed, N) :-
    setof(Item, Shop^Price^sale(Seed, Shop, Item, Price), Items),
    setof(Count-Shop, Sold^( setof(I, P^sale(Seed, Shop, I, P), Sold), length(Sold, Count) ), Shops),
    bagof(Sum, I^Ps^( bagof(P, S^sale(Seed, S, I, P), Ps), total(Ps, 0, Sum) ), [First|_]),
    length(Items, Kinds),
    Shops = [Fewest-_|_],
    N is Kinds + Fewest + First.

sale(Seed, shop(Shop), item(Item), Price) :-
    from_to(1, 1500, I),
    X is (I * I * 7 + Seed * I) mod 10007,
    Shop is X mod 37,
    Item is X mod 211,
    Price is X mod 100.

from_to(Low, _, Low).
from_to(Low, High, I) :- Low < High, Next is Low + 1, from_to(Next, High, I).

total([], S, S).
total([X|Xs], S0, S) :- S1 is S0 + X, total(Xs, S1, S).
