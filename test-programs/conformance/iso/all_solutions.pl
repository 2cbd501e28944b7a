% ISO 8.10, all solutions.

lives(rome, ugo, 52).
lives(oslo, liv, 31).
lives(rome, ada, 31).
lives(oslo, liv, 31).

shape(1, pair(X, X)).
shape(2, pair(_, _)).
shape(3, pair(Y, Y)).
shape(4, pair(_, _)).

% 8.10.1 findall/3
case(findall(P, lives(_, P, _), L), L = [ugo, liv, ada, liv]).
case(findall(P, lives(bern, P, _), L), L = []).
case(findall(P, lives(C, P, _), _), C-P = _-_).
case(findall(X-Y, (X = 1 ; X = 2), L), Y-L = _-[1-_, 2-_]).
case(findall(S, shape(_, S), L), L = [pair(A, A), pair(_, _), pair(B, B), pair(_, _)]).
case(findall(X, (X = 1 ; X = 2), [X, Y]), X-Y = 1-2).
case(findall(X, (X = 1 ; X = 2), [2, 1]), false).
case(findall(X, (X = 1 ; X = 2), [_|T]), T = [2]).
case(findall(X, (X = 2.5 ; X is 1 << 40), L), L = [2.5, 1099511627776]).
case(findall(C-Ps, ((C = rome ; C = bern), findall(P, lives(C, P, _), Ps)), L),
     L = [rome-[ugo, ada], bern-[]]).
case(findall(X, (catch(findall(Y, (Y = 0 ; throw(b)), _), b, true), X = 1 ; X = 2), L),
     L = [1, 2]).
case(findall(_, _, _), error(instantiation_error)).
case(call(findall(_, 7, _)), error(type_error(callable, 7))).
case(findall(_, true, none), error(type_error(list, none))).
case(findall(_, true, [_|none]), error(type_error(list, [_|none]))).

% 8.10.2 bagof/3
case(bagof(X, (X = 2 ; X = 1 ; X = 2), L), all(L, [[2, 1, 2]])).
case(bagof(_, fail, _), false).
case(bagof(P-A, lives(C, P, A), L), all(C-L, [oslo-[liv-31, liv-31], rome-[ugo-52, ada-31]])).
case(bagof(P, A^lives(C, P, A), L), all(C-L, [oslo-[liv, liv], rome-[ugo, ada]])).
case(bagof(P, lives(C, P, A), L),
     all(C-A-L, [oslo-31-[liv, liv], rome-31-[ada], rome-52-[ugo]])).
case(bagof(P, C^A^lives(C, P, A), L), all(C-A-L, [_-_-[ugo, liv, ada, liv]])).
case(bagof(P, f(C, A)^lives(C, P, A), L), all(L, [[ugo, liv, ada, liv]])).
case((G = A^lives(C, P, A), bagof(P, G, L)), all(C-L, [oslo-[liv, liv], rome-[ugo, ada]])).
case(bagof(P, A^lives(C, P, A), [ugo|_]), all(C, [rome])).
case(bagof(X, (X = Y ; X = Z), L), all(Y-Z-L, [A-B-[A, B]])).
case(bagof(X, (X = Y ; X = Z ; Y = 1), L), all(Y-Z-L, [A-B-[A, B], 1-_-[_]])).
case(bagof(f(X, Y), (X = a ; Y = b), L), L = [f(a, _), f(_, b)]).
case((findall(L, bagof(N, shape(N, _), L), Ls), sort(Ls, Sorted)), Sorted = [[1, 3], [2, 4]]).
case(bagof(N, shape(N, S), [1|_]), all(S, [pair(A, A)])).
case(bagof(X, (Y = 1, X = a ; Y = 1.0, X = b), L), all(Y-L, [1.0-[b], 1-[a]])).
case(bagof(_, _, _), error(instantiation_error)).
case(bagof(X, X^_, _), error(instantiation_error)).
case(call(bagof(_, 7, _)), error(type_error(callable, 7))).
case(call(bagof(X, X^7, _)), error(type_error(callable, 7))).
case(bagof(_, true, none), error(type_error(list, none))).
case(bagof(_, fail, [_|none]), error(type_error(list, [_|none]))).

% 8.10.3 setof/3
case(setof(X, (X = 2 ; X = 1 ; X = 2), L), all(L, [[1, 2]])).
case(setof(_, fail, _), false).
case(setof(P, A^lives(C, P, A), L), all(C-L, [oslo-[liv], rome-[ada, ugo]])).
case(setof(A-P, C^lives(C, P, A), L), all(L, [[31-ada, 31-liv, 52-ugo]])).
case(setof(C-Ps, setof(P, A^lives(C, P, A), Ps), L), L = [oslo-[liv], rome-[ada, ugo]]).
case(setof(X, (X = 2 ; X = 1), [2, 1]), false).
case(setof(X, (X = 2 ; X = 1), [Least|_]), Least = 1).
case(setof(X, (X = Y ; X = Y), L), all(Y-L, [A-[A]])).
case(setof(X, (X = f(Y, b) ; X = f(Y, a)), L), all(Y-L, [A-[f(A, a), f(A, b)]])).
case(setof(_, _, _), error(instantiation_error)).
case(call(setof(_, 7, _)), error(type_error(callable, 7))).
case(setof(_, true, none), error(type_error(list, none))).
case(setof(_, fail, [_|none]), error(type_error(list, [_|none]))).
