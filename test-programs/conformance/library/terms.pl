% Inspecting terms beyond ISO, and the library error.

case(f(X, Y, X) =@= f(Z, _, Z), X-Y-Z = _-_-_).
case(f(X, X) =@= f(_, _), false).
case(f(_, _) =@= f(X, X), false).
case(f(X, Y) =@= f(Y, X), true).
case(f(X, Y, X) =@= f(Y, X, X), false).
case(_ =@= a, false).
case(a =@= _, false).
case(1 \=@= 1.0, true).
case(_ \=@= _, false).
case((?=(a, b), ?=(X, X), \+ ?=(X, a)), true).
case((T = f(X, _, X), numbervars(T, 3, End)), T-End = f('$VAR'(3), '$VAR'(4), '$VAR'(3))-5).
case(numbervars(f(X)), X = '$VAR'(0)).
case(numbervars(_, _, _), error(instantiation_error)).
case(term_variables(f(X), L, T), X-L-T = A-[A|B]-B).
case((term_hash(f(a, [1.5]), H), integer(H), term_hash(f(a, [1.5]), H)), true).
case((term_hash(f(a, b), H), term_hash(f(b, a), H)), false).
case(term_hash(f(_), H), H = _).
case(duplicate_term(f(X, X), T), X-T = _-f(A, A)).
case((compound_name_arguments(T, f, [1]), compound_name_arguments(g(2), N, As)),
     [T, N, As] = [f(1), g, [2]]).
case(compound_name_arguments(a, _, _), error(type_error(compound, a))).
case((compound_name_arity(T, f, 1), compound_name_arity(g(2), N, A)), [T, N, A] = [f(_), g, 1]).
case(subsumes_chk(f(_), f(a)), true).
case(sub_term(S, f(a, g(b))), all(S, [f(a, g(b)), a, g(b), b])).
case((sub_var(X, f(g(X))), \+ sub_var(X, f(_))), true).
case(strip_module(a:b:g, M, G), M-G = b-g).
case(strip_module(g, M, G), M-G = user-g).

case((must_be(positive_integer, 1), must_be(list(atom), [a]), must_be(between(1, 2), 2)), true).
case(must_be(integer, a), error(type_error(integer, a))).
case(must_be(integer, _), error(instantiation_error)).
case(must_be(nonneg, -1), error(type_error(nonneg, -1))).
case(must_be(boolean, yes), error(type_error(boolean, yes))).
case(must_be(list, [a|_]), error(instantiation_error)).
case(must_be(list, [a|b]), error(type_error(list, [a|b]))).
case(must_be(list(integer), [1, a]), error(type_error(integer, a))).
case(must_be(ground, f(_)), error(instantiation_error)).
case(must_be(var, a), error(uninstantiation_error(a))).
case(must_be(colour, red), error(existence_error(type, colour))).
case((is_of_type(oneof([a, b]), b), is_of_type(text, "ab"), is_of_type(pair, a-b)), true).
case(is_of_type(chars, [ab]), false).
case(instantiation_error(_), error(instantiation_error)).
case(uninstantiation_error(a), error(uninstantiation_error(a))).
case(type_error(t, a), error(type_error(t, a))).
case(domain_error(d, a), error(domain_error(d, a))).
case(existence_error(k, a), error(existence_error(k, a))).
case(permission_error(p, k, a), error(permission_error(p, k, a))).
case(representation_error(r), error(representation_error(r))).
case(resource_error(r), error(resource_error(r))).
case(syntax_error(s), error(syntax_error(s))).
case(assertion(X = 1), X = _).
case(assertion(1 > 2), error(assertion_failed(_))).
