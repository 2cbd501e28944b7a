% ISO 8.17, flags and halting, and 7.11, the flags themselves.

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    set_prolog_flag(Flag, Value),
    (   catch(Goal, Ball, true) -> Succeeded = true ; Succeeded = false ),
    set_prolog_flag(Flag, Old),
    (   nonvar(Ball) -> throw(Ball) ; Succeeded == true ).

% 8.17.1 set_prolog_flag/2
case(with_flag(debug, on, current_prolog_flag(debug, V)), V = on).
case(with_flag(double_quotes, atom, current_prolog_flag(double_quotes, V)), V = atom).
case(with_flag(char_conversion, on, current_prolog_flag(char_conversion, V)), V = on).
case(with_flag(unknown, fail, never_defined), false).
case(with_flag(unknown, error, never_defined), error(existence_error(procedure, never_defined/0))).
case(set_prolog_flag(_, on), error(instantiation_error)).
case(set_prolog_flag(debug, _), error(instantiation_error)).
case(set_prolog_flag(7, on), error(type_error(atom, 7))).
case(set_prolog_flag(no_such_flag, on), error(domain_error(prolog_flag, no_such_flag))).
case(set_prolog_flag(debug, maybe), error(domain_error(flag_value, debug+maybe))).
case(set_prolog_flag(unknown, 7), error(domain_error(flag_value, unknown+7))).
case(set_prolog_flag(bounded, true), error(permission_error(modify, flag, bounded))).
case(set_prolog_flag(max_arity, 7), error(permission_error(modify, flag, max_arity))).
case(set_prolog_flag(integer_rounding_function, down),
     error(permission_error(modify, flag, integer_rounding_function))).

% 8.17.2 current_prolog_flag/2
case(current_prolog_flag(debug, V), all(V, [off])).
case(current_prolog_flag(unknown, V), all(V, [error])).
case(current_prolog_flag(double_quotes, V), all(V, [codes])).
case(current_prolog_flag(integer_rounding_function, V), all(V, [toward_zero])).
case((current_prolog_flag(max_arity, V), integer(V)), true).
case(current_prolog_flag(unknown, fail), false).
case((current_prolog_flag(F, V), F == unknown), all(V, [error])).
case(current_prolog_flag(7, _), error(type_error(atom, 7))).
case(current_prolog_flag(no_such_flag, _), error(domain_error(prolog_flag, no_such_flag))).

% 8.17.4 halt/1
case(halt(_), error(instantiation_error)).
case(halt(now), error(type_error(integer, now))).
