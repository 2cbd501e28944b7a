% Makes 3 million different atoms and keeps none.

bench(Letters) :- bench(3000000, Letters).

bench(Atoms, Letters) :- churn(Atoms, 0, Letters).

churn(0, Sum, Letters) :- !, Letters = Sum.
churn(N, Sum0, Letters) :-
    number_codes(N, Digits),
    atom_codes(Atom, [0'n, 0'o, 0'_|Digits]),
    atom_length(Atom, Length),
    Sum is Sum0 + Length,
    M is N - 1,
    churn(M, Sum, Letters).
