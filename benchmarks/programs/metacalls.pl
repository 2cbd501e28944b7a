% Bound by meta-calls: closures under call/N, goals built with =.., and control constructs as data.

bench(Sum) :- bench(600, Sum).

bench(Rounds, Sum) :-
    countdown(Rounds, Seeds),
    findall(N, ( element(Seeds, S), round(S, N) ), Ns),
    fold(Ns, add, 0, Sum).

round(Seed, Sum) :-
    countdown(500, Xs),
    transform(Xs, both(add(Seed), scale(3)), Ys),
    keep(Ys, satisfies(Y, ( Y mod 2 =:= 0, Y > 10 ; Y mod 7 =:= 0 )), Zs),
    fold(Zs, by_name(add), 0, Sum).

transform([], _, []).
transform([X|Xs], F, [Y|Ys]) :- call(F, X, Y), transform(Xs, F, Ys).

keep([], _, []).
keep([X|Xs], Test, Kept) :- ( call(Test, X) -> Kept = [X|Rest] ; Kept = Rest ), keep(Xs, Test, Rest).

fold([], _, A, A).
fold([X|Xs], F, A0, A) :- call(F, X, A0, A1), fold(Xs, F, A1, A).

both(F, G, X, Z) :- call(F, X, Y), call(G, Y, Z).

satisfies(Parameter, Goal, X) :- \+ \+ ( Parameter = X, call(Goal) ).

by_name(Name, X, Y, Z) :- Goal =.. [Name, X, Y, Z], call(Goal).

add(X, Y, Z) :- Z is X + Y.

scale(K, X, Y) :- Y is K * X.

countdown(0, Xs) :- !, Xs = [].
countdown(N, [N|Xs]) :- M is N - 1, countdown(M, Xs).

element([X|_], X).
element([_|Xs], X) :- element(Xs, X).
