% The towers of Hanoi. The two halves of the list of moves are written at the same time.

bench(Digest) :- bench(20, Digest).

bench(Discs, Digest) :- hanoi(Discs, 1, 2, 3, Moves, []), digest(Moves, 0, Digest).

hanoi(0, _, _, _, Moves, Rest) :- !, Moves = Rest.
hanoi(N, From, To, Spare, Moves, Rest) :-
    M is N - 1,
    hanoi(M, From, Spare, To, Moves, [From-To|Middle]) & hanoi(M, Spare, To, From, Middle, Rest).

digest([], D, D).
digest([From-To|Moves], D0, D) :-
    D1 is (D0 * 31 + From * 4 + To) mod 1000000007,
    digest(Moves, D1, D).
