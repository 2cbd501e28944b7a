% nb_set, and the solution sequences that remember.

case((empty_nb_set(S), forall(member(X, [b, a, b, f(_), f(_)]), add_nb_set(X, S)), nb_set_to_list(S, L),
      size_nb_set(S, N)),
     L-N = [a, b, f(_)]-3).
case((empty_nb_set(S), add_nb_set(a, S, A), add_nb_set(a, S, B)), A-B = true-false).
case((empty_nb_set(S), \+ add_nb_set(a, S, false), size_nb_set(S, N)), N = 0).
case((empty_nb_set(S), add_nb_set(2, S), add_nb_set(1, S), gen_nb_set(S, X)), all(X, [1, 2])).
case((empty_nb_set(S), forall(between(1, 20000, I), ( K is I mod 7001, add_nb_set(k(K), S) )),
      garbage_collect, size_nb_set(S, N), nb_set_to_list(S, L), length(L, M)),
     N-M = 7001-7001).
case(add_nb_set(a, _), error(instantiation_error)).

case(distinct(member(X, [b, a, b, c, a])), all(X, [b, a, c])).
case(distinct(K, member(K-V, [a-1, b-2, a-3])), all(K-V, [a-1, b-2])).
case(distinct(X, member(X, [f(A, A), f(B, B), f(A, B), 1, 1.0])), all(X, [f(C, C), f(_, _), 1, 1.0])).
case(limit(3, distinct(X, ( between(1, inf, I), X is I // 2 ))), all(X, [0, 1, 2])).
case(aggregate_all(count,
                   distinct(k(K), ( between(1, 20000, I), K is I mod 7001,
                                    ( I mod 5000 =:= 0 -> garbage_collect ; true ) )),
                   N),
     N = 7001).
case(reduced(member(X, [a, b, a])), all(X, [a, b])).
case(reduced(X, member(X, [a, a, b, c, d, a]), [size_limit(2)]), all(X, [a, b, c, d, a])).
case(group_by(K, V, member(K-V-_, [b-1-x, a-2-y, b-3-z]), Vs), all(K-Vs, [a-[2], b-[1, 3]])).
