% ISO 8.14.1 and 8.14.3 to 8.14.6: reading terms, operators and character conversion.

with_text(Text, Options, S, Goal) :-
    scratch_file(text, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)),
    setup_call_cleanup(open(File, read, S, Options), once(Goal), close(S)).

from(Text, Goal) :-
    with_text(Text, [], S, ( set_input(S), Goal )).

with_op(P, Type, Names, Goal) :-
    setup_call_cleanup(op(P, Type, Names), once(Goal), op(0, Type, Names)).

converting(From, To, Flag, Goal) :-
    current_prolog_flag(char_conversion, Old),
    setup_call_cleanup(( char_conversion(From, To), set_prolog_flag(char_conversion, Flag) ),
                       once(Goal),
                       ( char_conversion(From, From), set_prolog_flag(char_conversion, Old) )).

% 8.14.1
case(from('a. b.', (read(A), read(B), read(C))), [A, B, C] = [a, b, end_of_file]).
case(from('a. b.', (read(_), get_char(C))), C = ' ').
case(from('a. b.', (\+ read(x), read(T))), T = b).
case(from('a b. c.', (catch(read(_), error(syntax_error(_), _), true), read(T))), T = c).
case(from('f(X,_,Y,X).', read_term(T, [variables(Vs)])), T-Vs = f(A, B, C, A)-[A, B, C]).
case(from('f(Y,_,X,Y).', read_term(T, [variable_names(Ns)])), T-Ns = f(A, _, B, A)-['Y'=A, 'X'=B]).
case(from('f(X,_,_Y,X,Z).', read_term(T, [singletons(Ns)])), T-Ns = f(A, _, B, A, C)-['_Y'=B, 'Z'=C]).
case(from('', read_term(T, [variables(Vs), singletons(Ss)])), T-Vs-Ss = end_of_file-[]-[]).
case(from('f(X).', read_term(_, [variables([])])), false).
case(from('a.', (catch(read_term(_, [bad]), _, true), read(T))), T = a).
case(with_text('', [], S, (read(S, _), stream_property(S, end_of_stream(E)))), E = past).
case(from('f(a', read(_)), error(syntax_error(_))).
case(read(_, _), error(instantiation_error)).
case(read_term(_, _), error(instantiation_error)).
case(read_term(_, [variables(_)|_]), error(instantiation_error)).
case(read_term(_, [_]), error(instantiation_error)).
case(read_term(_, bar), error(type_error(list, bar))).
case(read_term(_, [bar]), error(domain_error(read_option, bar))).
case(read(f(x), _), error(domain_error(stream_or_alias, f(x)))).
case(read_term(nowhere, _, []), error(existence_error(stream, nowhere))).
case(read(user_output, _), error(permission_error(input, stream, user_output))).
case(with_text('a.', [type(binary)], S, read(S, _)), error(permission_error(input, binary_stream, _))).
case(with_text('', [eof_action(error)], S, (read(S, _), read(S, _))),
     error(permission_error(input, past_end_of_stream, _))).

% 8.14.3
case(with_op(30, xfy, ++, current_op(P, T, ++)), P-T = 30-xfy).
case(with_op(30, xfy, [p, q], from('a p b q c.', read(T))), T = p(a, q(b, c))).
case(with_op(30, xfy, p, (op(40, yfx, p), findall(P-T, current_op(P, T, p), L))), L = [40-yfx]).
case((with_op(30, xfy, p, true), current_op(_, _, p)), false).
case(with_op(30, xfy, p, op(0, xf, p)), true).
case((catch(op(30, xfy, [p, 1]), _, true), current_op(_, _, p)), false).
case(op(_, xfx, p), error(instantiation_error)).
case(op(30, _, p), error(instantiation_error)).
case(op(30, xfx, _), error(instantiation_error)).
case(op(30, xfx, [p|_]), error(instantiation_error)).
case(op(30, xfx, [p, _]), error(instantiation_error)).
case(op(high, xfx, p), error(type_error(integer, high))).
case(op(30, 1, p), error(type_error(atom, 1))).
case(op(30, xfx, 0), error(type_error(list, 0))).
case(op(30, xfx, [p, f(q)]), error(type_error(atom, f(q)))).
case(op(-1, xfx, p), error(domain_error(operator_priority, -1))).
case(op(1201, xfx, p), error(domain_error(operator_priority, 1201))).
case(op(30, yfy, p), error(domain_error(operator_specifier, yfy))).
case(op(1000, xfy, ','), error(permission_error(modify, operator, ','))).
case(op(0, xfy, [',']), error(permission_error(modify, operator, ','))).
case(op(30, xf, +), error(permission_error(create, operator, +))).
case(with_op(30, xf, p, op(30, xfx, p)), error(permission_error(create, operator, p))).
case(op(1000, xfy, '|'), error(permission_error(create, operator, '|'))).
case(op(1100, fy, '|'), error(permission_error(create, operator, '|'))).
case(op(30, xfx, [[]]), error(permission_error(create, operator, []))).
case(op(30, xfx, {}), error(permission_error(create, operator, {}))).

% 8.14.4
case(setof(P-T, current_op(P, T, -), L), L = [200-fy, 500-yfx]).
case(setof(N, current_op(400, yfx, N), L), L = [*, /, //, <<, >>, div, mod, rem]).
case(current_op(P, T, ','), P-T = 1000-xfy).
case(current_op(0, _, _), false).
case(current_op(1201, _, _), error(domain_error(operator_priority, 1201))).
case(current_op(a, _, _), error(domain_error(operator_priority, a))).
case(current_op(_, yfy, _), error(domain_error(operator_specifier, yfy))).
case(current_op(_, 0, _), error(domain_error(operator_specifier, 0))).
case(current_op(_, _, 5), error(type_error(atom, 5))).

% 8.14.5, 8.14.6
case(converting(&, ',', on, from('f(a&''&''&"&"&0''&).', read(T))), T = f(a, &, [38], 38)).
case(converting(a, b, off, from('a.', read(T))), T = a).
case(converting(a, b, on, from('a.', get_char(C))), C = a).
case(converting(a, b, on, current_char_conversion(a, C)), C = b).
case(converting(a, b, on, findall(C, current_char_conversion(C, b), L)), L = [a, b]).
case(current_char_conversion(a, C), all(C, [a])).
case(current_char_conversion(a, b), false).
case(char_conversion(_, a), error(instantiation_error)).
case(char_conversion(a, _), error(instantiation_error)).
case(char_conversion(ab, a), error(representation_error(character))).
case(char_conversion(a, 1), error(representation_error(character))).
case(current_char_conversion(1, _), error(type_error(character, 1))).
case(current_char_conversion(_, ab), error(type_error(character, ab))).
