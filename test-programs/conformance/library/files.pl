% Encodings, readutil, Edinburgh input and output, terms as atoms, and files.

with_file(Mode, Options, S, Goal) :-
    scratch_file(data, File),
    setup_call_cleanup(open(File, Mode, S, Options), once(Goal), close(S)).

saved(Text, File) :-
    scratch_file(data, File),
    with_file(write, [], S, write(S, Text)).

encoded(Text, Options, Bytes) :-
    with_file(write, Options, Out, write(Out, Text)),
    with_file(read, [type(binary)], In, read_stream_to_codes(In, Bytes)).

decoded(Bytes, Options, Text) :-
    with_file(write, [type(binary)], Out, maplist(put_byte(Out), Bytes)),
    with_file(read, Options, In, read_stream_to_codes(In, Codes)),
    atom_codes(Text, Codes).

from(Text, S, Goal) :-
    setup_call_cleanup(open_string(Text, S), once(Goal), close(S)).

keeping_output(Goal) :-
    current_output(Old),
    call_cleanup(once(Goal), set_output(Old)).

% Encodings
case(encoded('é€😀', [], B), B = [195, 169, 226, 130, 172, 240, 159, 152, 128]).
case(encoded('é', [encoding(iso_latin_1)], B), B = [233]).
case(encoded('é😀', [encoding(utf16le), bom(true)], B), B = [255, 254, 233, 0, 61, 216, 0, 222]).
case(encoded('€', [encoding(iso_latin_1)], _), error(representation_error(encoding))).
case(decoded([239, 187, 191, 195, 169], [], T), T = 'é').
case(decoded([254, 255, 0, 233, 216, 61, 222, 0], [], T), T = 'é😀').
case(decoded([233, 128, 97, 195], [], T), T = 'é€aÃ').
case(decoded([195, 169], [encoding(octet)], T), T = 'Ã©').

% readutil
case(iso,
     from('a\r\n\nb', S, (read_line_to_codes(S, A), read_line_to_codes(S, B),
                          read_line_to_string(S, C), read_line_to_codes(S, D))),
     [A, B, C, D] = ["a", [], b, end_of_file]).
case(from('a\nb', S, (read_line_to_codes(S, A, T), read_line_to_codes(S, T, _))), A = "a\nb").
case((saved('a. f(X, X).', F), read_file_to_terms(F, Ts, [])), Ts = [a, f(Y, Y)]).
case((saved(ab, F), read_file_to_codes(F, Cs, [tail(T)])), Cs-T = [97, 98|R]-R).
case(from('a\nbc', S, (skip(S, b), line_count(S, L), line_position(S, P), character_count(S, C))),
     [L, P, C] = [2, 1, 3]).

% Terms and atoms
case(term_to_atom(f('A', 1+2), A), A = 'f(''A'',1+2)').
case(term_to_atom(T, 'f(X, Y, X)'), T = f(A, _, A)).
case(term_to_atom(T, []), T = []).
case(iso, term_to_atom('$VAR'(1), A), A = 'B').
case(swi, term_to_atom('$VAR'(1), A), A = '''$VAR''(1)').
case(term_to_atom(_, 'f('), error(syntax_error(_))).
case(atom_to_term('X + Y.', T, Bs), T-Bs = A+B-['X'=A, 'Y'=B]).
case(atom_to_term(_, _, _), error(instantiation_error)).
case(read_term_from_atom('"a"', T, [double_quotes(chars)]), T = [a]).
case(from('a b. c.', S, (\+ read_term(S, _, [syntax_errors(fail)]), read(S, T))), T = c).

% Edinburgh
case((scratch_file(data, F),
      keeping_output(( tell(F), write(a), tell(user), telling(user), tell(F), put("."), told,
                       append(F), put(32), put(b), told )),
      see(F), read(A), get(B), get0(C), seen, seeing(D)), [A, B, C, D] = [a, 98, -1, user]).
case(see('no such file'), error(existence_error(source_sink, 'no such file'))).
case(tell(_), error(instantiation_error)).
case(display(1+2), writes('+(1,2)')).

% Files
case((saved(abc, F), exists_file(F), \+ exists_directory(F), access_file(F, read), size_file(F, N)), N = 3).
case((saved(a, F), delete_file(F), exists_file(F)), false).
case(delete_file('no such file'), error(existence_error(file, 'no such file'))).
case((scratch_file(folder, D), make_directory(D), saved(a, F), directory_file_path(D, moved, G),
      rename_file(F, G), directory_files(D, L), delete_file(G), delete_directory(D)), L = ['.', '..', moved]).
case((saved(a, F), file_directory_name(F, D), working_directory(Old, D),
      call_cleanup(absolute_file_name(data, G, [extensions([pl, '']), access(read)]),
                   working_directory(_, Old)),
      F == G), true).
case(absolute_file_name('no such file', _, [access(read), file_errors(fail)]), false).
case((file_base_name('/a/b.pl', B), file_directory_name('/a/b.pl', D)), B-D = 'b.pl'-'/a').
case((file_name_extension(B, E, 'a.b/c.pl'), file_name_extension(x, pl, F)), [B, E, F] = ['a.b/c', pl, 'x.pl']).
case((tmp_file(a, A), tmp_file(a, B), A == B), false).
