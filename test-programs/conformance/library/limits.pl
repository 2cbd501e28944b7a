% Limits on inferences and on depth, and the flag occurs_check.

a.
b :- a.
c :- b, a.
natural(0).
natural(s(N)) :- natural(N).
first(X) :- ( X = 1, ! ; X = 2 ).
first(3).
endless :- endless.
hidden(L) :- findall(X, natural(X), L).
forks(0) :- !.
forks(N) :- M is N - 1, forks(M) & forks(M).

case(call_with_inference_limit(c, 4, R), R = !).
case(call_with_inference_limit(c, 3, R), R = inference_limit_exceeded).
case(call_with_inference_limit(member(_, [1, 2]), 100, R), all(R, [true, !])).
case(call_with_inference_limit(fail, 10, _), false).
case(call_with_inference_limit(endless, 100000, R), R = inference_limit_exceeded).
case((call_with_inference_limit((repeat, fail), 1000, R), forks(12)), R = inference_limit_exceeded).
case((call_with_inference_limit(natural(N), 5, _), N == s(s(s(s(s(s(s(0))))))), !), true).
case((call_with_inference_limit(forks(10), 2047, A), call_with_inference_limit(forks(10), 2046, B)),
     A-B = (!)-inference_limit_exceeded).
case(call_with_inference_limit(call_with_inference_limit(endless, 10, I), 1000, O),
     I-O = inference_limit_exceeded-(!)).
case(call_with_inference_limit(call_with_inference_limit(endless, 100000, _), 100, O),
     O = inference_limit_exceeded).
case((catch(call_with_inference_limit(throw(mine), 10, _), B, true), forks(8)), B = mine).
case(call_with_inference_limit(a, x, _), error(type_error(integer, x))).

case(call_with_depth_limit(true, 5, R), all(R, [1])).
case(call_with_depth_limit(c, 5, R), all(R, [3])).
case(call_with_depth_limit(c, 2, R), all(R, [depth_limit_exceeded])).
case(call_with_depth_limit(a, 0, R), all(R, [depth_limit_exceeded])).
case(call_with_depth_limit(fail, 3, _), false).
case(call_with_depth_limit(natural(_), 3, R), all(R, [1, 2, 3, depth_limit_exceeded])).
case(call_with_depth_limit(first(X), 3, _), all(X, [1])).
case(call_with_depth_limit(endless, 1000, R), all(R, [depth_limit_exceeded])).
case(call_with_depth_limit(hidden(L), 4, _), L = [0, s(0)]).
case(call_with_depth_limit(call(natural, s(s(0))), 2, R), R = depth_limit_exceeded).
case(call_with_depth_limit(unknown_here, 5, _), error(existence_error(procedure, unknown_here/0))).

checking(Mode, Goal) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, Mode), once(Goal), set_prolog_flag(occurs_check, false)).
wrap(X, f(X)).
same(X, X).
:- dynamic(stored/2).
:- assertz(stored(X, g(X))).

case(checking(true, X = f(X)), false).
case(checking(true, wrap(X, X)), false).
case(checking(true, same(f(X, Y), f(Y, g(X)))), false).
case(checking(true, stored(X, X)), false).
case(checking(true, X \= f(X)), true).
case(checking(true, (wrap(a, W), same(W, f(A)))), A = a).
case(checking(error, same(X, f(X))), error(occurs_check(_, f(_)))).
case(checking(error, unify_with_occurs_check(X, f(X))), false).
case((checking(true, true), \+ \+ wrap(X, X)), true).
