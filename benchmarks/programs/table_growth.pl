% Tables of any size. Each goal gives the number of answers that it has stored.
:- table pair/3, steps/2, ring/3.

% One table.
answers(Size, Count) :- abolish_all_tables, aggregate_all(count, pair(Size, _, _), Count).

pair(_, X, 0) :- between(1, 1000, X).
pair(Size, X, Y) :- pair(Size, X, Z), ( Y is Z + 1 ; Y is Z + 2 ), Y * 1000 < Size.

% A table for each answer.
tables(Size, Count) :-
    abolish_all_tables,
    aggregate_all(count, ( between(1, Size, N), steps(N, _) ), Count).

steps(1, 0) :- !.
steps(N, Steps) :- Half is N // 2, steps(Half, Before), Steps is Before + 1.

% One component, with ten answers in each table.
component(Size, Count) :-
    abolish_all_tables,
    Length is Size // 10,
    aggregate_all(count, ( between(1, Length, N), ring(Length, N, _) ), Count).

ring(Length, N, X) :- Next is N mod Length + 1, ring(Length, Next, X).
ring(_, 1, X) :- between(1, 10, X).
