% The rarer predicates of the libraries terms, apply and random.

add(X, Y, V0, V) :- V is V0 + X * Y.
add(X, Y, Z, V0, V) :- V is V0 + X * Y * Z.
add(W, X, Y, Z, V0, V) :- V is V0 + W * X * Y * Z.

case(foldl(add, [1, 2], [1, 2], [1, 2], [1, 2], 0, V), all(V, [17])).
case(scanl(add, [1, 2], [3, 4], 0, Vs), Vs = [0, 3, 11]).
case(scanl(add, [1, 2], [1, 2], [1, 2], 0, Vs), Vs = [0, 1, 9]).
case(scanl(add, [1, 2], [1, 2], [1, 2], [1, 2], 0, Vs), Vs = [0, 1, 17]).
case(scanl(add, [1], [], 0, _), false).

case(random_numlist(1, 2, 4, L), L = [2, 3, 4]).
case(random_numlist(0, 2, 4, L), L = []).
case((random_subseq([1, 2, 3, 4], A, B), ord_union(A, B, L), ord_disjoint(A, B)), L = [1, 2, 3, 4]).
case((random_subseq(L, [1, 2], [a, b]), partition(integer, L, A, B)), A-B = [1, 2]-[a, b]).
case((random_perm2(1, 2, X, Y), msort([X, Y], L)), L = [1, 2]).

a_to_b(a, b).
total(N, S0, S) :- integer(N), S is S0 + N.
running_total(N, S, S0, S) :- total(N, S0, S).

case(mapargs(succ, f(1, 2), T), T = f(2, 3)).
case(mapargs(succ, T, f(1, 2)), T = f(0, 1)).
case(mapsubterms(a_to_b, f(a, [a, c], X), T), X-T = X-f(b, [b, c], X)).
case(mapsubterms_var(a_to_b, f(X), T), X-T = a-f(b)).
case(foldsubterms(total, f(1, g(2, x), [3]), 0, S), all(S, [6])).
case(foldsubterms(running_total, f(1, g(2), 3), T, 0, S), T-S = f(1, g(3), 6)-6).
case(same_functor(T, f(1, 2), N, A), T-N-A = f(_, _)-f-2).
case(same_functor(f(1), g(1)), false).
case((variant(f(_), f(_)), \+ variant(f(_), f(a))), true).
case(subsumes(f(X), f(a)), X = a).
case(subsumes(f(a), f(_)), false).
case(term_subsumer(f(a, a, c, g(1)), f(b, b, c, g(2)), T), T = f(X, X, c, g(_))).
