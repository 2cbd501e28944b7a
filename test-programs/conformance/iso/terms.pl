% ISO 8.5, term creation and decomposition.

% 8.5.1 functor/3
case(functor(point(1, 2), N, A), N/A = point/2).
case(functor(point, N, A), N/A = point/0).
case(functor(7, N, A), N/A = 7/0).
case(functor(2.5, N, A), N/A = 2.5/0).
case(functor([a], N, A), N/A = '.'/2).
case(functor([], N, A), N/A = []/0).
case(functor(point(1, 2), point, 2), true).
case(functor(point(1, 2), point, 3), false).
case(functor(point(1, 2), line, _), false).
case(functor(T, point, 3), T = point(_, _, _)).
case(functor(T, point, 0), T = point).
case(functor(T, 2.5, 0), T = 2.5).
case(functor(T, '.', 2), T = [_|_]).
case(functor(T, '.', 1), T = '.'(_)).
case(functor(T, [], 1), T = '[]'(_)).
case((functor(T, wide, 200), arg(200, T, last), arg(200, T, X)), X = last).
case(functor(_, _, 1), error(instantiation_error)).
case(functor(_, point, _), error(instantiation_error)).
case(functor(_, point, two), error(type_error(integer, two))).
case(functor(_, point, 2.0), error(type_error(integer, 2.0))).
case(functor(_, f(a), 0), error(type_error(atomic, f(a)))).
case(functor(_, f(a), 2), error(type_error(atomic, f(a)))).
case(functor(_, 7, 2), error(type_error(atom, 7))).
case(functor(_, point, -2), error(domain_error(not_less_than_zero, -2))).
case((current_prolog_flag(max_arity, Max), Over is Max + 1, functor(_, f, Over)),
     error(representation_error(max_arity))).

% 8.5.2 arg/3
case(arg(1, point(3, 4), X), X = 3).
case(arg(2, point(3, 4), X), X = 4).
case(arg(2, [a, b], X), X = [b]).
case(arg(1, point(X, 4), 3), X = 3).
case(arg(1, point(X, 4), Y), X-Y = A-A).
case(arg(1, point(3, 4), 4), false).
case(arg(0, point(3, 4), _), false).
case(arg(3, point(3, 4), _), false).
case(arg(123456789012345678901234567890, point(3, 4), _), false).
case(arg(_, point(3, 4), _), error(instantiation_error)).
case(arg(1, _, _), error(instantiation_error)).
case(arg(one, point(3, 4), _), error(type_error(integer, one))).
case(arg(1, point, _), error(type_error(compound, point))).
case(arg(1, 7, _), error(type_error(compound, 7))).
case(arg(-1, point(3, 4), _), error(domain_error(not_less_than_zero, -1))).

% 8.5.3 =../2
case(point(3, 4) =.. L, L = [point, 3, 4]).
case(point =.. L, L = [point]).
case(2.5 =.. L, L = [2.5]).
case([a, b] =.. L, L = ['.', a, [b]]).
case(f(X, Y, X) =.. L, X-Y-L = A-B-[f, A, B, A]).
case(point(X, 4) =.. [N, 3|T], N-X-T = point-3-[4]).
case(point(3, 4) =.. [point, 3], false).
case(T =.. [point, 3, 4], T = point(3, 4)).
case(T =.. [point], T = point).
case(T =.. [7], T = 7).
case(T =.. ['.', a, []], T = [a]).
case(T =.. [f, X, X], T = f(A, A)).
case(_ =.. _, error(instantiation_error)).
case(_ =.. [f, a|_], error(instantiation_error)).
case(_ =.. [_, a], error(instantiation_error)).
case(_ =.. [_], error(instantiation_error)).
case(_ =.. point, error(type_error(list, point))).
case(_ =.. [f|a], error(type_error(list, [f|a]))).
case(f(a) =.. [f|a], error(type_error(list, [f|a]))).
case(_ =.. [7, a], error(type_error(atom, 7))).
case(_ =.. [f(a), b], error(type_error(atom, f(a)))).
case(_ =.. [f(a)], error(type_error(atomic, f(a)))).
case(_ =.. [], error(domain_error(non_empty_list, []))).

% 8.5.4 copy_term/2
case(copy_term(a, X), X = a).
case(copy_term(a, b), false).
case(copy_term(X, Y), X-Y = _-_).
case(copy_term(X, a), X = _).
case(copy_term(f(X, Y, X), T), X-Y-T = _-_-f(A, _, A)).
case(copy_term(f(X, X), f(a, b)), false).
case(copy_term(f(a, X), f(X, b)), X = a).
case(copy_term([2.5, 123456789012345678901234567890|_], T),
     T = [2.5, 123456789012345678901234567890|_]).

% 8.5.5 term_variables/2
case(term_variables(a, L), L = []).
case(term_variables(X, L), X-L = A-[A]).
case(term_variables(f(X, g(Y, X), [Z|Y]), L), X-Y-Z-L = A-B-C-[A, B, C]).
case(term_variables(f(g(g(Y)), X), L), X-Y-L = A-B-[B, A]).
case(term_variables(X + Y, [Y|T]), X-Y-T = A-A-[A]).
case(term_variables(f(_), []), false).
case(term_variables(f(_), none), error(type_error(list, none))).
case(term_variables(f(_), [_|none]), error(type_error(list, [_|none]))).
