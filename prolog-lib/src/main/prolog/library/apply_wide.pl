% Folds and scans over more lists than apply.pl takes.

:- module(apply_wide, [foldl/7, scanl/5, scanl/6, scanl/7]).

:- meta_predicate
    foldl(6, ?, ?, ?, ?, ?, ?), scanl(4, ?, ?, ?, ?), scanl(5, ?, ?, ?, ?, ?),
    scanl(6, ?, ?, ?, ?, ?, ?).

foldl(Goal, As, Bs, Cs, Ds, V0, V) :- fold(As, Bs, Cs, Ds, Goal, V0, V).

fold([], [], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, V) :-
    call(Goal, A, B, C, D, V0, V1),
    fold(As, Bs, Cs, Ds, Goal, V1, V).

scanl(Goal, As, Bs, V0, [V0|Vs]) :- scan(As, Bs, Goal, V0, Vs).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, V0, [V|Vs]) :- call(Goal, A, B, V0, V), scan(As, Bs, Goal, V, Vs).

scanl(Goal, As, Bs, Cs, V0, [V0|Vs]) :- scan(As, Bs, Cs, Goal, V0, Vs).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, V0, [V|Vs]) :-
    call(Goal, A, B, C, V0, V),
    scan(As, Bs, Cs, Goal, V, Vs).

scanl(Goal, As, Bs, Cs, Ds, V0, [V0|Vs]) :- scan(As, Bs, Cs, Ds, Goal, V0, Vs).

scan([], [], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, [V|Vs]) :-
    call(Goal, A, B, C, D, V0, V),
    scan(As, Bs, Cs, Ds, Goal, V, Vs).
