% A pipeline of three stages. Each may work on an element as soon as the one before has bound it,
% and the output still comes in the order of sequential Prolog.

main :-
    (   dep([Numbers, Squares])
    =>  count_down(200, Numbers) & squares(Numbers, Squares) & report(Squares, 0)
    ).

count_down(0, Stream) :- !, write(produced), nl, Stream = [].
count_down(N, [N|Ns]) :- M is N - 1, count_down(M, Ns).

squares([], []).
squares([N|Ns], Stream) :- Square is N * N, Stream = [Square|Squares], squares(Ns, Squares).

report([], Sum) :- write(sum(Sum)), nl.
report([X|Xs], Sum0) :- Sum is Sum0 + X, report(Xs, Sum).
