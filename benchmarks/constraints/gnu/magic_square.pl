% magic_square.pl, for GNU Prolog's solver, which has only the weaker all_different.

bench(Count) :-
    Cells = [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P],
    A = 1,
    fd_domain(Cells, 1, 16),
    fd_all_different(Cells),
    maplist(magic, [[A, B, C, D], [E, F, G, H], [I, J, K, L], [M, N, O, P], [A, E, I, M], [B, F, J, N],
                    [C, G, K, O], [D, H, L, P], [A, F, K, P], [D, G, J, M]]),
    findall(x, fd_labeling(Cells), All), length(All, Count).

magic([A, B, C, D]) :- A + B + C + D #= 34.
