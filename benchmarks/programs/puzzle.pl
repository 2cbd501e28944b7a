% A search of states that are structures: the positions that the eight-puzzle can reach.
:- table reachable/1.

bench(Count) :- abolish_all_tables, aggregate_all(count, reachable(_), Count).

reachable(board(row(x, 1, 2), row(3, 4, 5), row(6, 7, 8))).
reachable(Next) :- reachable(Board), slide(Board, Next).

slide(board(A0, B, C), board(A, B, C)) :- along(A0, A).
slide(board(A, B0, C), board(A, B, C)) :- along(B0, B).
slide(board(A, B, C0), board(A, B, C)) :- along(C0, C).
slide(board(A0, B0, C), board(A, B, C)) :- ( down(A0, B0, A, B) ; down(B0, A0, B, A) ).
slide(board(A, B0, C0), board(A, B, C)) :- ( down(B0, C0, B, C) ; down(C0, B0, C, B) ).

along(row(x, A, B), row(A, x, B)).
along(row(A, x, B), row(x, A, B)).
along(row(A, x, B), row(A, B, x)).
along(row(A, B, x), row(A, x, B)).

down(row(x, A, B), row(C, D, E), row(C, A, B), row(x, D, E)).
down(row(A, x, B), row(C, D, E), row(A, D, B), row(C, x, E)).
down(row(A, B, x), row(C, D, E), row(A, B, E), row(C, D, x)).
