% The libraries assoc and ordsets.

sample(A) :- list_to_assoc([b-2, a-1, c-3], A).

% Makes random changes to a tree and to an ordered list of pairs, which must stay the same map.
agree(0, _, _) :- !.
agree(Steps, Tree0, Pairs0) :-
    random_between(1, 24, Key),
    (   selectchk(Key-Old, Pairs0, Others)
    ->  get_assoc(Key, Tree0, Old)
    ;   \+ get_assoc(Key, Tree0, _), Others = Pairs0
    ),
    (   nonvar(Old), maybe
    ->  del_assoc(Key, Tree0, Old, Tree), Pairs = Others
    ;   put_assoc(Key, Tree0, Steps, Tree), keysort([Key-Steps|Others], Pairs)
    ),
    is_assoc(Tree),
    assoc_to_list(Tree, Pairs),
    Left is Steps - 1,
    agree(Left, Tree, Pairs).

small_set(Set) :- subseq([a, b, c, d], Set, _).

same_as_lists(Xs, Ys) :-
    union(Xs, Ys, U), sort(U, Union), ord_union(Xs, Ys, Union),
    intersection(Xs, Ys, Common), ord_intersection(Xs, Ys, Common),
    subtract(Xs, Ys, Rest), ord_subtract(Xs, Ys, Rest),
    subtract(Union, Common, Either), ord_symdiff(Xs, Ys, Either),
    ( subset(Xs, Ys) -> ord_subset(Xs, Ys) ; \+ ord_subset(Xs, Ys) ),
    ( Common == [] -> \+ ord_intersect(Xs, Ys) ; \+ ord_disjoint(Xs, Ys) ).

case((set_random(seed(1)), empty_assoc(A), agree(250, A, [])), true).
case(forall((between(1, 16, N), numlist(1, N, Ks), pairs_keys(Ps, Ks)),
            (list_to_assoc(Ps, A), is_assoc(A), assoc_to_keys(A, Ks))), true).
case((sample(A), get_assoc(b, A, V)), all(V, [2])).
case((sample(A), get_assoc(b, A, Old, B, 9), assoc_to_values(B, Vs)), Old-Vs = 2-[1, 9, 3]).
case((sample(A), gen_assoc(K, A, V)), all(K-V, [a-1, b-2, c-3])).
case((sample(A), min_assoc(A, K, V), max_assoc(A, L, W)), [K, V, L, W] = [a, 1, c, 3]).
case((sample(A), del_min_assoc(A, K, _, B), del_max_assoc(B, L, _, C), assoc_to_keys(C, Ks)),
     [K, L, Ks] = [a, c, [b]]).
case((sample(A), del_assoc(z, A, _, _)), false).
case((sample(A), map_assoc(integer, A), map_assoc(succ, A, B), assoc_to_values(B, Vs)),
     Vs = [2, 3, 4]).
case((empty_assoc(A), min_assoc(A, _, _)), false).
case((ord_list_to_assoc([a-1, b-2], A), assoc_to_list(A, L)), L = [a-1, b-2]).
case(ord_list_to_assoc([b-1, a-2], _), error(domain_error(key_ordered_pairs, _))).
case(list_to_assoc([a-1, a-2], _), error(domain_error(unique_key_pairs, _))).
case(get_assoc(a, _, _), error(instantiation_error)).
case(put_assoc(a, [], 1, _), error(type_error(assoc, []))).
case(is_assoc(t(a, 1, <, t, t)), false).

case(forall((small_set(Xs), small_set(Ys)), same_as_lists(Xs, Ys)), true).
case(list_to_ord_set([b, a, b], S), S = [a, b]).
case(is_ordset([a, b]), true).
case(is_ordset([a, a]), false).
case((ord_empty(S), ord_seteq(S, [])), true).
case(ord_memberchk(b, [a, b, c]), true).
case(ord_memberchk(_, [a, b, c]), false).
case(ord_add_element([a, c], b, S), all(S, [[a, b, c]])).
case(ord_del_element([a, b], a, S), all(S, [[b]])).
case(ord_selectchk(b, [a, b], S), S = [a]).
case(ord_selectchk(c, [a, b], _), false).
case(ord_union([[b], [a, c], [a]], S), S = [a, b, c]).
case(ord_union([a, b], [b, c], S, New), S/New = [a, b, c]/[c]).
case(ord_intersection([[a, b], [b, c], [b]], S), S = [b]).
case(ord_intersection([a, b], [b, c], S, Rest), S/Rest = [b]/[c]).
case(ord_intersect([a, b], [b, c], S), S = [b]).
