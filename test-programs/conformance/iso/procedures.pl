% 8.8.2 and 8.9.4: current_predicate/1 and abolish/1.

wheel(front).
wheel(back, spare).

case(current_predicate(wheel/1), true).
case(current_predicate(wheel/N), all(N, [1, 2])).
case((current_predicate(Name/2), Name == wheel), true).
case(current_predicate(wheel/3), false).
case(current_predicate(current_predicate/_), false).
case(current_predicate(atom_length/2), false).
case(current_predicate(4), error(type_error(predicate_indicator, 4))).
case(current_predicate(wheel), error(type_error(predicate_indicator, wheel))).
case(current_predicate(0/wheel), error(type_error(predicate_indicator, 0/wheel))).
case(current_predicate(wheel/(-1)), error(type_error(predicate_indicator, wheel/(-1)))).
case(( assertz(tyre(1)), retract(tyre(1)), current_predicate(tyre/1), abolish(tyre/1) ), true).

case(abolish(never_defined/2), true).
case(( assertz(spoke(1)), abolish(spoke/1), current_predicate(spoke/1) ), false).
case(( assertz(spoke(1)), abolish(spoke/1), spoke(_) ), error(existence_error(procedure, spoke/1))).
case(( assertz(hub(1)), assertz(hub(2)), hub(X), abolish(hub/1) ), all(X, [1, 2])).
case(abolish(_), error(instantiation_error)).
case(abolish(wheel/_), error(instantiation_error)).
case(abolish(_/1), error(instantiation_error)).
case(abolish(wheel), error(type_error(predicate_indicator, wheel))).
case(abolish(wheel/a), error(type_error(integer, a))).
case(abolish(5/2), error(type_error(atom, 5))).
case(abolish(wheel/(-1)), error(domain_error(not_less_than_zero, -1))).
case(( current_prolog_flag(max_arity, M), N is M + 1, abolish(wheel/N) ),
     error(representation_error(max_arity))).
case(abolish(abolish/1), error(permission_error(modify, static_procedure, abolish/1))).
