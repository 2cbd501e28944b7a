% Calls of meta-predicates in static clauses, which the compiler rewrites, do what the library's own do.

bit(0).
bit(1).
plus_one(X, Y) :- Y is X + 1.
scaled(K, X, Y) :- Y is K * X.
weighted(A, B, Sum0, Sum) :- Sum is Sum0 + A * B.
above(Limit, X) :- X > Limit.

bits(L) :- maplist(bit, L).
successors(L, M) :- maplist(plus_one, L, M).
tripled(L, M) :- maplist(scaled(3), L, M).
all_same(X, L) :- maplist(=(X), L).
calls(Goals) :- maplist(call, Goals).
unknown(L) :- maplist(no_such_predicate, L).
product(As, Bs, Sum) :- foldl(weighted, As, Bs, 0, Sum).
split(L, High, Low) :- include(above(2), L, High), exclude(above(2), L, Low).
atoms(L, Atoms) :- include(atom, L, Atoms).

case(bits([X, Y]), all(X-Y, [0-0, 0-1, 1-0, 1-1])).
case((bits(L), L = [_], !), L = [0]).
case(bits(none), false).
case(successors([1, 2], M), all(M, [[2, 3]])).
case(successors([a], _), error(type_error(evaluable, a/0))).
case(tripled([1, 2], M), M = [3, 6]).
case(all_same(X, [_, f(1), Y]), X-Y = f(1)-f(1)).
case(calls([bit(X), !, write(X)]), writes('0')).
case(unknown([]), true).
case(unknown([1]), error(existence_error(procedure, no_such_predicate/1))).
case(product([1, 2], [3, 4], S), S = 11).
case(split([1, 3, 2, 4], H, L), all(H-L, [[3, 4]-[1, 2]])).
case(atoms([a, 1, _, b], As), As = [a, b]).

every(Condition, Action) :- forall(Condition, Action).
first_only :- forall((bit(X), !), write(X)).
late_cut(Cut, L) :- findall(X, (bit(X), Cut), L).
local_cut(Y, L) :- bit(Y), findall(X, (bit(X), !), L).
maybe(X) :- ignore((bit(X), X > 0)).
nested(L) :- findall(X-Ys, (bit(X), findall(Y, (bit(Y), Y >= X), Ys)), L).
caught(X, E) :- catch((X > 0, throw(positive)), E, true).
bad_goal :- forall(fail, 1), catch(findall(_, (fail, 1), _), error(type_error(callable, _), _), write(refused)).
alike(A, B) :- findall(X, (X = 1 ; X = 1.0), A), findall(X, (X = '1' ; X = 1), B).

case(every(bit(X), X < 2), true).
case(every(bit(X), X < 1), false).
case(every(_, true), error(instantiation_error)).
case(first_only, writes('0')).
case(late_cut(!, L), L = [0]).
case(local_cut(Y, L), all(Y-L, [0-[0], 1-[0]])).
case(maybe(X), all(X, [1])).
case(maybe(0), true).
case(nested(L), L = [0-[0, 1], 1-[1]]).
case(caught(1, E), E = positive).
case(caught(0, _), false).
case(bad_goal, writes(refused)).
case(alike(A, B), A-B = [1, 1.0]-['1', 1]).

% A program's own definition takes over, also in code that has already run.
ignoring :- ignore(write(library)).

case(ignoring, writes(library)).
case((assertz((ignore(_) :- write(own))), ignoring), writes(own)).
