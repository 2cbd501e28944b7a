% Bound by findall/3: many short collections, nested in a long one, with structures to copy.

bench(Sum) :- bench(20000, Sum).

bench(N, Sum) :- findall(Size, ( from_to(1, N, I), row_size(I, Size) ), Sizes), total(Sizes, 0, Sum).

row_size(I, Size) :-
    findall(cell(I, J, Tags), ( from_to(1, 8, J), findall(T-J, tag(T), Tags) ), Cells),
    findall(K, ( element(Cells, cell(_, K, [_|_])), (I + K) mod 3 =\= 0 ), Ks),
    total(Ks, 0, Size).

tag(red).
tag(mixed(red, blue)).
tag([1, 2, 3]).

from_to(Low, _, Low).
from_to(Low, High, I) :- Low < High, Next is Low + 1, from_to(Next, High, I).

element([X|_], X).
element([_|Xs], X) :- element(Xs, X).

total([], S, S).
total([X|Xs], S0, S) :- S1 is S0 + X, total(Xs, S1, S).
