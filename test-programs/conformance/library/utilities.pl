% option, occurs, varnumbers, gensym, debug, broadcast, aggregate and main.

case(option(a(X), [b(1), a(2), a(3)]), all(X, [2])).
case(option(a(X), [a = 1]), X = 1).
case(option(a(2), [a(1), a(2)]), false).
case(option(a(X), [], 7), X = 7).
case(option(_, [a(1)]), error(instantiation_error)).
case(select_option(a(X), [b(2), a(3)], R), X-R = 3-[b(2)]).
case(select_option(a(X), [b(2)], R, 5), X-R = 5-[b(2)]).
case(merge_options([b = 1, a(2)], [c(1), b(3)], M), M = [a(2), b(1), c(1)]).
case(meta_options(==(a), m:[a(x), b = c, a = y], O), O = [a(m:x), b = c, a = m:y]).

case(contains_term(f(X), g(f(1), f(2))), all(X, [1])).
case((contains_var(X, f(g(X))), free_of_var(X, f(_)), free_of_term(h(_), f(a))), true).
case(occurrences_of_term(f(_), g(f(1), f(2), a), N), N = 2).
case(occurrences_of_var(X, g(X, f(X), _), N), N = 2).
case((S = f(X, _), sub_term_shared_variables(S, g(S, X), Vs), Vs == [X]), true).

case(varnumbers(f('$VAR'(1), '$VAR'(0), '$VAR'(1)), T), T = f(A, _, A)).
case(varnumbers(f('$VAR'(1), '$VAR'(3)), 2, T), T = f('$VAR'(1), _)).
case(varnumbers_names(f('$VAR'('Y'), '$VAR'('X')), T, Bs), T-Bs = f(Y, X)-['X' = X, 'Y' = Y]).
case(max_var_number(f('$VAR'(3), _), 0, N), N = 3).

case((reset_gensym, gensym(a, A), gensym(b, B), gensym(a, C), reset_gensym(a), gensym(a, D)),
     [A, B, C, D] = [a1, b1, a2, a1]).
case((reset_gensym, ( gensym(p, A) & gensym(p, B) )), A-B = p1-p2).

case(debugging(never_named), false).
case((debug(t(_)), debugging(t(1)), nodebug(t(_)), \+ debugging(t(1)), debugging(t(_), B)), B = false).
case((scratch_file('debug.log', F), open(F, write, S), debug(log > S), debug(log, 'n=~w', [1]),
      debug(other, no, []), nodebug(log), debug(log, no, []), close(S),
      read_file_to_codes(F, Cs, []), atom_codes(T, Cs)),
     T = '% n=1\n').

case((listen(me, ping(X), write(a(X))), listen(you, ping(Y), write(b(Y))), broadcast(ping(1)),
      unlisten(me), broadcast(ping(2)), unlisten(you, ping(_)), broadcast(ping(3))),
     writes('b(1)a(1)b(2)')).
case((listen(me, ask(X), member(X, [1, 2])), findall(Y, broadcast_request(ask(Y)), Ys),
      listening(Who, ask(_), _), unlisten(me)),
     Ys-Who = [1, 2]-me).

case(aggregate(sum(P), D, member(K-D-P, [a-x-1, a-x-1, a-y-1, b-x-5]), S), all(K-S, [a-2, b-5])).
case(aggregate(count, D, K^member(K-D, [a-x, b-x, b-y]), N), all(N, [2])).
case((free_variables(Z^p(Z, X, T, \+ q(_)), T, [], Vs), Vs == [X]), true).

case(argv_options(['--name=x', '--n=3', file, '--no-foo', '--a-b', '--', '--z'], P, O),
     P-O = [file, '--z']-[name(x), n(3), foo(false), a_b(true)]).

opt_type(v, verbose, boolean).
opt_type(verbose, verbose, boolean).
opt_type(n, count, integer).
opt_type(max_size, size, nonneg).

case(argv_options(['-vn', '3', f, '--max-size=2', '--no-verbose', '-n4'], P, O),
     P-O = [f]-[verbose(true), count(3), size(2), verbose(false), count(4)]).
case(argv_options(['--foo'], _, _, [on_error(error)]), error(opt_error(unknown_option(user:foo)))).
case(argv_options(['-n', a], _, _, [on_error(error)]), error(opt_error(value_type(n, integer, a)))).
case(argv_options(['-n'], _, _, [on_error(error)]), error(opt_error(missing_value(n, integer)))).
