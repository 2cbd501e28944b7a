% The libraries lists and pairs, and sorting.

% Goal succeeds and leaves no choice point.
det(Goal) :- call_cleanup(Goal, Done = true), ( Done == true -> true ; !, fail ).

by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

% Terms that are close in the standard order, or near a limit of the sort's abbreviations.
awkward(Term) :-
    random_member(Term,
                  [_, -1.0e300, -1.0, -0.0, 0.0, 5.0e-324, 1.0, 1.0000000000000002, 1.0e308, -1, 0,
                   576460752303423487, 576460752303423488, 576460752303423489, -576460752303423488,
                   -576460752303423489, 1152921504606846976, -1152921504606846977, '', a, 'a\0\',
                   abcdefgh, abcdefghi, abcdefgi, '\x7F\z', 'éa', 'èz', '\xFFFD\', '😀', [], [a],
                   f(a), f(b), f(a, a)]).

awkward_pair(X-Y) :- awkward(X), awkward(Y).

sorts_by_compare(Make) :-
    length(List, 80),
    maplist(Make, List),
    predsort(compare, List, Expected),
    sort(List, Up), Up == Expected,
    sort(0, @>, List, Down), reverse(Down, Back), Back == Expected.

case(length([a, b], N), all(N, [2])).
case(length([a, b], 3), false).
case(length(L, 2), all(L, [[_, _]])).
case(length([a|T], 1), all(T, [[]])).
case(length([a, b|_], 1), false).
case(limit(3, length([a|T], N)), all(N-T, [1-[], 2-[_], 3-[_, _]])).
case(length(_, -1), error(domain_error(not_less_than_zero, -1))).
case(length([], none), error(type_error(integer, none))).
case(length([a|b], _), error(type_error(list, [a|b]))).
case(length(L, L), error(resource_error(_))).
case(length(_, 1000000000000), error(resource_error(_))).
case(length(_, 1000000000000000000000000), error(resource_error(_))).
case(is_list([a, _]), true).
case(is_list([a|_]), false).
case(proper_length([a, b], N), N = 2).
case(proper_length([a|_], _), false).
case(same_length([a, b], L), L = [_, _]).

case(append([a], [b], L), L = [a, b]).
case(append(X, Y, [a, b]), all(X+Y, [[]+[a, b], [a]+[b], [a, b]+[]])).
case(append([[a], [], [b, c]], L), L = [a, b, c]).
case(append(_, _), error(instantiation_error)).
case(prefix(P, [a, b]), all(P, [[], [a], [a, b]])).
case(member(X, [a, b, a]), all(X, [a, b, a])).
case(member(_, []), false).
case(det(member(b, [a, b])), true).
case(memberchk(f(X), [g(1), f(2), f(3)]), all(X, [2])).
case(memberchk(b, [a|T]), T = [b|_]).
case(memberchk(c, [a, b]), false).
case(select(X, [a, b, c], R), all(X-R, [a-[b, c], b-[a, c], c-[a, b]])).
case(select(x, L, [a]), all(L, [[x, a], [a, x]])).
case(selectchk(a, [b, a, a], R), all(R, [[b, a]])).
case(select(a, [a, b, a], x, L), all(L, [[x, b, a], [a, b, x]])).
case(selectchk(a, [a, b, a], x, L), all(L, [[x, b, a]])).
case(nextto(X, Y, [1, 2, 3]), all(X-Y, [1-2, 2-3])).
case(delete([f(1), b, f(2)], f(X), L), X-L = _-[b]).
case(nth0(1, [a, b], X), all(X, [b])).
case(nth1(1, [a, b], X), all(X, [a])).
case(nth0(2, [a, b], _), false).
case(nth1(0, [a, b], _), false).
case(nth0(I, [a, b, a], a), all(I, [0, 2])).
case(nth1(I, [a, b], X), all(I-X, [1-a, 2-b])).
case(nth1(2, L, x), L = [_, x|_]).
case(nth1(one, [a], _), error(type_error(integer, one))).
case(nth0(1, [a, b, c], X, R), X-R = b-[a, c]).
case(nth1(I, L, x, [a]), all(I-L, [1-[x, a], 2-[a, x]])).
case(det(last([a, b], X)), X = b).
case(last([], _), false).
case(det(reverse([a, b, c], L)), L = [c, b, a]).
case(reverse(L, [a, b]), all(L, [[b, a]])).
case(permutation([1, 2, 3], P),
     all(P, [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]])).
case(permutation(P, [1, 2]), all(P, [[1, 2], [2, 1]])).
case(permutation([1], [1, 2]), false).
case(flatten([a, [b, [], [_, c]]], L), L = [a, b, _, c]).
case(flatten(a, L), L = [a]).
case(clumped([a, a, b, a], L), L = [a-2, b-1, a-1]).
case(setof(S-R, subseq([a, b], S, R), L), L = [[]-[a, b], [a]-[b], [a, b]-[], [b]-[a]]).
case((max_member(X, [b, f(a), 1]), min_member(Y, [b, f(a), 1])), X-Y = f(a)-1).
case((max_member(=<, X, [2.5, 1, 3]), min_member(=<, Y, [2.5, 1, 3])), X-Y = 3-1).
case(max_member(_, []), false).
case((sum_list([1, 2.5], X), sumlist([], Y)), X-Y = 3.5-0).
case(sum_list([a], _), error(type_error(evaluable, a/0))).
case((max_list([1, 3, 2], X), min_list([2, 1, 3], Y)), X-Y = 3-1).
case(max_list([], _), false).
case(numlist(-1, 2, L), all(L, [[-1, 0, 1, 2]])).
case(numlist(2, 1, _), false).
case(numlist(1, _, _), error(instantiation_error)).
case(numlist(1, 1000000000000, _), error(resource_error(_))).
case(is_set([a, _, _]), true).
case(is_set([a, b, a]), false).
case(list_to_set([b, X, a, b, 1, X, 1.0], S), S = [b, _, a, 1, 1.0]).
case(intersection([a, b, c], [c, a], L), all(L, [[a, c]])).
case(union([a, b], [c, a], L), all(L, [[b, c, a]])).
case(subtract([a, b, a, c], [a], L), all(L, [[b, c]])).
case(subset([c, a], [a, b, c]), true).
case(subset([d], [a, b, c]), false).

case((set_random(seed(1)), forall(between(1, 4, _), sorts_by_compare(awkward))), true).
case((set_random(seed(2)), forall(between(1, 4, _), sorts_by_compare(awkward_pair))), true).
case(msort([b, a, b], L), L = [a, b, b]).
case(msort([b|_], _), error(instantiation_error)).
case(sort(0, @>=, [1, 3, 2, 3], L), L = [3, 3, 2, 1]).
case(sort(0, @>, [1, 3, 2, 3], L), L = [3, 2, 1]).
case(sort(1, @<, [f(2, a), f(1, b), f(2, c)], L), L = [f(1, b), f(2, a)]).
case(sort(1, @>=, [f(2, a), f(1, b), f(2, c)], L), L = [f(2, a), f(2, c), f(1, b)]).
case(sort(2, @=<, [x-2, y-1, z-2], L), L = [y-1, x-2, z-2]).
case(sort(0, up, [], _), error(domain_error(order, up))).
case(sort(1, @<, [a], _), error(type_error(compound, a))).
case(sort(2, @<, [f(a)], _), error(existence_error(argument, 2, f(a)))).
case(predsort(by_length, [ccc, a, bb, dd, e], L), all(L, [[a, bb, ccc]])).
case(predsort(by_length, [], L), L = []).
case(predsort([_, _, _]>>fail, [a, b], _), false).

case(pairs_keys_values([a-1, b-2], K, V), K/V = [a, b]/[1, 2]).
case(det(pairs_keys_values(P, [a, b], [1, 2])), P = [a-1, b-2]).
case((pairs_keys([a-1], K), pairs_values([a-1], V)), K/V = [a]/[1]).
case(group_pairs_by_key([a-1, a-2, b-3, a-4], G), all(G, [[a-[1, 2], b-[3], a-[4]]])).
case(transpose_pairs([a-2, b-1], T), T = [1-b, 2-a]).
case(map_list_to_pairs(atom_length, [ab, c], P), P = [2-ab, 1-c]).
case(swi, (msort([a], 3) ; sort([a], 3) ; keysort([a-1], 3)), false).
case(iso, msort([a], 3), error(type_error(list, 3))).
