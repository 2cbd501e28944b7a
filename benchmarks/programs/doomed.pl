% A long check that needs no memory and fails, beside a goal that would recurse for ever without it.

bench(Outcome) :- bench(100000000, Outcome).

bench(Steps, Outcome) :- ( checked(Steps, -1) & depth(-1, D) -> Outcome = D ; Outcome = refused ).

checked(0, N) :- !, N >= 0.
checked(Steps, N) :- Left is Steps - 1, checked(Left, N).

depth(0, 0) :- !.
depth(N, D) :- M is N - 1, depth(M, E), D is E + 1.
