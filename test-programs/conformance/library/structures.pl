% heaps, rbtrees and ugraphs.

case((list_to_heap([2-b, 3-c, 1-a, 2-b], H), heap_to_list(H, L)), all(L, [[1-a, 2-b, 2-b, 3-c]])).
case((empty_heap(H), get_from_heap(H, _, _, _)), false).
case((singleton_heap(H0, 2, b), add_to_heap(H0, 1, a, H), min_of_heap(H, P, K), heap_size(H, N)),
     P-K-N = 1-a-2).
case((list_to_heap([3-c, 1-a, 2-b], H), min_of_heap(H, _, K1, _, K2)), K1-K2 = a-b).
case((list_to_heap([3-c, 1-a, 2-b], H0), delete_from_heap(H0, P, b, H), heap_to_list(H, L)),
     P-L = 2-[1-a, 3-c]).
case((list_to_heap([1-a], H), delete_from_heap(H, _, b, _)), false).
case((list_to_heap([1-a, 4-d], A), list_to_heap([2-b], B), merge_heaps(A, B, H), is_heap(H),
      heap_to_list(H, L)),
     L = [1-a, 2-b, 4-d]).
case(is_heap(_), false).

scattered(Count, Keys) :- findall(K, ( between(1, Count, I), K is I * I * 7919 mod 211 ), Keys).

case((scattered(500, Ks), pairs_keys(Ps, Ks), list_to_heap(Ps, H), heap_to_list(H, L),
      pairs_keys(L, Sorted), msort(Ks, Sorted)),
     true).

% Inserts a key that is absent and deletes one that is present, in a tree and in a set.
toggle(Key, Tree0-Set0, Tree-Set) :-
    (   ord_selectchk(Key, Set0, Set)
    ->  rb_delete(Tree0, Key, Key, Tree)
    ;   ord_add_element(Set0, Key, Set),
        rb_insert_new(Tree0, Key, Key, Tree)
    ),
    is_rbtree(Tree),
    rb_keys(Tree, Set).

abc(Tree) :- list_to_rbtree([b-2, c-3, a-1], Tree).

case((scattered(900, Ks), rb_new(T), foldl(toggle, Ks, T-[], _)), true).
case(forall(( between(1, 33, N), numlist(1, N, Ks), pairs_keys_values(Ps, Ks, Ks) ),
            ( ord_list_to_rbtree(Ps, T), is_rbtree(T), foldl(toggle, Ks, T-Ks, E-[]), rb_empty(E) )),
     true).
case((abc(T), rb_lookup(b, V, T), rb_size(T, N)), all(V-N, [2-3])).
case((abc(T), rb_lookup(d, _, T)), false).
case((abc(T), rb_in(K, V, T)), all(K-V, [a-1, b-2, c-3])).
case((abc(T), rb_min(T, A, _), rb_max(T, Z, _), rb_next(T, a, N, _), rb_previous(T, c, P, _)),
     [A, Z, N, P] = [a, c, b, b]).
case((abc(T), rb_next(T, c, _, _)), false).
case((abc(T), rb_insert_new(T, a, 0, _)), false).
case((abc(T0), rb_insert(T0, a, 0, T1), rb_update(T1, b, Old, x, T2), rb_apply(T2, c, succ, T),
      rb_visit(T, L)),
     Old-L = 2-[a-0, b-x, c-4]).
case((abc(T), rb_update(T, d, 0, _)), false).
case((abc(T), rb_delete(T, d, _)), false).
case((abc(T0), rb_del_min(T0, A, _, T1), rb_del_max(T1, Z, _, T), rb_keys(T, Ks)), A-Z-Ks = a-c-[b]).
case((abc(T0), rb_map(T0, succ, T1), rb_partial_map(T1, [c], succ, T), rb_map(T, integer), rb_visit(T, L)),
     L = [a-2, b-3, c-5]).
case((abc(T), rb_fold([K-_, Ks, [K|Ks]]>>true, T, [], L)), L = [c, b, a]).
case((abc(T), rb_clone(T, _, L)), L = [a-_, b-_, c-_]).

diamond([1-[2, 3], 2-[4], 3-[4], 4-[], 5-[]]).

case(vertices_edges_to_ugraph([5], [3-4, 1-3, 2-4, 1-2, 1-3], G), G = [1-[2, 3], 2-[4], 3-[4], 4-[], 5-[]]).
case((diamond(G), vertices(G, Vs), edges(G, Es)), Vs-Es = [1, 2, 3, 4, 5]-[1-2, 1-3, 2-4, 3-4]).
case((diamond(G), neighbours(1, G, A), neighbors(4, G, B)), A-B = [2, 3]-[]).
case(add_vertices([2-[2]], [3, 1, 2], G), G = [1-[], 2-[2], 3-[]]).
case((diamond(G0), del_vertices(G0, [4, 2], G)), G = [1-[3], 3-[], 5-[]]).
case(add_edges([1-[2], 2-[]], [2-3, 1-1], G), G = [1-[1, 2], 2-[3], 3-[]]).
case(del_edges([1-[1, 2], 2-[1]], [2-1, 1-1, 7-8], G), G = [1-[2], 2-[]]).
case(transpose_ugraph([1-[2], 2-[], 3-[2]], G), G = [1-[], 2-[1, 3], 3-[]]).
case(complement([1-[2], 2-[], 3-[3]], G), G = [1-[3], 2-[1, 3], 3-[1, 2]]).
case(compose([1-[2], 2-[3]], [2-[4], 3-[1, 2]], G), G = [1-[4], 2-[1, 2], 3-[]]).
case(ugraph_union([1-[2], 2-[]], [1-[3], 3-[]], G), G = [1-[2, 3], 2-[], 3-[]]).
case(connect_ugraph([1-[2], 2-[]], S, G), S-G = 0-[0-[1, 2], 1-[2], 2-[]]).
case((diamond(G), reachable(2, G, Vs)), Vs = [2, 4]).
case(transitive_closure([a-[b], b-[a], c-[a]], G), G = [a-[a, b], b-[a, b], c-[a, b]]).
case((diamond(G), top_sort(G, Vs)), all(Vs, [[1, 3, 2, 4, 5]])).
case(top_sort([a-[b], b-[a], c-[]], _), false).
case(top_sort([a-[b], b-[]], [z], Vs), Vs = [a, b, z]).
case((diamond(G), ugraph_layers(G, Ls)), Ls = [[1, 5], [2, 3], [4]]).
