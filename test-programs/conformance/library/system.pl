% Properties of predicates, clocks, time limits, flags and records.

:- dynamic stock/1.

case(predicate_property(stock(_), dynamic), true).
case(predicate_property(stock(_), number_of_clauses(N)), N = 0).
case((predicate_property(stock(_), interpreted), \+ predicate_property(nl, interpreted)), true).
case(predicate_property(stock(_), built_in), false).
case(predicate_property(atom_length(_, _), built_in), true).
case(predicate_property((_, _), built_in), true).
case(predicate_property(maplist(_, _), meta_predicate(M)), M = maplist(1, ?)).
case(predicate_property(findall(_, _, _), meta_predicate(M)), M = findall(?, 0, -)).
case(predicate_property(no_such_thing, _), false).
case(( predicate_property(H, dynamic), H = stock(_) ), true).
case(current_predicate(stock, H), H = stock(_)).
case(current_predicate(M:stock/1), all(M, [user])).

case(( statistics(runtime, [T, D]), integer(T), D =< T ), true).
case(( statistics(walltime, [A, _]), sleep(0.01), statistics(walltime, [B, D]), D =:= B - A, D >= 10 ), true).
case(( statistics(cputime, T), float(T) ), true).
case(( statistics(steals, N), integer(N) ), true).
case(statistics(colour, _), error(domain_error(statistics_key, colour))).

case(call_with_time_limit(60, member(X, [1, 2])), all(X, [1])).
case(call_with_time_limit(60, fail), false).
case(call_with_time_limit(0.02, ( repeat, fail )), throws(time_limit_exceeded)).
case(call_with_time_limit(0.02, sleep(60)), throws(time_limit_exceeded)).
case(call_with_time_limit(60, catch(call_with_time_limit(0.02, sleep(60)), E, true)), E = time_limit_exceeded).
case(call_with_time_limit(soon, true), error(type_error(number, soon))).

case(current_prolog_flag(windows, _), false).
case(set_prolog_flag(agents, 0), error(domain_error(flag_value, agents+0))).
case(( create_prolog_flag(mine, 1, []), set_prolog_flag(mine, 2), current_prolog_flag(mine, X) ), X = 2).

case(( flag(count, _, 1), flag(count, N, N + 1), flag(count, M, 0) ), M = 2).
case(( recordz(k, b), recorda(k, a), recorded(k, X, Ref), erase(Ref) ), all(X, [a, b])).
case(recordz(_, a), error(instantiation_error)).

case(portray_clause(f(X, _, "a", X)), writes('f(A, _, [97], A).\n')).
case(portray_clause((a :- b, c)), writes('a :-\n    b,\n    c.\n')).
case(listing(no_such_thing), error(existence_error(procedure, no_such_thing))).
case(swi, (current_predicate(succ/2), \+ current_predicate(succ/7), \+ current_predicate(append/3)), true).
case(iso, current_predicate(succ/2), false).
