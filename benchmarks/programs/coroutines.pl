% Delayed goals: an endless list, a dif/2 and a when/2 on long lists, and a search that dif/2 prunes.

bench(Count) :- permutations(9, Count).

lazy(N, Sum) :- integers(1, List), sum(N, List, 0, Sum).

integers(N, List) :- freeze(List, (List = [N|Rest], M is N + 1, integers(M, Rest))).

sum(0, _, Sum, Sum) :- !.
sum(Count, [N|Rest], Sum0, Sum) :- Left is Count - 1, Sum1 is Sum0 + N, sum(Left, Rest, Sum1, Sum).

% The lists agree up to their last elements.
watched(N, Sum) :-
    numlist(1, N, Numbers),
    length(Xs, N),
    append(Xs, [a], Left),
    append(Numbers, [_], Right),
    dif(Left, Right),
    when(ground(Xs), sum_list(Xs, Sum)),
    maplist(=, Xs, Numbers).

permutations(N, Count) :-
    length(Xs, N),
    different(Xs),
    aggregate_all(count, maplist(between(1, N), Xs), Count).

different([]).
different([X|Xs]) :- maplist(dif(X), Xs), different(Xs).
