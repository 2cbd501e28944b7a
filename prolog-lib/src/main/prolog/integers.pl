% Relations on integers.

:- module(integers, [between/3, succ/2, plus/3, divmod/4]).

between(Low, High, X) :-
    integer(Low), integer(High), var(X), !,
    Low =< High,
    count_to(Low, High, X).
between(Low, High, X) :-
    integer(Low), integer(High), integer(X), !,
    Low =< X, X =< High.
between(Low, High, X) :-
    '$must_be'(integer, Low, between/3),
    (   var(X) -> true ; '$must_be'(integer, X, between/3) ),
    (   High \== inf, High \== infinite
    ->  '$must_be'(integer, High, between/3),
        Low =< X, X =< High
    ;   var(X)
    ->  count_on(Low, X)
    ;   Low =< X
    ).

count_to(Low, High, X) :- Low >= High, !, X = Low.
count_to(Low, _, Low).
count_to(Low, High, X) :- Next is Low + 1, count_to(Next, High, X).

% Another agent can be given a part of a range that has an end, and of a list: see Dividers.
count_on(Low, X) :- End is max_tagged_integer, Low < End, !, ( count_to(Low, End, X) ; count_on_after(End, X) ).
count_on(Low, X) :- count_from(Low, X).

count_on_after(End, X) :- Next is End + 1, count_from(Next, X).

count_from(Low, Low).
count_from(Low, X) :- Next is Low + 1, count_from(Next, X).

succ(X, Y) :- integer(X), X >= 0, var(Y), !, Y is X + 1.
succ(X, Y) :- integer(Y), Y > 0, var(X), !, X is Y - 1.
succ(X, Y) :-
    (   var(X) -> true ; '$must_be_natural'(X, succ/2) ),
    '$must_be_natural'(Y, succ/2),
    Y > 0,
    X is Y - 1.

plus(X, Y, Z) :- integer(X), integer(Y), var(Z), !, Z is X + Y.
plus(X, Y, Z) :-
    (   var(X) -> true ; '$must_be'(integer, X, plus/3) ),
    (   var(Y), nonvar(X) -> true ; '$must_be'(integer, Y, plus/3) ),
    '$must_be'(integer, Z, plus/3),
    (   var(X) -> X is Z - Y ; Y is Z - X ).

divmod(Dividend, Divisor, Quotient, Remainder) :-
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.
