% Well-founded negation: who wins a game whose moves have cycles. Some positions are drawn.
:- table wins/1.

bench(Won-Drawn) :-
    abolish_all_tables,
    aggregate_all(count, ( position(P), call_delays(wins(P), Delays), Delays == true ), Won),
    aggregate_all(count, ( position(P), wins(P) ), Possible),
    Drawn is Possible - Won.

position(P) :- between(0, 59999, P).

wins(P) :- move(P, Q), tnot(wins(Q)).

move(P, Q) :- P mod 23 =\= 0, Q is (P * 7 + 3) mod 60000.
move(P, Q) :- P mod 23 =\= 0, P mod 3 =\= 0, Q is (P * P + 1) mod 60000.
