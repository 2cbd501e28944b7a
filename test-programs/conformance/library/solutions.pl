% Aggregating, counting and choosing solutions.

score(ann, maths, 7).
score(bob, maths, 9).
score(ann, music, 9).
score(cat, music, 4).

case(aggregate_all(count, score(_, _, _), N), all(N, [4])).
case(aggregate_all(count, fail, N), N = 0).
case(aggregate_all(count, (between(1, 3, X), aggregate_all(count, between(1, X, _), 2)), N), N = 1).
case(aggregate_all(count, (between(1, 30, _) & between(1, 30, _)), N), N = 900).
case(aggregate_all(sum(S), score(_, _, S), N), N = 29).
case(aggregate_all(sum(S * 2), score(ann, _, S), N), N = 32).
case(aggregate_all(sum(_), fail, N), N = 0).
case(aggregate_all(bag(P), score(P, _, _), L), L = [ann, bob, ann, cat]).
case(aggregate_all(set(P), score(P, _, _), L), L = [ann, bob, cat]).
case(aggregate_all(max(S), score(_, _, S), M), M = 9).
case(aggregate_all(min(S + 1), score(_, _, S), M), M = 5).
case(aggregate_all(max(S-P), score(P, _, S), M), M = 9-bob).
case(aggregate_all(max(_), fail, _), false).
case(aggregate_all(max(S, P), score(P, _, S), M), all(M, [max(9, bob)])).
case(aggregate_all(min(S, P), score(P, _, S), M), M = min(4, cat)).
case(aggregate_all(max(_, _), fail, _), false).
case(aggregate_all(r(count, sum(S), max(S)), score(_, _, S), R), R = r(4, 29, 9)).
case(aggregate_all(count, P, score(P, _, _), N), N = 3).
case(aggregate_all(_, true, _), error(instantiation_error)).
case(aggregate_all(median, true, _), error(domain_error(aggregate_template, median))).
case(aggregate(sum(S), C^score(P, C, S), N), all(P-N, [ann-16, bob-9, cat-4])).
case(aggregate(count, fail, _), false).
case(P^score(P, music, 4), P = cat).

case(limit(2, between(1, inf, X)), all(X, [1, 2])).
case(limit(9, member(X, [a, b])), all(X, [a, b])).
case(limit(0, true), false).
case((member(X, [a, b]), limit(2, between(1, 5, Y))), all(X-Y, [a-1, a-2, b-1, b-2])).
case(limit(_, true), error(instantiation_error)).
case(limit(2, offset(3, between(1, 9, X))), all(X, [4, 5])).
case(call_nth(member(X, [a, b]), N), all(X-N, [a-1, b-2])).
case(call_nth(between(5, inf, X), 3), all(X, [7])).
case(call_nth(true, 2), false).
case(order_by([desc(S), asc(P)], score(P, _, S)), all(P-S, [ann-9, bob-9, ann-7, cat-4])).
case(order_by([up(_)], true), error(domain_error(order_specifier, _))).
case(foreach(member(X, [1, 2]), member(X, L)), X-L = _-[1, 2|_]).
case(foreach(member(X, [1, 2]), _ = X), false).

case(findall(X, member(X, [1, 2]), L, T), L-T = [1, 2|A]-A).
case(forall(score(_, _, S), S > 3), true).
case(forall(score(_, _, S), S > 4), false).
case((member(X, [1, 2]) *-> Y = X ; Y = none), all(Y, [1, 2])).
case((fail *-> Y = some ; Y = none), all(Y, [none])).
case(ignore(member(X, [1, 2])), all(X, [1])).
case(ignore(fail), true).
case(not(true), false).
