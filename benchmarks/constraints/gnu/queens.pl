% queens.pl, for GNU Prolog's solver.

bench(Count) :-
    length(Rows, 11), fd_domain(Rows, 1, 11), apart(Rows),
    findall(x, fd_labeling(Rows, [variable_method(ff)]), All), length(All, Count).

apart([]).
apart([Row|Rows]) :- apart(Rows, Row, 1), apart(Rows).

apart([], _, _).
apart([Other|Rows], Row, Distance) :-
    Row #\= Other,
    Row #\= Other + Distance,
    Row + Distance #\= Other,
    Next is Distance + 1,
    apart(Rows, Row, Next).
