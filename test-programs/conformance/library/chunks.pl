% findnsols/4,5, first_solution/3, and foreach/2 on large goals.

case(findnsols(2, X, between(1, 5, X), L), all(L, [[1,2], [3,4], [5]])).
case(findnsols(2, X, between(1, 4, X), L), all(L, [[1,2], [3,4]])).
case(findnsols(2, X, (between(1, 5, X), X < 5), L), all(L, [[1,2], [3,4], []])).
case(findnsols(2, _, fail, L), all(L, [[]])).
case(findnsols(0, _, throw(called), L), all(L, [[]])).
case(findnsols(2, X, between(1, 3, X), L, T), all(L-T, [[1,2|A]-A, [3|B]-B])).
case(findnsols(2, X, between(1, 5, X), [3|L]), all(L, [[4]])).
case(findnsols(3, f(X, X), member(X, [Y, Y]), L), L = [f(A, A), f(B, B)]).
case(findnsols(3, X, between(1, inf, X), L), L = [1,2,3]).
case((findnsols(700, X, (between(1, 1400, X), (X mod 500 =:= 0 -> garbage_collect ; true)), L),
      L = [701|_], numlist(701, 1400, L)), true).
case((findnsols(2, L, findnsols(2, X, between(1, 5, X), L), Ls)), all(Ls, [[[1,2],[3,4]], [[5]]])).
case((C =.. [count, 1], findnsols(C, X, between(1, 6, X), L), length(L, N), M is N + 1,
      nb_setarg(1, C, M)), all(L, [[1], [2,3], [4,5,6]])).
case(findnsols(2, X, (between(1, 5, X), write(X)), _), writes('12')).
case(findnsols(-1, _, true, _), error(domain_error(not_less_than_zero, -1))).
case(findnsols(a, _, true, _), error(type_error(integer, a))).
case(findnsols(_, _, true, _), error(instantiation_error)).

case(first_solution(X, [member(X-Y, [1-a, 2-b]), X = 3], []), all(X-Y, [1-_])).
case(first_solution(X, [fail, X = 1], []), false).
case(first_solution(X, [fail, X = 1], [on_fail(continue)]), X = 1).
case(first_solution(X, [throw(a), X = 1], []), throws(a)).
case(first_solution(X, [throw(a), X = 1], [on_error(continue)]), X = 1).
case(first_solution(_, [throw(a), fail], [on_error(continue), on_fail(continue)]), false).
case(call_with_time_limit(0.01, first_solution(_, [(repeat, fail), true], [on_error(continue)])),
     throws(time_limit_exceeded)).

table_of(N, Table) :- numlist(1, N, List), Table =.. [t|List].
opened(N, Table) :- length(List, N), Table =.. [t|List].

% Copying the table for each solution would take minutes.
case((table_of(200000, T), foreach(between(1, 200000, I), arg(I, T, I))), true).
case((foreach(between(0, 200000, I), (I =:= 0 -> table_of(200000, T) ; arg(I, T, I)))), true).
case((opened(300, T), foreach(between(1, 300, I), arg(I, T, I)), table_of(300, U), T == U), true).
case((table_of(300, T), foreach(member(I, [1, 2]), (arg(I, T, X)))), false).
case((table_of(300, T), foreach(member(I-_, [1-_, 1-_]), (arg(I, T, X), member(Y, [a, b])))),
     all(I-X-Y, [_-1-a, _-1-b])).
