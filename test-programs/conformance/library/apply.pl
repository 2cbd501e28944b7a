% The libraries apply and yall.

sum(A, B, C) :- C is A + B.
sum(A, B, C, D) :- D is A + B + C.
sum(A, B, C, D, E) :- E is A + B + C + D.
sum(A, B, C, D, E, F) :- F is A + B + C + D + E.

bit(0).
bit(1).

half(X, Y) :- X mod 2 =:= 0, Y is X // 2.

push(X, Xs, [X|Xs]).

case(maplist(atom, [a, b]), true).
case(maplist(atom, [a, 1]), false).
case(maplist(bit, [X, Y]), all(X-Y, [0-0, 0-1, 1-0, 1-1])).
case(maplist(succ, [1, 2], L), L = [2, 3]).
case(maplist(succ, L, [1, 2]), all(L, [[0, 1]])).
case(maplist(succ, [1], [_, _]), false).
case(maplist(sum, [1, 2], [10, 20], L), L = [11, 22]).
case(maplist(sum, [1], [2], [3], L), L = [6]).
case(maplist(sum, [1], [2], [3], [4], L), L = [10]).
case(maplist(sum, [1], [2], [3], [4], [5], L), L = [15]).
case(maplist(_, [a]), error(instantiation_error)).
case(include(atom, [a, 1, b], L), L = [a, b]).
case(exclude(atom, [a, 1, b], L), L = [1]).
case(partition(atom, [a, 1, b], I, E), I/E = [a, b]/[1]).
case(partition([X, O]>>compare(O, X, 2), [3, 1, 2, 0], L, E, G), [L, E, G] = [[1, 0], [2], [3]]).
case(convlist(half, [1, 2, 3, 4], L), L = [1, 2]).
case(foldl(push, [a, b], [], L), L = [b, a]).
case(foldl(sum, [1, 2], [10, 20], 0, S), S = 33).
case(foldl(sum, [1], [2], [3], 4, S), S = 10).
case(scanl(sum, [1, 2, 3], 0, L), L = [0, 1, 3, 6]).
case(apply(sum(1), [2, X]), X = 3).
case(apply(sum, _), error(instantiation_error)).

case(maplist([X, Y]>>(Y is 2 * X), [1, 2], L), X-Y-L = _-_-[2, 4]).
case((N = 10, maplist([X, Y]>>sum(N, X, Y), [1, 2], L)), L = [11, 12]).
case(maplist([X]>>(X = Y), [a, b]), Y = _).
case(maplist({Y}/[X]>>(X = Y), [a, a]), Y = a).
case(maplist({Y}/[X]>>(X = Y), [a, b]), false).
case(call([X]>>sum(X), 1, 2, S), S = 3).
case(call([]>>bit, B), all(B, [0, 1])).
case(call([f(X), X]>>true, f(1), Y), Y = 1).
case(call([f(_)]>>true, g(1)), false).
case(call([A, B, C, D, E, F]>>sum(A, B, C, D, E, F), 1, 2, 3, 4, 5, S), S = 15).
case(call({X}/sum(1, 2, X)), X = 3).
case(call({}/sum(1, 2, X)), X = _).
case(call([_, _]>>true, 1), error(domain_error(lambda_parameters, _))).
