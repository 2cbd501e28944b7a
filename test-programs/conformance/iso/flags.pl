% 7.11 and 8.17: flags and halt.

case(current_prolog_flag(bounded, X), X = false).
case(current_prolog_flag(integer_rounding_function, X), X = toward_zero).
case(current_prolog_flag(char_conversion, X), X = on).
case(current_prolog_flag(debug, X), X = off).
case(current_prolog_flag(unknown, X), X = error).
case(current_prolog_flag(double_quotes, X), X = codes).
case((current_prolog_flag(max_arity, X), integer(X)), true).
case((current_prolog_flag(F, toward_zero)), all(F, [integer_rounding_function])).
case(current_prolog_flag(debug, on), false).
case(current_prolog_flag(5, _), error(type_error(atom, 5))).
case(current_prolog_flag(warning, _), error(domain_error(prolog_flag, warning))).

case(( set_prolog_flag(unknown, fail), \+ no_such_procedure, set_prolog_flag(unknown, error) ), true).
case(( set_prolog_flag(debug, on), current_prolog_flag(debug, X), set_prolog_flag(debug, off) ), X = on).
case(set_prolog_flag(_, off), error(instantiation_error)).
case(set_prolog_flag(debug, _), error(instantiation_error)).
case(set_prolog_flag(5, decimals), error(type_error(atom, 5))).
case(set_prolog_flag(date, 'July 1988'), error(domain_error(prolog_flag, date))).
case(set_prolog_flag(debug, trace), error(domain_error(flag_value, debug+trace))).
case(set_prolog_flag(max_arity, 40), error(permission_error(modify, flag, max_arity))).
case(set_prolog_flag(bounded, true), error(permission_error(modify, flag, bounded))).

case(halt(_), error(instantiation_error)).
case(halt(a), error(type_error(integer, a))).
