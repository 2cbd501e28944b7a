% The rarer predicates of library(random).

:- module(random_lists, [random_numlist/4, random_subseq/3, random_perm2/4]).

random_numlist(Probability, Low, High, List) :-
    findall(Number, ( between(Low, High, Number), maybe(Probability) ), List).

random_subseq(List, Chosen, Rest) :-
    (   is_list(List)
    ->  partition(by_chance, List, Chosen, Rest)
    ;   '$must_be'(list, Chosen, random_subseq/3),
        '$must_be'(list, Rest, random_subseq/3),
        length(Chosen, ChosenCount),
        length(Rest, RestCount),
        interleave(ChosenCount, RestCount, Chosen, Rest, List)
    ).

by_chance(_) :- maybe.

% Drawing from each list in proportion to what is left of it makes all interleavings equally likely.
interleave(M, N, Xs, Ys, List) :-
    Left is M + N,
    (   Left =:= 0
    ->  List = []
    ;   maybe(M, Left)
    ->  Xs = [X|Xs1], List = [X|Rest], M1 is M - 1, interleave(M1, N, Xs1, Ys, Rest)
    ;   Ys = [Y|Ys1], List = [Y|Rest], N1 is N - 1, interleave(M, N1, Xs, Ys1, Rest)
    ).

random_perm2(A, B, X, Y) :- ( maybe -> X-Y = A-B ; X-Y = B-A ).
