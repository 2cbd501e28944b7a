% List processing.
%
% A predicate that would leave a choice point on the last element keeps that element in an argument
% of its own, so that indexing sees whether more follow.

:- module(lists, [length/2, append/3, append/2, prefix/2, member/2, memberchk/2, select/3,
                  selectchk/3, select/4, selectchk/4, nextto/3, delete/3, nth0/3, nth1/3, nth0/4,
                  nth1/4, last/2, same_length/2, proper_length/2, reverse/2, permutation/2,
                  flatten/2, clumped/2, subseq/3, max_member/2, min_member/2, max_member/3,
                  min_member/3, sum_list/2, sumlist/2, max_list/2, min_list/2, numlist/3, is_set/1,
                  list_to_set/2, intersection/3, union/3, subset/2, subtract/3, predsort/3]).

:- meta_predicate max_member(2, ?, ?), min_member(2, ?, ?), predsort(3, ?, ?).

length(List, Length) :-
    '$skip_list'(Known, List, Tail),
    (   Tail == [], var(Length)
    ->  Length = Known
    ;   length(Tail, Known, List, Length)
    ).

length(Tail, Known, _, Length) :-
    var(Tail), var(Length), !,
    (   Tail == Length
    ->  '$raise'(resource_error(memory), length/2)
    ;   grow(Tail, Known, Length)
    ).
length(Tail, _, List, _) :-
    nonvar(Tail), Tail \== [], !,
    '$raise'(type_error(list, List), length/2).
length(Tail, Known, _, Length) :-
    '$must_be_natural'(Length, length/2),
    Missing is Length - Known,
    (   Tail == []
    ->  Missing =:= 0
    ;   Missing >= 0,
        expect(Missing),
        fresh(Missing, Tail)
    ).

grow([], Length, Length).
grow([_|Tail], Known, Length) :- Next is Known + 1, grow(Tail, Next, Length).

fresh(0, List) :- !, List = [].
fresh(Count, [_|Tail]) :- Left is Count - 1, fresh(Left, Tail).

% A list that cannot fit is refused before it has filled the memory.
expect(Length) :- Length < 100000, !.
expect(Length) :- '$require_room'(Length).

append([], List, List).
append([X|Xs], List, [X|Ys]) :- append(Xs, List, Ys).

append(Lists, List) :- '$must_be'(list, Lists, append/2), append_all(Lists, List).

append_all([], []).
append_all([List|Lists], All) :- append(List, Rest, All), append_all(Lists, Rest).

prefix(Prefix, List) :- append(Prefix, _, List).

member(X, [First|Rest]) :- member(Rest, First, X).

member(_, X, X).
member([Next|Rest], _, X) :- member(Rest, Next, X).

% The part of a member/2 that its agent keeps when it shares the rest.
first_members(Count, [First|Rest], X) :-
    (   Count =:= 1 -> X = First
    ;   X = First
    ;   Fewer is Count - 1, first_members(Fewer, Rest, X)
    ).

memberchk(X, [First|Rest]) :- ( X = First -> true ; memberchk(X, Rest) ).

select(X, [First|Rest], Others) :- select_from(Rest, First, X, Others).

select_from(Rest, X, X, Rest).
select_from([Next|Rest], First, X, [First|Others]) :- select_from(Rest, Next, X, Others).

selectchk(X, List, Others) :- select(X, List, Found), !, Others = Found.

select(X, [X|Rest], Y, [Y|Rest]).
select(X, [First|Xs], Y, [First|Ys]) :- select(X, Xs, Y, Ys).

selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Rest]) :- nextto(X, Y, Rest).

delete([], _, []).
delete([X|Xs], Pattern, Kept) :-
    (   X \= Pattern -> Kept = [X|Rest] ; Kept = Rest ),
    delete(Xs, Pattern, Rest).

nth0(Index, List, X) :- integer(Index), !, Index >= 0, at(Index, List, X).
nth0(Index, List, X) :- unbound_index(Index, nth0/3), List = [Y|Ys], indexed(Ys, Y, 0, Index, X).

nth1(Index, List, X) :- integer(Index), !, Index >= 1, Skip is Index - 1, at(Skip, List, X).
nth1(Index, List, X) :- unbound_index(Index, nth1/3), List = [Y|Ys], indexed(Ys, Y, 1, Index, X).

unbound_index(Index, _) :- var(Index), !.
unbound_index(Index, Indicator) :- '$raise'(type_error(integer, Index), Indicator).

at(0, List, X) :- !, List = [X|_].
at(Skip, [_|Rest], X) :- Left is Skip - 1, at(Left, Rest, X).

indexed(_, X, Index, Index, X).
indexed([Y|Ys], _, Here, Index, X) :- Next is Here + 1, indexed(Ys, Y, Next, Index, X).

nth0(Index, List, X, Others) :- nth(0, Index, List, X, Others, nth0/4).

nth1(Index, List, X, Others) :- nth(1, Index, List, X, Others, nth1/4).

nth(Base, Index, List, X, Others, _) :-
    integer(Index), !,
    Skip is Index - Base,
    Skip >= 0,
    take_at(Skip, List, X, Others).
nth(Base, Index, List, X, Others, Indicator) :-
    unbound_index(Index, Indicator),
    take_indexed(List, Base, Index, X, Others).

take_at(0, List, X, Others) :- !, List = [X|Others].
take_at(Skip, [Y|Ys], X, [Y|Others]) :- Left is Skip - 1, take_at(Left, Ys, X, Others).

take_indexed([X|Others], Index, Index, X, Others).
take_indexed([Y|Ys], Here, Index, X, [Y|Others]) :-
    Next is Here + 1,
    take_indexed(Ys, Next, Index, X, Others).

last([X|Xs], Last) :- last(Xs, X, Last).

last([], Last, Last).
last([X|Xs], _, Last) :- last(Xs, X, Last).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

proper_length(List, Length) :- '$skip_list'(Known, List, Tail), Tail == [], Length = Known.

reverse(List, Reversed) :- var(Reversed), !, reverse_onto(List, [], Reversed).
reverse(List, Reversed) :- same_length(List, Reversed), reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Done, Reversed) :- reverse_onto(Xs, [X|Done], Reversed).

permutation(List, Permuted) :-
    '$must_be'(list_or_partial_list, List, permutation/2),
    '$must_be'(list_or_partial_list, Permuted, permutation/2),
    same_length(List, Permuted),
    permute(List, Permuted).

permute([], []).
permute([X|Xs], [Y|Ys]) :- select_from(Xs, X, Y, Others), permute(Others, Ys).

flatten(Nested, Flat) :-
    '$must_be_acyclic'(Nested, flatten/2),
    flatten(Nested, Leaves, []),
    Flat = Leaves.

flatten(X, Leaves, Tail) :- var(X), !, Leaves = [X|Tail].
flatten([], Leaves, Tail) :- !, Leaves = Tail.
flatten([X|Xs], Leaves, Tail) :- !, flatten(X, Leaves, Rest), flatten(Xs, Rest, Tail).
flatten(X, [X|Tail], Tail).

clumped([], []).
clumped([X|Xs], [X-Count|Counts]) :- run(Xs, X, 1, Count, Rest), clumped(Rest, Counts).

run([Y|Ys], X, Seen, Count, Rest) :- X == Y, !, Next is Seen + 1, run(Ys, X, Next, Count, Rest).
run(Rest, _, Count, Count, Rest).

subseq([], [], []).
subseq([X|Xs], Chosen, [X|Rest]) :- subseq(Xs, Chosen, Rest).
subseq([X|Xs], [X|Chosen], Rest) :- subseq(Xs, Chosen, Rest).

max_member(Max, List) :- max_member(@=<, Max, List).

min_member(Min, List) :- min_member(@=<, Min, List).

max_member(AtMost, Max, [X|Xs]) :- greatest(Xs, AtMost, X, Max).

min_member(AtMost, Min, [X|Xs]) :- least(Xs, AtMost, X, Min).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, Best, Max) :-
    (   call(AtMost, X, Best) -> greatest(Xs, AtMost, Best, Max) ; greatest(Xs, AtMost, X, Max) ).

least([], _, Min, Min).
least([X|Xs], AtMost, Best, Min) :-
    (   call(AtMost, Best, X) -> least(Xs, AtMost, Best, Min) ; least(Xs, AtMost, X, Min) ).

sum_list(Numbers, Sum) :- sum_list(Numbers, 0, Sum).

sum_list([], Sum, Sum).
sum_list([X|Xs], Partial, Sum) :- Next is Partial + X, sum_list(Xs, Next, Sum).

sumlist(Numbers, Sum) :- sum_list(Numbers, 0, Sum).

max_list([X|Xs], Max) :- First is X, max_list(Xs, First, Max).

max_list([], Max, Max).
max_list([X|Xs], Best, Max) :- Next is max(Best, X), max_list(Xs, Next, Max).

min_list([X|Xs], Min) :- First is X, min_list(Xs, First, Min).

min_list([], Min, Min).
min_list([X|Xs], Best, Min) :- Next is min(Best, X), min_list(Xs, Next, Min).

numlist(Low, High, List) :-
    '$must_be'(integer, Low, numlist/3),
    '$must_be'(integer, High, numlist/3),
    Low =< High,
    Length is High - Low + 1,
    expect(Length),
    range(Low, High, List).

range(Low, High, List) :- Low > High, !, List = [].
range(Low, High, [Low|Rest]) :- Next is Low + 1, range(Next, High, Rest).

is_set(List) :- proper_length(List, Length), sort(List, Set), length(Set, Length).

% Sorting on the element keeps the first of equals; sorting on the position restores the order.
list_to_set(List, Set) :-
    '$must_be'(list, List, list_to_set/2),
    numbered(List, 0, Pairs),
    sort(1, @<, Pairs, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered([], _, []).
numbered([X|Xs], N, [X-N|Pairs]) :- Next is N + 1, numbered(Xs, Next, Pairs).

intersection([], _, []).
intersection([X|Xs], Ys, Common) :-
    (   memberchk(X, Ys) -> Common = [X|Rest] ; Common = Rest ),
    intersection(Xs, Ys, Rest).

union([], Ys, Ys).
union([X|Xs], Ys, All) :-
    (   memberchk(X, Ys) -> All = Rest ; All = [X|Rest] ),
    union(Xs, Ys, Rest).

subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

subtract([], _, []).
subtract([X|Xs], Ys, Kept) :-
    (   memberchk(X, Ys) -> Kept = Rest ; Kept = [X|Rest] ),
    subtract(Xs, Ys, Rest).

predsort(Compare, List, Sorted) :-
    '$must_be'(list, List, predsort/3),
    length(List, Length),
    sort_prefix(Length, Compare, List, Result, _), !,
    Sorted = Result.

sort_prefix(0, _, Rest, [], Rest) :- !.
sort_prefix(1, _, [X|Rest], [X], Rest) :- !.
sort_prefix(Length, Compare, List, Sorted, Rest) :-
    Front is Length >> 1,
    Back is Length - Front,
    sort_prefix(Front, Compare, List, Xs, Middle),
    sort_prefix(Back, Compare, Middle, Ys, Rest),
    merge(Xs, Ys, Compare, Sorted).

merge([], Ys, _, Ys) :- !.
merge(Xs, [], _, Xs) :- !.
merge([X|Xs], [Y|Ys], Compare, Merged) :-
    call(Compare, Order, X, Y), !,
    (   Order == (<) -> Merged = [X|Rest], merge(Xs, [Y|Ys], Compare, Rest)
    ;   Order == (>) -> Merged = [Y|Rest], merge([X|Xs], Ys, Compare, Rest)
    ;   Order == (=) -> merge([X|Xs], Ys, Compare, Merged)
    ).
