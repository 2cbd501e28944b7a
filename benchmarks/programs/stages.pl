% A pipeline of three stages, joined by two streams. The middle one is consumer and producer at once.

bench(Sum) :- bench(5000, Sum).

bench(N, Sum) :-
    (   dep([Raw, Refined])
    =>  produce(N, Raw) & refine(Raw, Refined) & consume(Refined, 0, Sum)
    ).

produce(0, Stream) :- !, Stream = [].
produce(N, Stream) :- churn(1000, N, X), Stream = [X|Xs], M is N - 1, produce(M, Xs).

refine([], []).
refine([X|Xs], Stream) :- churn(1000, X, Y), Stream = [Y|Ys], refine(Xs, Ys).

consume([], Sum, Sum).
consume([X|Xs], Sum0, Sum) :- churn(1000, X, Y), Sum1 is Sum0 + Y, consume(Xs, Sum1, Sum).

churn(0, X, Y) :- !, Y = X.
churn(N, X, Y) :- X1 is (X * 75 + 74) mod 65537, N1 is N - 1, churn(N1, X1, Y).
