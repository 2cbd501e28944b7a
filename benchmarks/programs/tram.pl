% The examples of the Parallel TRAM paper. As there, the 24th Fibonacci number takes 514,105
% rewrites, and 527,377 with a threshold of 10.

:- include(tram_library).

bench(Answer) :- bench(24, Answer).

bench(N, Value-Rewrites) :-
    numeral(N, Numeral),
    example(fibonacci, pfib(Numeral), Value, Rewrites).

example(Name, Term, Value, Rewrites) :-
    rewriting_system(Name, Declarations),
    load_system(Declarations),
    reduce(Term, Normal, Rewrites),
    numeral_value(Normal, 0, Value).

% An infinite list, whose tail is lazy.
rewriting_system(streams, [
    strategy(cons/2, [1, 0]),
    rule(inf(X), cons(X, inf(s(X)))),
    rule(nth(0, cons(X, _)), X),
    rule(nth(s(X), cons(_, L)), nth(X, L))
]).
rewriting_system(fibonacci, [
    strategy(padd/2, [{1, 2}, 0]),
    rule(padd(X, 0), X),
    rule(padd(X, s(Y)), s(padd(X, Y))),
    rule(pfib(0), 0),
    rule(pfib(s(0)), s(0)),
    rule(pfib(s(s(X))), padd(pfib(s(X)), pfib(X)))
]).
% Conditional rules keep the small cases sequential.
rewriting_system(threshold(Limit), [
    strategy(padd/2, [{1, 2}, 0]),
    rule(padd(X, 0), X),
    rule(padd(X, s(Y)), s(padd(X, Y))),
    rule(add(X, 0), X),
    rule(add(X, s(Y)), s(add(X, Y))),
    rule(fib(0), 0),
    rule(fib(s(0)), s(0)),
    rule(fib(s(s(X))), add(fib(s(X)), fib(X))),
    rule(pfib(0), 0),
    rule(pfib(s(0)), s(0)),
    rule(pfib(s(s(X))), padd(pfib(s(X)), pfib(X)), threshold(X) = false),
    rule(pfib(s(s(X))), add(fib(s(X)), fib(X)), threshold(X) = true),
    rule(threshold(X), at_most(X, Numeral)),
    rule(at_most(0, _), true),
    rule(at_most(s(_), 0), false),
    rule(at_most(s(X), s(Y)), at_most(X, Y))
]) :- numeral(Limit, Numeral).

numeral(0, Numeral) :- !, Numeral = 0.
numeral(N, s(Numeral)) :- M is N - 1, numeral(M, Numeral).

numeral_value(0, N, N).
numeral_value(s(Numeral), N0, N) :- N1 is N0 + 1, numeral_value(Numeral, N1, N).
