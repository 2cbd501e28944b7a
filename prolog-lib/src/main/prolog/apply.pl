% Applying a goal to the elements of lists. The loops take the list first, for indexing.

:- module(apply, [apply/2, maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
                  include/3, exclude/3, partition/4, partition/5, convlist/3, foldl/4, foldl/5,
                  foldl/6, scanl/4]).

:- meta_predicate
    apply(:, ?), maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?), include(1, ?, ?), exclude(1, ?, ?),
    partition(1, ?, ?, ?), partition(2, ?, ?, ?, ?), convlist(2, ?, ?), foldl(3, ?, ?, ?),
    foldl(4, ?, ?, ?, ?), foldl(5, ?, ?, ?, ?, ?), scanl(3, ?, ?, ?).

apply(Closure, Arguments) :-
    '$must_be'(list, Arguments, apply/2),
    Goal =.. [call, Closure|Arguments],
    call(Goal).

maplist(Goal, As) :-
    closure(Goal, [As], Closure),
    map(As, Closure).
maplist(Goal, As, Bs) :-
    closure(Goal, [As, Bs], Closure),
    map(As, Bs, Closure).
maplist(Goal, As, Bs, Cs) :-
    closure(Goal, [As, Bs, Cs], Closure),
    map(As, Bs, Cs, Closure).
maplist(Goal, As, Bs, Cs, Ds) :-
    closure(Goal, [As, Bs, Cs, Ds], Closure),
    map(As, Bs, Cs, Ds, Closure).
maplist(Goal, As, Bs, Cs, Ds, Es) :-
    closure(Goal, [As, Bs, Cs, Ds, Es], Closure),
    map(As, Bs, Cs, Ds, Es, Closure).
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :-
    closure(Goal, [As, Bs, Cs, Ds, Es, Fs], Closure),
    map(As, Bs, Cs, Ds, Es, Fs, Closure).

closure(Goal, Arguments, Closure) :-
    (   Goal = Module:Plain, nonvar(Plain), Plain = (_>>_), atom(Module)
    ->  '$for_loop'(Goal, Arguments, Closure)
    ;   Closure = Goal
    ).

map([], _).
map([A|As], Goal) :- call(Goal, A), map(As, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :- call(Goal, A, B), map(As, Bs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), map(As, Bs, Cs, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

include(Test, List, Included) :-
    closure(Test, [List, Included], Closure),
    keep(List, Closure, Included).

keep([], _, []).
keep([X|Xs], Test, Kept) :-
    (   call(Test, X) -> Kept = [X|Rest] ; Kept = Rest ),
    keep(Xs, Test, Rest).

exclude(Test, List, Others) :-
    closure(Test, [List, Others], Closure),
    drop(List, Closure, Others).

drop([], _, []).
drop([X|Xs], Test, Kept) :-
    (   call(Test, X) -> Kept = Rest ; Kept = [X|Rest] ),
    drop(Xs, Test, Rest).

partition(Test, List, Included, Excluded) :-
    closure(Test, [List, Included, Excluded], Closure),
    divide(List, Closure, Included, Excluded).

divide([], _, [], []).
divide([X|Xs], Test, In, Out) :-
    (   call(Test, X)
    ->  In = [X|Rest], divide(Xs, Test, Rest, Out)
    ;   Out = [X|Rest], divide(Xs, Test, In, Rest)
    ).

partition(Compare, List, Less, Equal, Greater) :-
    closure(Compare, [List, Less, Equal, Greater], Closure),
    divide(List, Closure, Less, Equal, Greater).

divide([], _, [], [], []).
divide([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<) -> Less = [X|Rest], divide(Xs, Compare, Rest, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Rest], divide(Xs, Compare, Less, Rest, Greater)
    ;   Order == (>) -> Greater = [X|Rest], divide(Xs, Compare, Less, Equal, Rest)
    ;   '$must_be'(oneof([<, =, >]), Order, partition/5)
    ).

convlist(Goal, List, Converted) :-
    closure(Goal, [List, Converted], Closure),
    convert(List, Closure, Converted).

convert([], _, []).
convert([X|Xs], Goal, Converted) :-
    (   call(Goal, X, Y) -> Converted = [Y|Rest] ; Converted = Rest ),
    convert(Xs, Goal, Rest).

foldl(Goal, As, V0, V) :-
    closure(Goal, [As, V0, V], Closure),
    fold(As, Closure, V0, V).
foldl(Goal, As, Bs, V0, V) :-
    closure(Goal, [As, Bs, V0, V], Closure),
    fold(As, Bs, Closure, V0, V).
foldl(Goal, As, Bs, Cs, V0, V) :-
    closure(Goal, [As, Bs, Cs, V0, V], Closure),
    fold(As, Bs, Cs, Closure, V0, V).

fold([], _, V, V).
fold([A|As], Goal, V0, V) :- call(Goal, A, V0, V1), fold(As, Goal, V1, V).

fold([], [], _, V, V).
fold([A|As], [B|Bs], Goal, V0, V) :- call(Goal, A, B, V0, V1), fold(As, Bs, Goal, V1, V).

fold([], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], Goal, V0, V) :-
    call(Goal, A, B, C, V0, V1),
    fold(As, Bs, Cs, Goal, V1, V).

scanl(Goal, List, V0, [V0|Values]) :-
    closure(Goal, [List, V0, Values], Closure),
    scan(List, Closure, V0, Values).

scan([], _, _, []).
scan([X|Xs], Goal, V0, [V1|Values]) :- call(Goal, X, V0, V1), scan(Xs, Goal, V1, Values).
