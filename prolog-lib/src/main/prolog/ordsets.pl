% Sets as lists in the standard order, without duplicates.

:- module(ordsets, [is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2,
                    ord_add_element/3, ord_del_element/3, ord_selectchk/3, ord_union/2,
                    ord_union/3, ord_union/4, ord_intersection/2, ord_intersection/3,
                    ord_intersection/4, ord_intersect/2, ord_intersect/3, ord_disjoint/2,
                    ord_subtract/3, ord_symdiff/3, ord_subset/2, ord_seteq/2]).

is_ordset(List) :- is_list(List), sort(List, Set), Set == List.

list_to_ord_set(List, Set) :- sort(List, Set).

ord_empty([]).

ord_seteq(Xs, Ys) :- Xs == Ys.

ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).

ord_add_element(Set, X, Larger) :- ord_union(Set, [X], Larger).

ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).

ord_selectchk(X, Set, Others) :- ord_memberchk(X, Set), ord_subtract(Set, [X], Others).

ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

ord_union([], Ys, Ys).
ord_union([X|Xs], Ys, Union) :- union(Ys, X, Xs, Union).

union([], X, Xs, [X|Xs]).
union([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    (   Order == (<) -> Union = [X|Rest], union(Xs, Y, Ys, Rest)
    ;   Order == (>) -> Union = [Y|Rest], union(Ys, X, Xs, Rest)
    ;   Union = [X|Rest], ord_union(Xs, Ys, Rest)
    ).

ord_union(Xs, Ys, Union, New) :- ord_union(Xs, Ys, Union), ord_subtract(Ys, Xs, New).

ord_intersection([], []).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Common) :- intersection(Ys, X, Xs, Common).

intersection([], _, _, []).
intersection([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<) -> intersection(Xs, Y, Ys, Common)
    ;   Order == (>) -> intersection(Ys, X, Xs, Common)
    ;   Common = [X|Rest], ord_intersection(Xs, Ys, Rest)
    ).

ord_intersection(Xs, Ys, Common, OnlyInYs) :-
    ord_intersection(Xs, Ys, Common),
    ord_subtract(Ys, Xs, OnlyInYs).

ord_intersect(Xs, Ys) :- \+ ord_intersection(Xs, Ys, []).

ord_intersect(Xs, Ys, Common) :- ord_intersection(Xs, Ys, Common).

ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).

ord_subtract([], _, []).
ord_subtract([X|Xs], Ys, Kept) :- subtract(Ys, X, Xs, Kept).

subtract([], X, Xs, [X|Xs]).
subtract([Y|Ys], X, Xs, Kept) :-
    compare(Order, X, Y),
    (   Order == (<) -> Kept = [X|Rest], ord_subtract(Xs, [Y|Ys], Rest)
    ;   Order == (>) -> subtract(Ys, X, Xs, Kept)
    ;   ord_subtract(Xs, Ys, Kept)
    ).

ord_symdiff(Xs, Ys, Difference) :-
    ord_subtract(Xs, Ys, OnlyInXs),
    ord_subtract(Ys, Xs, OnlyInYs),
    ord_union(OnlyInXs, OnlyInYs, Difference).

ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).
