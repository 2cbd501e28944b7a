% ISO 7.10.2 and 8.11: streams, their selection and control.

with_file(Mode, Options, S, Goal) :-
    scratch_file(data, File),
    setup_call_cleanup(open(File, Mode, S, Options), once(Goal), close(S)).

with_text(Text, Options, S, Goal) :-
    with_file(write, [], Out, write(Out, Text)),
    with_file(read, Options, S, Goal).

contents(Text) :-
    scratch_file(data, File),
    read_file_to_codes(File, Codes, []),
    atom_codes(Text, Codes).

closed(S) :-
    with_file(write, [], S, true).

opens(Mode, Options) :-
    with_file(Mode, Options, _, true).

end(S, Where) :-
    stream_property(S, end_of_stream(Where)).

keeping_output(Goal) :-
    current_output(Old),
    call_cleanup(once(Goal), set_output(Old)).

% 8.11.1 to 8.11.4
case((current_input(S), stream_property(S, alias(user_input))), true).
case((current_output(S), stream_property(S, output)), true).
case((current_input(S), current_output(S)), false).
case(current_input(1), error(domain_error(stream, 1))).
case(current_output(nowhere), error(domain_error(stream, nowhere))).
case((closed(S), current_output(S)), error(domain_error(stream, _))).
case(with_text(ab, [], S, (set_input(S), current_input(S), get_char(C))), C = a).
case((keeping_output(with_file(write, [alias(log)], _, (set_output(log), write(x)))), contents(T)), T = x).
case(set_input(_), error(instantiation_error)).
case(set_input(1), error(domain_error(stream_or_alias, 1))).
case(set_input(nowhere), error(existence_error(stream, nowhere))).
case(set_input(user_output), error(permission_error(input, stream, user_output))).
case(set_output(_), error(instantiation_error)).
case(set_output(f(x)), error(domain_error(stream_or_alias, f(x)))).
case((closed(S), set_output(S)), error(existence_error(stream, _))).
case(set_output(user_input), error(permission_error(output, stream, user_input))).

% 8.11.5
case((with_text(old, [], _, true), opens(write, []), contents(T)), T = '').
case((with_text(a, [], _, true), with_file(append, [], S, write(S, b)), contents(T)), T = ab).
case(with_text(ab, [alias(p), alias(q)], _, (get_char(p, A), get_char(q, B))), A-B = a-b).
case((closed(A), closed(B), A == B), false).
case(open(_, read, _), error(instantiation_error)).
case(open(f, _, _), error(instantiation_error)).
case(opens(write, _), error(instantiation_error)).
case(opens(write, [type(text)|_]), error(instantiation_error)).
case(opens(write, [_]), error(instantiation_error)).
case(opens(write, [alias(_)]), error(instantiation_error)).
case(opens(1, []), error(type_error(atom, 1))).
case(opens(write, text), error(type_error(list, text))).
case(open(f, read, s), error(uninstantiation_error(s))).
case(open(f(x), read, _), error(domain_error(source_sink, f(x)))).
case(opens(peruse, []), error(domain_error(io_mode, peruse))).
case(opens(write, [bar]), error(domain_error(stream_option, bar))).
case(opens(write, [type(odd)]), error(domain_error(stream_option, type(odd)))).
case(opens(write, [alias(1)]), error(domain_error(stream_option, alias(1)))).
case(opens(write, [eof_action(1)]), error(domain_error(stream_option, eof_action(1)))).
case(open('no such file', read, _), error(existence_error(source_sink, 'no such file'))).
case(open('no such/file', write, _), error(existence_error(source_sink, 'no such/file'))).
case(open('.', write, _), error(permission_error(open, source_sink, '.'))).
case(open('.', read, _), error(permission_error(open, source_sink, '.'))).
case(opens(write, [alias(user_error)]), error(permission_error(open, source_sink, alias(user_error)))).
case(opens(append, [reposition(true)]), error(permission_error(open, source_sink, reposition(true)))).
case((with_text(kept, [], _, true), catch(opens(write, [alias(user_input)]), _, true), contents(T)), T = kept).

% 8.11.6, 8.11.7
case((with_text(a, [], S, set_input(S)), current_input(I), stream_property(I, alias(user_input))), true).
case(keeping_output((with_file(write, [], S, set_output(S)), current_output(O),
                     stream_property(O, alias(user_output)))), true).
case((opens(write, [alias(log)]), nl(log)), error(existence_error(stream, log))).
case((close(user_output, [force(true)]), close(user_input), flush_output(user_output)), true).
case(close(_), error(instantiation_error)).
case(close(user_input, _), error(instantiation_error)).
case(close(user_input, [force(true), _]), error(instantiation_error)).
case(close(user_input, force), error(type_error(list, force))).
case(close(user_input, [force(maybe)]), error(domain_error(close_option, force(maybe)))).
case(close(1), error(domain_error(stream_or_alias, 1))).
case((closed(S), close(S)), error(existence_error(stream, _))).
case(with_file(write, [], S, (write(S, a), flush_output(S), contents(T))), T = a).
case((write(a), flush_output), writes(a)).
case(flush_output(_), error(instantiation_error)).
case(flush_output(1), error(domain_error(stream_or_alias, 1))).
case(flush_output(nowhere), error(existence_error(stream, nowhere))).
case(flush_output(user_input), error(permission_error(output, stream, user_input))).

% 8.11.8
case((stream_property(S, alias(user_input)),
      forall(member(P, [mode(read), input, eof_action(reset), reposition(false), type(text)]),
             stream_property(S, P))), true).
case((stream_property(S, alias(user_output)),
      forall(member(P, [mode(append), output, eof_action(reset), reposition(false), type(text)]),
             stream_property(S, P))), true).
case(with_text(a, [type(binary), eof_action(error), reposition(true), alias(p)], S,
               forall(member(P, [type(binary), eof_action(error), reposition(true), alias(p)]),
                      ( stream_property(S, Q), Q == P ))), true).
case(with_text(a, [], S, (scratch_file(data, F), stream_property(T, file_name(F)), S == T)), true).
case(with_text(a, [], S, stream_property(S, output)), false).
case((closed(S), stream_property(T, _), S == T), false).
case(with_text(a, [], S, (end(S, A), get_char(S, _), end(S, B), get_char(S, _), end(S, C))),
     [A, B, C] = [not, at, past]).
case(stream_property(nowhere, _), error(domain_error(stream, nowhere))).
case(stream_property(_, colour), error(domain_error(stream_property, colour))).
case(stream_property(_, input(x)), error(domain_error(stream_property, input(x)))).
case(with_text(a, [], S, at_end_of_stream(S)), false).
case(with_text(a, [], S, (set_input(S), get_char(_), at_end_of_stream)), true).
case(with_text('', [eof_action(error)], S, (get_char(S, _), at_end_of_stream(S))), true).
case(at_end_of_stream(_), error(instantiation_error)).
case(at_end_of_stream(1), error(domain_error(stream_or_alias, 1))).
case(at_end_of_stream(nowhere), error(existence_error(stream, nowhere))).

% 8.11.9
case(with_text('''é''. b.', [reposition(true), eof_action(error)], S,
               ( read(S, _), stream_property(S, position(P)), read(S, _), read(S, _),
                 set_stream_position(S, P), read(S, T) )), T = b).
case((with_file(write, [reposition(true)], S,
                ( write(S, a), stream_property(S, position(P)), write(S, bcd),
                  set_stream_position(S, P), write(S, x) )), contents(T)), T = axcd).
case(with_text(a, [], S, set_stream_position(S, _)), error(instantiation_error)).
case(with_text(a, [], S, (stream_property(S, position(P)), set_stream_position(_, P))),
     error(instantiation_error)).
case(with_text(a, [], S, set_stream_position(S, 0)), error(domain_error(stream_position, 0))).
case(with_text(a, [], S, (stream_property(S, position(P)), set_stream_position(nowhere, P))),
     error(existence_error(stream, nowhere))).
case(with_text(a, [], S, (stream_property(S, position(P)), set_stream_position(user_input, P))),
     error(permission_error(reposition, stream, user_input))).
case(with_text(a, [reposition(false)], S, (stream_property(S, position(P)), set_stream_position(S, P))),
     error(permission_error(reposition, stream, _))).
