% Comparisons that only ever meet integers. The harness also runs this with is/2 and its kin.
:- use_module(library(clpfd)).

bench(count, Sum) :- count(2000000, 0, Sum).
bench(fib, F) :- fib(27, F).
bench(tak, A) :- tak(22, 16, 8, A).
bench(collatz, Steps) :- collatz(20000, 0, Steps).
bench(lists, Total) :- numlist(1, 1000, Items), lengths(500, Items, 0, Total).

count(0, Sum, Sum) :- !.
count(N, Sum0, Sum) :- Sum1 #= (Sum0 + N * N) mod 1000003, M #= N - 1, count(M, Sum1, Sum).

fib(0, 1).
fib(1, 1).
fib(N, F) :- N #> 1, A #= N - 1, B #= N - 2, fib(A, FA), fib(B, FB), F #= FA + FB.

tak(X, Y, Z, A) :-
    (   X #=< Y
    ->  A = Z
    ;   X1 #= X - 1, Y1 #= Y - 1, Z1 #= Z - 1,
        tak(X1, Y, Z, A1), tak(Y1, Z, X, A2), tak(Z1, X, Y, A3), tak(A1, A2, A3, A)
    ).

collatz(0, Steps, Steps) :- !.
collatz(N, Steps0, Steps) :- descend(N, Steps0, Steps1), M #= N - 1, collatz(M, Steps1, Steps).

descend(1, Steps, Steps) :- !.
descend(N, Steps0, Steps) :-
    ( N mod 2 #\= 0 -> M #= 3 * N + 1 ; M #= N // 2 ),
    Steps1 #= Steps0 + 1,
    descend(M, Steps1, Steps).

lengths(0, _, Total, Total) :- !.
lengths(N, Items, Total0, Total) :- size(Items, Size), Total1 #= Total0 + Size, M #= N - 1, lengths(M, Items, Total1, Total).

size([], 0).
size([_|Items], Size) :- size(Items, Rest), Size #= Rest + 1.
