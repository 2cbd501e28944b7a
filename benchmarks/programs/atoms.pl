% Bound by atoms: making them, taking them apart, searching and sorting them.

bench(Sum) :- bench(80, Sum).

bench(Rounds, Sum) :- findall(N, ( from_to(1, Rounds, Seed), round(Seed, N) ), Ns), total(Ns, 0, Sum).

round(Seed, N) :-
    findall(Word-Score, ( from_to(1, 1000, I), word(Seed, I, Word), score(Word, Score) ), Pairs),
    sort(Pairs, Sorted),
    weigh(Sorted, 0, N).

word(Seed, I, Word) :-
    Number is (I * 7919 + Seed) mod 5003,
    number_codes(Number, Digits),
    atom_codes(Suffix, Digits),
    Kind is I mod 3,
    stem(Kind, Stem),
    atom_concat(Stem, Suffix, Word).

stem(0, andante).
stem(1, cantabile).
stem(2, rallentando).

score(Word, Score) :-
    atom_chars(Word, Chars),
    reverse_onto(Chars, [], Reversed),
    atom_chars(Mirror, Reversed),
    atom_length(Mirror, Length),
    once(sub_atom(Mirror, Before, _, _, na)),
    sub_atom(Word, _, 1, 0, Last),
    char_code(Last, Code),
    Score is Length + Before + Code.

reverse_onto([], Ys, Ys).
reverse_onto([X|Xs], Ys, Zs) :- reverse_onto(Xs, [X|Ys], Zs).

weigh([], W, W).
weigh([_-Score|Pairs], W0, W) :- W1 is (W0 * 31 + Score) mod 1000003, weigh(Pairs, W1, W).

from_to(Low, _, Low).
from_to(Low, High, I) :- Low < High, Next is Low + 1, from_to(Next, High, I).

total([], S, S).
total([X|Xs], S0, S) :- S1 is S0 + X, total(Xs, S1, S).
