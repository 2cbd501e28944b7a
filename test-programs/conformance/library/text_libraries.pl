% library(strings), charsio, ctypes, readln, ansi_term, md5, and wildcards.

atom_of(Text, Atom) :- format(atom(Atom), '~w', [Text]).
lines(Text, Atoms) :- string_lines(Text, Lines), maplist(atom_of, Lines, Atoms).
line_of(Text, Words) :-
    current_input(Old),
    setup_call_cleanup((open_string(Text, S), set_input(S)), readln(Words), (set_input(Old), close(S))).
is_short(Line) :- atom_of(Line, Atom), atom_length(Atom, Length), Length < 2.

case(lines('a\nb\n', L), L = [a, b]).
case(lines("a\n\nb", L), L = [a, '', b]).
case(lines('', L), L = []).
case((string_lines(S, [a, "b"]), write(S)), writes('a\nb\n')).
case(string_lines(_, _), error(instantiation_error)).
case((dedent_lines('  a\n   b\n\n  c', S, []), write(S)), writes('a\n b\n\nc')).
case((dedent_lines('\ta\n  b', S, [tab(4)]), write(S)), writes('  a\nb')).
case((indent_lines('> ', 'a\n \nb\n', S), write(S)), writes('> a\n \n> b\n')).
case((indent_lines(is_short, +, 'a\nbb', S), write(S)), writes('+a\nbb')).
case((interpolate_string('{X} {Y,none} {x}', S, ['X' = f(1)], []), write(S)), writes('f(1) none {x}')).
case((interpolate_string('a{@write(X)}', S, ['X' = 1], [goals(true)]), write(S)), writes(a1)).
case((interpolate_string('a{@write(b)}', S, [], []), write(S)), writes('a{@write(b)}')).
case(interpolate_string('{X}', _, [], []), error(existence_error(template_var, 'X'))).

case((write_to_chars(f('A'), A), atom_to_chars(a, B, T), number_to_chars(12, C)),
     [A, B, T, C] = [[102,40,65,41], [97|U], U, [49,50]]).
case(format_to_chars('~w!', [a], C), C = [97,33]).
case(with_output_to_chars(write(a), C, T), C-T = [97|U]-U).
case(read_from_chars("f(X, X).", T), T = f(A, A)).
case(read_from_chars([], T), T = end_of_file).
case((open_chars_stream([97,46], S), read(S, T), close(S)), T = a).

case((member(C, [0'a, 0'1, 0'_]), is_alpha(C)), all(C, [0'a])).
case((member(C, [0'a, 0'1, 0'_]), is_alnum(C)), all(C, [0'a, 0'1])).
case((is_digit(0'7), is_space(10), is_upper(0'A), is_period(0'?), is_endline(13)), true).
case((is_digit(0'F, 16, W), is_digit(C, 16, 10)), W-C = 15-0'a).
case(is_digit(0'8, 8, _), false).
case((to_lower(0'A, A), to_lower(0'a, B), to_upper(0'a, C), to_upper(0'1, D)),
     [A, B, C, D] = [0'a, 0'a, 0'A, 0'1]).
case(upper_lower(0'1, _), false).

case(line_of('Hi, big_World 12 3.5 it''s -4.\nnext', L),
     L = ['Hi', ',', big_World, 12, 3.5, it, '''', s, -, 4, '.']).
case(line_of('', L), L = []).

case(ansi_format([bold, fg(red)], 'a~w', [b]), writes(ab)).
case('$ansi_sequence'([bold, fg(red), bg('#ff0010'), fg8(200), comment], S),
     S = '\33\[1;31;48;2;255;0;16;38;5;200m').

case(md5_hash(abc, H, []), H = '900150983cd24fb0d6963f7d28e17f72').
case((sha_hash("abc", B, []), hash_atom(B, H)), H = a9993e364706816aba3e25717850c26c9cd0d89d).
case((sha_hash(abc, B, [algorithm(sha256)]), B = [First|_], length(B, N)), First-N = 186-32).
case((md5_hash('\xe9\', H, []), md5_hash([195, 169], H, [encoding(octet)])), true).
case(md5_hash('\x100\', _, [encoding(octet)]), error(representation_error(encoding))).
case(md5_hash('', H, []), H = d41d8cd98f00b204e9800998ecf8427e).
case(hash_atom([256], _), error(type_error(byte, 256))).
case(sha_hash(a, _, [algorithm(foo)]), error(domain_error(algorithm, foo))).

case(wildcard_match('a*[b-d]{x,y*}?', azzcy1), all(t, [t])).
case(wildcard_match('a*b', abc), false).
case((wildcard_match('a\\*,', 'a*,'), \+ wildcard_match('a\\*', ab)), true).
case(wildcard_match('A?', aB, [case_sensitive(false)]), true).
case(wildcard_match('*a*a*a*a*a*a*a*a*a*a*a*a*b', aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa), false).
case(wildcard_match('[a', a), error(syntax_error(_))).
