% Asserts 2 million clauses, and retracts each a hundred steps later.

:- dynamic(note/2).

bench(Sum) :- bench(2000000, Sum).

bench(Clauses, Sum) :- churn(1, Clauses, 0, Sum), retractall(note(_, _)).

churn(I, Clauses, Sum0, Sum) :- I > Clauses, !, Sum = Sum0.
churn(I, Clauses, Sum0, Sum) :-
    assertz(note(I, entry(I, [a, b, c]))),
    Old is I - 100,
    (   retract(note(Old, entry(X, _))) -> Sum1 is (Sum0 + X) mod 1000003 ; Sum1 = Sum0 ),
    J is I + 1,
    churn(J, Clauses, Sum1, Sum).
