% ISO 8.2, unification; 8.3, type testing; and 8.4, comparison and sorting.

% 8.2.1 =/2
case(a = a, true).
case(a = b, false).
case(X = a, X = a).
case(a = X, X = a).
case(X = Y, X-Y = A-A).
case(X = X, X = _).
case((X = Y, Y = Z, Z = 3), X = 3).
case(2 = 2.0, false).
case(2.5 = 2.5, true).
case(2.5 = 2.25, false).
case(123456789012345678901234567890 = 123456789012345678901234567890, true).
case(123456789012345678901234567890 = 123456789012345678901234567891, false).
case(f(X, b) = f(a, Y), X-Y = a-b).
case(f(X, X) = f(a, b), false).
case(f(a) = g(a), false).
case(f(a) = f(a, a), false).
case(f(_) = f, false).
case(f(X, Y, Z) = f(Y, Z, g(_)), X-Y = g(A)-g(A)).
case([H|T] = [1, 2], H-T = 1-[2]).
case('.'(1, []) = [1], true).
case('[]' = [], true).
case({a} = '{}'(a), true).
case("ab" = [97, 98], true).
case((f(X, 1) = f(a, 2) ; true), X = _).

% 8.2.2 unify_with_occurs_check/2
case(unify_with_occurs_check(f(X, b), f(a, Y)), X-Y = a-b).
case(unify_with_occurs_check(X, X), true).
case(unify_with_occurs_check(X, f(Y)), X-Y = f(A)-A).
case(unify_with_occurs_check(a, b), false).
case(unify_with_occurs_check(1, 1.0), false).
case(unify_with_occurs_check(X, f(X)), false).
case(unify_with_occurs_check([a|X], X), false).
case(unify_with_occurs_check(f(X, Y), f(g(Y), h(X))), false).
case(unify_with_occurs_check(f(X, Y, X), f(g(X), g(Y), Y)), false).
case(unify_with_occurs_check(f(X, 1), f(g(X), 2)), false).
case((unify_with_occurs_check(f(Y, X), f(a, g(X))) ; true), X-Y = _-_).

% 8.2.3 \=/2
case(a \= b, true).
case(a \= a, false).
case(_ \= a, false).
case(_ \= _, false).
case(1 \= 1.0, true).
case(f(X, X) \= f(a, b), X = _).
case(f(X, b) \= f(a, X), X = _).
case(f(_, b) \= f(a, _), false).

% 8.2.4 subsumes_term/2
case(subsumes_term(a, a), true).
case(subsumes_term(X, a), X = _).
case(subsumes_term(a, _), false).
case(subsumes_term(f(X, Y), f(Z, Z)), X-Y-Z = _-_-_).
case(subsumes_term(f(Z, Z), f(_, _)), false).
case(subsumes_term(X, X), true).
case(subsumes_term(X, g(X)), false).
case(subsumes_term(g(X), X), false).
case(subsumes_term(f(X, Y), f(Y, X)), false).
case((subsumes_term(X, Y), subsumes_term(Y, g(X))), true).

% 8.3.1 var/1 and 8.3.7 nonvar/1
case(var(_), true).
case(var(a), false).
case(var(f(_)), false).
case((X = Y, var(X), var(Y)), true).
case((X = Y, Y = a, var(X)), false).
case(nonvar(_), false).
case(nonvar(0), true).
case(nonvar([_|_]), true).

% 8.3.2 atom/1
case(atom(a), true).
case(atom(''), true).
case(atom([]), true).
case(atom({}), true).
case(atom('1'), true).
case(atom(1), false).
case(atom(_), false).
case(atom(f(a)), false).
case(atom("a"), false).

% 8.3.3 integer/1, 8.3.4 float/1 and 8.3.8 number/1
case(integer(-4), true).
case(integer(123456789012345678901234567890), true).
case(integer(-(4)), false).
case(integer(4.0), false).
case(integer(_), false).
case(integer(a), false).
case(float(-4.5), true).
case(float(4), false).
case(float(pi), false).
case(float(_), false).
case(number(4), true).
case(number(4.5), true).
case(number(-123456789012345678901234567890), true).
case(number(1 + 1), false).
case(number('4'), false).
case(number(_), false).

% 8.3.5 atomic/1 and 8.3.6 compound/1
case(atomic(a), true).
case(atomic(4), true).
case(atomic(4.5), true).
case(atomic(123456789012345678901234567890), true).
case(atomic([a]), false).
case(atomic(_), false).
case(compound(f(_)), true).
case(compound([a]), true).
case(compound(-(1)), true).
case(compound(-a), true).
case(compound(-1), false).
case(compound([]), false).
case(compound(4.5), false).
case(compound(_), false).

% 8.3.9 callable/1, 8.3.10 ground/1 and 8.3.11 acyclic_term/1
case(callable(a), true).
case(callable(f(_)), true).
case(callable((1, 2)), true).
case(callable([a]), true).
case(callable(1), false).
case(callable(_), false).
case(ground(a), true).
case(ground(f([1, 2.5], g(b))), true).
case(ground(f([1, 2.5], g(_))), false).
case(ground(_), false).
case(acyclic_term(_), true).
case((X = g(_), acyclic_term(f(X, X))), true).
case(\+ \+ (X = f(X), acyclic_term(X)), false).

% 8.4.1 comparison: variables, floats, integers, atoms, compound terms
case(a == a, true).
case(X == X, true).
case(_ == _, false).
case(_ == a, false).
case(1 == 1.0, false).
case(f(X, 2.5) == f(X, 2.5), true).
case(a \== b, true).
case(_ \== _, true).
case(f(X) \== f(X), false).
case(_ @< 0.5, true).
case(1.0 @< 1, true).
case(2.0 @< 1, true).
case(1.5 @< 2.5, true).
case(-3 @< 2, true).
case(9 @< 123456789012345678901234567890, true).
case(-123456789012345678901234567890 @< -9, true).
case(1000 @< '', true).
case('' @< a, true).
case('Z' @< a, true).
case(ab @< abc, true).
case(abc @< b, true).
case('\xFFFD\' @< '\x1F600\', true).
case(zebra @< a(a), true).
case(z(z) @< a(a, a), true).
case(a(z) @< b(a), true).
case(f(a, z) @< f(b, a), true).
case(f(a, a) @< f(a, b), true).
case([z] @< f(a, a), true).
case(a @< a, false).
case(a @=< a, true).
case(b @=< a, false).
case(b @> a, true).
case(a @> a, false).
case(a @>= a, true).
case(a @>= b, false).
case((X @< Y -> Y @> X ; Y @< X), true).

% 8.4.2 compare/3
case(compare(O, 1, 2), O = (<)).
case(compare(O, f(X), f(X)), O = (=)).
case(compare(O, b, a), O = (>)).
case(compare(<, 1, 2), true).
case(compare(=, 1, 2), false).
case(compare(=<, 1, 2), error(domain_error(order, =<))).
case(compare(1, 1, 2), error(type_error(atom, 1))).
case(compare(f(x), 1, 2), error(type_error(atom, f(x)))).

% 8.4.3 sort/2
case(sort([], L), L = []).
case(sort([c, a, b, a], L), L = [a, b, c]).
case(sort([f(a), z, 2, 3.0, X, X], L), L = [_, 3.0, 2, z, f(a)]).
case(sort([1, 1.0], L), L = [1.0, 1]).
case(sort([2.5, 2.5], L), L = [2.5]).
case(sort([b, a], [H|T]), H-T = a-[b]).
case(sort([b, a], [b, a]), false).
case(sort([X, 1], [1, 1]), X = 1).
case(sort([9, 3, 7, 1, 12, 5, 3, 11, 0, 8, 2, 9], L), L = [0, 1, 2, 3, 5, 7, 8, 9, 11, 12]).
case(sort(_, _), error(instantiation_error)).
case(sort([a|_], _), error(instantiation_error)).
case(sort(a, _), error(type_error(list, a))).
case(sort([a|b], _), error(type_error(list, [a|b]))).
case(sort([], a), error(type_error(list, a))).
case(sort([a], [a|b]), error(type_error(list, [a|b]))).

% 8.4.4 keysort/2
case(keysort([], L), L = []).
case(keysort([b-1, a-2, b-0, a-2], L), L = [a-2, a-2, b-1, b-0]).
case(keysort([2-a, 1-b, 2-c, 1-d, 2-e, 1-f, 2-g, 1-h, 2-i, 1-j], L),
     L = [1-b, 1-d, 1-f, 1-h, 1-j, 2-a, 2-c, 2-e, 2-g, 2-i]).
case(keysort([a-1, _-2], L), L = [_-2, a-1]).
case(keysort([b-1, a-2], [P, _-V]), P/V = (a-2)/1).
case(keysort([b-1, a-2], [b-1, a-2]), false).
case(keysort(_, _), error(instantiation_error)).
case(keysort([a-1|_], _), error(instantiation_error)).
case(keysort([a-1, _], _), error(instantiation_error)).
case(keysort([a-1|b], _), error(type_error(list, [a-1|b]))).
case(keysort([a+1], _), error(type_error(pair, a+1))).
case(keysort([a-1], b), error(type_error(list, b))).
case(keysort([a-1], [b|_]), error(type_error(pair, b))).
