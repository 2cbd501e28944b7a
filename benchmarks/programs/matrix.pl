% Matrix multiplication, a row to a goal.

bench(Digest) :- bench(240, Digest).

bench(N, Digest) :-
    matrix(N, N, 3, Rows),
    matrix(N, N, 7, Columns),
    multiply(Rows, Columns, Product),
    digest_rows(Product, 0, Digest).

% The second matrix is given by its columns.
multiply([], _, []).
multiply([Row|Rows], Columns, [Out|Outs]) :-
    row_times(Columns, Row, Out) & multiply(Rows, Columns, Outs).

row_times([], _, []).
row_times([Column|Columns], Row, [X|Xs]) :- dot(Row, Column, 0, X), row_times(Columns, Row, Xs).

dot([], [], Sum, Sum).
dot([X|Xs], [Y|Ys], Sum0, Sum) :- Sum1 is Sum0 + X * Y, dot(Xs, Ys, Sum1, Sum).

matrix(0, _, _, Rows) :- !, Rows = [].
matrix(I, N, Seed, [Row|Rows]) :- row(N, I, Seed, Row), J is I - 1, matrix(J, N, Seed, Rows).

row(0, _, _, Row) :- !, Row = [].
row(J, I, Seed, [X|Xs]) :- X is (I * Seed + J * J) mod 101, K is J - 1, row(K, I, Seed, Xs).

digest_rows([], D, D).
digest_rows([Row|Rows], D0, D) :- digest(Row, D0, D1), digest_rows(Rows, D1, D).

digest([], D, D).
digest([X|Xs], D0, D) :- D1 is (D0 * 31 + X) mod 1000000007, digest(Xs, D1, D).
