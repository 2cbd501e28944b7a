fib(N, N) :- N < 2, !.
fib(N, F) :- A is N-1, B is N-2, fib(A, FA) & fib(B, FB), F is FA+FB.

% A clause of a dynamic procedure is compiled by a loader of its own.
:- dynamic(count/3).
count(0, Sum, Sum) :- !.
count(N, Sum0, Sum) :- Sum1 is Sum0 + N*0.5, M is N-1, count(M, Sum1, Sum).

% Big integers, structures, a cut, and a library that loads on first use.
powers(0, []) :- !.
powers(N, [p(P)|Ps]) :- P is N + 2^70, M is N-1, powers(M, Ps).

main(F, Sum, Length) :-
    fib(27, F),
    count(200000, 0, Sum),
    powers(100000, Ps),
    sumlist([0], Zero),
    length(Ps, N),
    Length is N + Zero.
