% Questions about terms and goals, and functions that a program defines.

case((T = f(_), same_term(T, T), same_term(1.5, 1.5), same_term(X, X)), true).
case((T =.. [f, a], U =.. [f, a], same_term(T, U)), false).
case((X is 1 << 80, Y is 2 ^ 80, same_term(X, Y)), true).
case(same_term(_, _), false).
case((nonground(f(a, X, _), V), V == X), true).
case(nonground(f(a), _), false).
case(term_singletons(f(X, Y, g(X, Z), X), L), L-Y-Z = [A, B]-A-B).
case((is_most_general_term(f(_, _)), is_most_general_term([_, _]), is_most_general_term(a)), true).
case((member(T, [f(X, X), f(a), [_|_], 1, _]), is_most_general_term(T)), false).
case(unifiable(f(X, Y), f(1, g(X)), L), X-Y-L = A-B-[B = g(1), A = 1]).
case(unifiable(f(X, Y), f(Y, X), L), X-Y-L = A-B-[B = A]).
case(unifiable(a, a, L), L = []).
case(unifiable(f(X, X), f(1, 2), _), false).
case(copy_term([X], f(X, Y), Vs, T), X-Y-Vs-T = _-B-[C]-f(C, B)).
case((T = f(X, _, X), numbervars(T, 3, E, [singletons(true)])),
     T-E = f('$VAR'(3), '$VAR'('_'), '$VAR'(3))-4).
case((T = f(_, _), numbervars(T, 0, _, [functor_name(v)])), T = f(v(0), v(1))).
case(var_number('$VAR'(3), N), N = 3).
case((member(T, [a, 1, f(x)]), functor(T, _, _, Type)), all(Type, [atom, atomic, compound])).
case(functor(T, f, 2, Type), T-Type = f(_, _)-compound).
case(functor(_, f, 0, _), error(instantiation_error)).
case(term_factorized(f(g(a), g(a), h(g(a), X), h(g(a), X), b, b), T, L),
     X-T-L = V-f(G, G, H, H, b, b)-[G = g(a), H = h(G, V)]).
case(term_factorized(f([1, 2], [1, 2]), T, L), T-L = f(A, A)-[A = [1, 2]]).
case((term_hash(f(a, _), 1, 100, H), term_hash(f(b, c), 1, 100, H), H < 100), true).
case(term_hash(f(a, _), 2, 100, H), H = _).
case((variant_hash(f(X, _, X), H), variant_hash(f(Y, _, Y), H)), true).
case((variant_sha1(f(X, _, X), H), variant_sha1(f(Y, _, Y), H), atom_length(H, N)), N = 40).
case((member(T, [f(X, X), f('$VAR'(0), _), f('V0', _)]), variant_sha1(f(_, _), H), variant_sha1(T, H)),
     false).
case((current_output(S), member(T, [a, S, 1, f(x), _]), blob(T, Type)), all(Type, [text, stream])).

case(comma_list(((a, b), c, X), L), X-L = V-[a, b, c, V]).
case(comma_list(T, [a, b, c]), all(T, [(a, b, c)])).
case(comma_list(_, []), false).
case(semicolon_list((a ; b -> c ; d), L), L = [a, (b -> c), d]).
case((mkconj(true, a, A), mkconj((a, b), c, B), mkconj(a, true, C)), [A, B, C] = [a, (a, b, c), a]).
case((mkdisj(false, a, A), mkdisj((a ; b), c, B)), [A, B] = [a, (a ; b ; c)]).
case((pi_head(m:a//1, H), pi_head(P, m:f(x))), H-P = (m:a(_, _, _))-(m:f/1)).
case(pi_head(_, _), error(instantiation_error)).
case(head_name_arity(f(x), N, A), N/A = f/1).
case(most_general_goal(m:f(x), G), G = m:f(_)).
case((extend_goal(m:f(x), [y], A), extend_goal(_, [y], B)), A-B = (m:f(x, y))-call(_, y)).
case((member(G, [(a, b), call(a), \+ a, _]), is_control_goal(G)), all(G, [(a, b), \+ a])).
case((member(P, [m:a//1, a/(-1), _/1, a/0]), is_predicate_indicator(P)), all(P, [m:a//1, a/0])).

step(N, M) :- M is N + 1.
case(call_dcg((step, step), 0, N), N = 2).
case(call_dcg(([a], [b]), S, end), S = [a, b|end]).
case(call_dcg(_, 0, _), error(instantiation_error)).
case(catch_with_backtrace(throw(a), B, true), B = a).
case((set_flag(marker, on), get_flag(marker, A), get_flag(unset, B)), A-B = on-0).
case((atomic_concat(a, 1, A), atom_prefix(A, a)), A = a1).

twice(X, Y) :- Y is 2 * X.
:- arithmetic_function(twice/1).
case(arithmetic_expression_value(twice(twice(1 + 2)) + 1, V), V = 13).
case((expand_goal(X is twice(Y + 1) + 1, G), Y = 2, G), X = 7).
case((expand_goal((twice(2) > 3, twice(1) =:= twice(1)), G), G), true).
case(expand_goal(X is Y + 1, G), X-Y-G = A-B-(A is B + 1)).
case(expand_goal(M:once(a), G), M-G = V-(V:once(a))).
case(arithmetic_function(foo), error(type_error(predicate_indicator, foo))).
case(nth_integer_root_and_remainder(2, 26, R, M), R-M = 5-1).
case(nth_integer_root_and_remainder(3, -28, R, M), R-M = (-3)-(-1)).
case((X is 10 ^ 60 - 1, nth_integer_root_and_remainder(3, X, R, _)), R = 99999999999999999999).
case(nth_integer_root_and_remainder(2, -1, _, _), error(evaluation_error(undefined))).
case(nth_integer_root_and_remainder(0, 1, _, _), error(domain_error(not_less_than_one, 0))).
