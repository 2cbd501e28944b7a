% ISO 8.12 and 8.13: input and output of characters and bytes.

with_file(Mode, Options, S, Goal) :-
    scratch_file(data, File),
    setup_call_cleanup(open(File, Mode, S, Options), once(Goal), close(S)).

with_text(Text, Options, S, Goal) :-
    with_file(write, [], Out, write(Out, Text)),
    with_file(read, Options, S, Goal).

from(Text, Goal) :-
    with_text(Text, [], S, ( set_input(S), Goal )).

from_bytes(Text, Goal) :-
    with_text(Text, [type(binary)], S, ( set_input(S), Goal )).

past_end(Type, Get, Again) :-
    with_text('', [type(Type), eof_action(error)], S, ( call(Get, S, _), call(Again, S, _) )).

% The formal terms that each of a list of built-ins raises for a stream argument.
raise(Names, Stream, Value, Formals) :-
    setof(Formal,
          Name^Context^( member(Name, Names),
                         catch(( call(Name, Stream, Value), Formal = none ), error(Formal, Context), true) ),
          Formals).

getters([get_char, get_code, get_byte, peek_char, peek_code, peek_byte]).

% 8.12.1, 8.12.2
case(from('aé😀', (get_char(A), get_code(B), get_char(C), get_char(D))), [A, B, C, D] = [a, 233, '😀', end_of_file]).
case(from('', (get_code(A), get_code(B))), A-B = (-1)-(-1)).
case(from(ab, (\+ get_char(x), get_char(C))), C = b).
case(from(ab, (\+ get_code(-1), get_code(C))), C = 98).
case(from(ab, (peek_char(A), peek_code(B), get_char(C))), [A, B, C] = [a, 97, a]).
case(from(ab, (\+ peek_char(end_of_file), get_char(C))), C = a).
case(with_text('', [eof_action(error)], S, (peek_char(S, A), peek_code(S, B), get_char(S, C))),
     [A, B, C] = [end_of_file, -1, end_of_file]).
case(with_text('', [eof_action(reset)], S,
               ( get_char(S, A), with_file(append, [], Out, write(Out, z)), get_char(S, B) )),
     A-B = end_of_file-z).
case(from(a, get_char(1)), error(type_error(in_character, 1))).
case(from(a, peek_char(ab)), error(type_error(in_character, ab))).
case(from(a, get_code(a)), error(type_error(integer, a))).
case(from(a, peek_code(1.0)), error(type_error(integer, 1.0))).
case(from(a, get_code(-2)), error(representation_error(in_character_code))).
case(from(a, peek_code(0x110000)), error(representation_error(in_character_code))).
case((getters(G), raise(G, _, _, L)), L = [instantiation_error]).
case((getters(G), raise(G, 1, _, L)), L = [domain_error(stream_or_alias, 1)]).
case((getters(G), raise(G, nowhere, _, L)), L = [existence_error(stream, nowhere)]).
case((getters(G), raise(G, user_error, _, L)), L = [permission_error(input, stream, user_error)]).
case(with_text(a, [type(binary), alias(p)], _, raise([get_char, get_code, peek_char, peek_code], p, _, L)),
     L = [permission_error(input, binary_stream, p)]).
case(past_end(text, get_char, get_char), error(permission_error(input, past_end_of_stream, _))).
case(past_end(text, get_code, peek_code), error(permission_error(input, past_end_of_stream, _))).

% 8.12.3
case((put_char(a), put_code(0'é), nl), writes('aé\n')).
case((current_output(S), put_char(S, a), put_code(S, 98), nl(S)), writes('ab\n')).
case(put_char(_), error(instantiation_error)).
case(put_code(_), error(instantiation_error)).
case(put_char(_, a), error(instantiation_error)).
case(nl(_), error(instantiation_error)).
case(put_char(ab), error(type_error(character, ab))).
case(put_char(1), error(type_error(character, 1))).
case(put_code(a), error(type_error(integer, a))).
case(put_code(-1), error(representation_error(character_code))).
case(put_code(1, 97), error(domain_error(stream_or_alias, 1))).
case(put_char(nowhere, a), error(existence_error(stream, nowhere))).
case(nl(user_input), error(permission_error(output, stream, user_input))).
case(with_file(write, [type(binary)], S, put_char(S, a)), error(permission_error(output, binary_stream, _))).
case(with_file(write, [type(binary)], S, nl(S)), error(permission_error(output, binary_stream, _))).

% 8.13
case(from_bytes('é', (peek_byte(A), get_byte(B), get_byte(C), peek_byte(D), get_byte(E))),
     [A, B, C, D, E] = [195, 195, 169, -1, -1]).
case(from_bytes(ab, (\+ get_byte(0), \+ peek_byte(0), get_byte(B))), B = 98).
case((with_file(write, [type(binary)], Out, (put_byte(Out, 0), put_byte(Out, 255))),
      with_file(read, [type(binary)], In, (get_byte(In, A), get_byte(In, B)))), A-B = 0-255).
case(from_bytes(a, get_byte(a)), error(type_error(in_byte, a))).
case(from_bytes(a, get_byte(256)), error(type_error(in_byte, 256))).
case(from_bytes(a, peek_byte(-2)), error(type_error(in_byte, -2))).
case(raise([get_byte, peek_byte], user_input, _, L), L = [permission_error(input, text_stream, user_input)]).
case(past_end(binary, get_byte, get_byte), error(permission_error(input, past_end_of_stream, _))).
case(past_end(binary, get_byte, peek_byte), error(permission_error(input, past_end_of_stream, _))).
case(put_byte(_), error(instantiation_error)).
case(put_byte(_, 1), error(instantiation_error)).
case(with_file(write, [type(binary)], S, put_byte(S, 256)), error(type_error(byte, 256))).
case(with_file(write, [type(binary)], S, put_byte(S, a)), error(type_error(byte, a))).
case(put_byte(1, 1), error(domain_error(stream_or_alias, 1))).
case(put_byte(nowhere, 1), error(existence_error(stream, nowhere))).
case(put_byte(user_input, 1), error(permission_error(output, stream, user_input))).
case(put_byte(user_output, 1), error(permission_error(output, text_stream, user_output))).
