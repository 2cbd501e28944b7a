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

% Lambdas in static clauses, which are compiled.

scaled(K, Xs, Ys) :- maplist([X, Y]>>(Y is K * X), Xs, Ys).
tagged(Tag, Xs, Ys) :- maplist([X, Y]>>(Y = X-Tag), Xs, Ys).
shared(Tag, Xs, Ys) :- maplist({Tag}/[X, Y]>>(Y = X-Tag), Xs, Ys).
bound_later(Xs, Ys, Z) :- maplist([X, Y]>>(Z = X, Y = Z), Xs, Ys), Z = free.
same_names(Xs, Sum) :- include([X]>>(X > 1), Xs, Large), foldl([X, A, B]>>(B is A + X), Large, 0, Sum).
nested(Rows, Sums) :- maplist([K-Xs, Ys]>>maplist([X, Y]>>(Y is K + X), Xs, Ys), Rows, Sums).
each_bit(Bits) :- maplist([B]>>bit(B), Bits).
first_bit(Bits) :- ( maplist([B]>>(bit(B), !), Bits) ; Bits = [none] ).
parameter_outside(X, Xs) :- maplist([X]>>true, Xs).
bad_body(Xs) :- maplist([_]>>(true, 1), Xs).
too_many(Xs) :- maplist([_, _]>>true, Xs).
:- '$load_text'(own_loop, ':- module(own_loop, []). maplist(G, G). given(G) :- maplist([x]>>true, G).').
:- '$load_text'(own_lambda, ':- module(own_lambda, []). >>(_, _, own). given(L) :- maplist([x]>>true, L).').

case(scaled(2, [1, 2], Ys), Ys = [2, 4]).
case(scaled(_, [1], _), error(instantiation_error)).
case((tagged(T, [a, b], [_-A, _-B]), A \== B, A \== T), true).
case((tagged(f(T), [a], [_-f(A)]), A \== T), true).
case(tagged(t, [a, b], Ys), Ys = [a-t, b-t]).
case((shared(T, [a, b], [_-A, _-B]), A == T, B == T), true).
case(bound_later([a, b], Ys, Z), Ys-Z = [a, b]-free).
case(same_names([1, 2, 3], Sum), Sum = 5).
case(nested([1-[1, 2], 10-[3]], Sums), Sums = [[2, 3], [13]]).
case(each_bit([A, B]), all(A-B, [0-0, 0-1, 1-0, 1-1])).
case(first_bit([A]), all(A, [0, none])).
case(parameter_outside(_, [a, b]), true).
case(parameter_outside(a, [a, b]), false).
case(bad_body([]), true).
case(bad_body([a]), error(type_error(callable, _))).
case(too_many([a]), error(domain_error(lambda_parameters, _))).
case(own_loop:given(Lambda), Lambda = ([x]>>true)).
case(own_lambda:given([X]), X = own).
