% Bound by big integers: long sums, a long product, modular powers, and the digits of e by division.

bench(Digest) :- bench(8000, Digest).

bench(N, Digest) :-
    Terms is 10 * N,
    fibonacci(Terms, 0, 1, F),
    factorial(N, 1, G),
    Modulus is (1 << 521) - 1,
    Bases is N // 50,
    powers(Bases, Modulus, 0, P),
    One is 10 ^ N,
    series(One, 1, 0, E),
    Digest is (F + G + P + E) mod 1000000007.

fibonacci(0, A, _, F) :- !, F = A.
fibonacci(N, A, B, F) :- C is A + B, M is N - 1, fibonacci(M, B, C, F).

factorial(0, F0, F) :- !, F = F0.
factorial(N, F0, F) :- F1 is F0 * N, M is N - 1, factorial(M, F1, F).

% The sum of the inverses of 1..Base modulo a prime.
powers(0, _, Sum0, Sum) :- !, Sum = Sum0.
powers(Base, Modulus, Sum0, Sum) :-
    Exponent is Modulus - 2,
    power(Exponent, Base, Modulus, 1, P),
    Sum1 is Sum0 + P,
    Next is Base - 1,
    powers(Next, Modulus, Sum1, Sum).

power(0, _, _, P0, P) :- !, P = P0.
power(Exponent, Base, Modulus, P0, P) :-
    (   Exponent /\ 1 =:= 1 -> P1 is P0 * Base mod Modulus ; P1 = P0 ),
    Square is Base * Base mod Modulus,
    Half is Exponent >> 1,
    power(Half, Square, Modulus, P1, P).

series(0, _, Sum0, Sum) :- !, Sum = Sum0.
series(Term, K, Sum0, Sum) :- Sum1 is Sum0 + Term, Next is Term // K, L is K + 1, series(Next, L, Sum1, Sum).
