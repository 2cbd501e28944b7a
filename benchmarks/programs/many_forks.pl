% A chain of forks large enough to be handed over, then 100 cheap answers for each, under findall/3
% or a soft cut. Kind says whether the forks' goals are determinate or leave choices.

bench(Count) :- collected(choices, 400, Count).

collected(Kind, Forks, Count) :- findall(X, answer(Kind, Forks, X), Xs), length(Xs, Count).

softly_cut(Kind, Forks, Last) :-
    ( answer(Kind, Forks, X) *-> X =:= 100 * Forks ; fail ), !,
    Last = X.

answer(Kind, Forks, X) :-
    chain(Forks, Kind, Results),
    Last is 100 * Forks,
    between(1, Last, X),
    held(Results).

chain(0, _, []) :- !.
chain(N, Kind, [A-B|Results]) :-
    goal(Kind, A) & goal(Kind, B),
    M is N - 1,
    chain(M, Kind, Results).

goal(determinate, made(_)) :- idle(20000).
goal(choices, made(_)) :- idle(20000).
goal(choices, _) :- fail.

idle(0) :- !.
idle(N) :- M is N - 1, idle(M).

held(_).
