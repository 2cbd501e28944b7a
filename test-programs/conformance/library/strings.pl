% Strings, in both dialects. An outcome shows a string as s(Atom).

s(Atom, String) :- atom_string(Atom, String).

shown(String, s(Atom)) :- string(String), atom_string(Atom, String).

gives(Goal, Shown) :- call(Goal, String), shown(String, Shown).

split(Text, Separators, Padding, Shown) :-
    split_string(Text, Separators, Padding, Parts), maplist(shown, Parts, Shown).

reading(Text, Stream, Goal) :-
    s(Text, String), setup_call_cleanup(open_string(String, Stream), once(Goal), close(Stream)).

long(Unit, End, String) :-
    findall(Unit, between(1, 50000, _), Units), atomics_to_string(Units, Front),
    string_concat(Front, End, String).

case((s(a, S), string(S), atomic(S), \+ atom(S), \+ callable(S), S \= a), true).
case((string(a) ; string("a") ; string(_)), false).
case((s(a, S), is_of_type(string, S), is_of_type(text, S)), true).
case(must_be(string, a), error(type_error(string, a))).

case((s('a\x1F600\b', S), string_length(S, N), string_code(2, S, C)), N-C = 3-0x1F600).
case(maplist(string_length, [abc, 1.5, "ab", [a], []], L), L = [3, 3, 2, 1, 0]).
case(string_length(_, _), error(instantiation_error)).
case(string_length(f(x), _), error(type_error(text, f(x)))).
case(string_length(a, a), error(type_error(integer, a))).
case((string_code(0, a, _) ; string_code(2, a, _)), false).
case(string_code(I, ab, C), all(I-C, [1-0'a, 2-0'b])).
case(get_string_code(2, a, _), error(domain_error(range(1, 1), 2))).

case(gives(string_concat(a, 1), S), S = s(a1)).
case(string_concat(a, b, ab), true).
case((string_concat(a, X, abc), shown(X, S)), S = s(bc)).
case((string_concat(X, c, abc), shown(X, S)), S = s(ab)).
case((string_concat(X, Y, 12), shown(X, A), shown(Y, B)),
     all(A-B, [s('')-s('12'), s('1')-s('2'), s('12')-s('')])).
case((string_concat(X, X, abab), shown(X, S)), all(S, [s(ab)])).
case(string_concat(_, b, _), error(instantiation_error)).
case(text_concat(a, 1, X), X = a1).
case(text_concat(a, "b", X), X = "ab").
case(text_concat(X, [b], ab), X = [a]).
case((s(b, B), gives(text_concat("a", B), S)), S = s(ab)).

case(gives(sub_string(hello, 1, 3, _), S), S = s(ell)).
case((s('a\x20AC\a\x1F600\a', S), sub_string(S, B, _, A, a)), all(B-A, [0-4, 2-2, 4-0])).
case((sub_string(ab, B, L, _, X), shown(X, S)),
     all(B-L-S, [0-0-s(''), 0-1-s(a), 0-2-s(ab), 1-0-s(''), 1-1-s(b), 2-0-s('')])).
case((s(ab, S), sub_string(S, B, _, _, "")), all(B, [0, 1, 2])).
case(sub_string(abc, 2, 2, _, _), false).
case(sub_string(_, _, _, _, a), error(instantiation_error)).
case((long('\x1F600\b', needle, S), sub_string(S, B, _, _, bneedle)), all(B, [99999])).
case((long(ab, '', S), aggregate_all(count, sub_string(S, _, _, _, bab), N)), N = 49999).
case(sub_atom_icasechk('ABC', B, bC), B = 1).

case(split('a,b,,c', ',', '', L), L = [s(a), s(b), s(''), s(c)]).
case(split(' a , b ', ",", " ", L), L = [s(a), s(b)]).
case(split('//a//b//', /, /, L), L = [s(a), s(b)]).
case(split('a, b', ', ', ' ', L), L = [s(a), s(''), s(b)]).
case(split('  ', ' ', ' ', L), L = [s('')]).
case(split('a\x1F600\b\x1F601\', '\x1F600\', '', L), L = [s(a), s('b\x1F601\')]).
case(split_string(_, a, a, _), error(instantiation_error)).
case(gives(atomics_to_string([a, 1], ', '), S), S = s('a, 1')).
case(normalize_space(atom(A), '  a \n b '), A = 'a b').

case((string_chars(X, [a, b]), string_codes(X, Cs), shown(X, S)), S-Cs = s(ab)-"ab").
case(string_chars(12, L), L = ['1', '2']).
case(string_codes(_, [0'a|_]), error(instantiation_error)).
case((atom_string(A, "12"), string_to_atom("ab", B)), A-B = '12'-ab).
case(gives(text_to_string([]), S), S = s('')).
case(text_to_string(1, _), error(type_error(text, 1))).
case(maplist(number_string, L, ['-12', "1.5", '1e2', '0x10']), L = [-12, 1.5, 100.0, 16]).
case((number_string(_, '1a') ; number_string(_, '')), false).
case(gives(number_string(1.5), S), S = s('1.5')).
case((gives(string_upper(aB), U), gives(string_lower(aB), L)), U-L = s('AB')-s(ab)).
case(gives(term_string(f('A', '$VAR'(1))), S), S = s('f(''A'',''$VAR''(1))')).
case(term_string(T, "f(X, Y, X)"), T = f(A, _, A)).
case(term_string(T, 'f(X)', [variable_names(V)]), T-V = f(A)-['X' = A]).
case((term_string('A', X, [quoted(false)]), shown(X, S)), S = s('A')).
case(write_length(f('A'), N, [quoted(true)]), N = 6).
case(write_length(abc, _, [max_length(2)]), false).

case((s('a"\n', S), writeq(f(S)), write(S)), writes('f("a\\"\\n")a"\n')).
case((s(ab, S), s('~a ~s ~w', F), format(F, [S, S, S])), writes('ab ab ab')).
case((s(ab, S), atom_length(S, N), atom_concat(S, S, A), sub_atom(S, 0, 1, _, B), upcase_atom(S, U),
      atom_chars(S, Cs), atomic_list_concat([S, S], S, J)),
     [N, A, B, U, Cs, J] = [2, abab, a, 'AB', [a, b], ababab]).
case((s('12', S), atom_number(S, A), number_codes(B, S), atom_to_term(S, C, _)), [A, B, C] = [12, 12, 12]).
case((s(a, S), char_type(S, alpha)), true).
case(iso, format(string(S), a, []), S = a).
case(iso,
     setup_call_cleanup(set_prolog_flag(double_quotes, string),
                        ( format(string(X), a, []), string(X), reading(b, In, gives(read_line_to_string(In), L)) ),
                        set_prolog_flag(double_quotes, codes)),
     L = s(b)).

case(reading('a\x20AC\c\nd', In, (gives(peek_string(In, 2), P), gives(read_string(In, 2), A),
                                 gives(read_string(In, N), B), gives(read_string(In, 1), C))),
     [P, A, N, B, C] = [s('a\x20AC\'), s('a\x20AC\'), 3, s('c\nd'), s('')]).
case(reading(' a b ; c', In, (gives(read_string(In, ;, ' ', E), A), gives(read_string(In, ;, ' ', F), B))),
     [E, A, F, B] = [0';, s('a b'), -1, s(c)]).
case((scratch_file('long.txt', Path), s(Path, F), long('ab\n\xE9\', end, S),
      open(F, write, Out), write(Out, S), close(Out), read_file_to_string(F, T, []), S == T), true).
case(reading('ab\ncd\nef', In, (read_string(In, 7, _), line_count(In, L), line_position(In, P))), L-P = 3-1).
case(maplist(number_string, L, ['0.1', '-0.0', '9007199254740993.0', '0.3000000000000001']),
     L = [0.1, -0.0, 9007199254740992.0, 0.3000000000000001]).
case((member(T, ['1.', '.5', '-', '1.2.3', '-.5']), number_string(_, T)), false).
case((sformat(A, '~w', [1]), swritef(B, '%w', [1]), string_lines(C, [a]), maplist(string, [A, B, C])), true).
