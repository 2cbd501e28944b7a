% Generate and test. The producer backtracks through the permutations, so the consumer that reads
% them is redone again and again: dependent parallelism at its least rewarding.

bench(Count) :- bench(9, Count).

bench(N, Count) :- findall(Queens, queens(N, Queens), Answers), length(Answers, Count).

queens(N, Queens) :-
    rows(N, Rows),
    (   dep(Queens)
    =>  arrange(Rows, Queens) & peaceful(Queens, [])
    ).

rows(0, Rows) :- !, Rows = [].
rows(N, [N|Rows]) :- M is N - 1, rows(M, Rows).

arrange([], []).
arrange([R|Rs], Queens) :- pick(Q, [R|Rs], Free), Queens = [Q|Qs], arrange(Free, Qs).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).

peaceful([], _).
peaceful([Q|Qs], Placed) :- safe(Placed, Q, 1), peaceful(Qs, [Q|Placed]).

safe([], _, _).
safe([P|Ps], Q, D) :- P =\= Q + D, P =\= Q - D, E is D + 1, safe(Ps, Q, E).
