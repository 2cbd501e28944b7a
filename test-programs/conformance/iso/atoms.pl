% ISO 8.16, atomic term processing.

% 8.16.1 atom_length/2
case(atom_length(river, N), N = 5).
case(atom_length('', N), N = 0).
case(atom_length([], N), N = 2).
case(atom_length('a\nb', N), N = 3).
case(atom_length(river, 5), true).
case(atom_length(river, 4), false).
case(atom_length(_, _), error(instantiation_error)).
case(atom_length(12, _), error(type_error(atom, 12))).
case(atom_length(f(a), _), error(type_error(atom, f(a)))).
case(atom_length(river, five), error(type_error(integer, five))).
case(atom_length(river, -5), error(domain_error(not_less_than_zero, -5))).

% 8.16.2 atom_concat/3
case(atom_concat(sun, set, X), all(X, [sunset])).
case(atom_concat('', '', X), X = '').
case(atom_concat('1', '2', X), X = '12').
case(atom_concat('[', ']', X), X = []).
case(atom_concat(sun, set, sunrise), false).
case(atom_concat(sun, X, sunset), all(X, [set])).
case(atom_concat(X, set, sunset), all(X, [sun])).
case(atom_concat(set, _, sunset), false).
case(atom_concat(_, sun, sunset), false).
case(atom_concat(_, sunset, set), false).
case(atom_concat(X, Y, ab), all(X+Y, [''+ab, a+b, ab+''])).
case(atom_concat(X, Y, ''), all(X+Y, [''+''])).
case(atom_concat(X, X, bonbon), all(X, [bon])).
case(sub_atom(abcd, X, X, _, S), all(S, ['', b, cd])).
case(sub_atom(abcd, X, _, X, S), all(S, [abcd, bc, ''])).
case(sub_atom(abcd, _, X, X, S), all(S, [ab, c, ''])).
case(sub_atom(abcd, X, _, _, X), all(X, [])).
case(atom_concat(_, set, _), error(instantiation_error)).
case(atom_concat(sun, _, _), error(instantiation_error)).
case(atom_concat(_, _, _), error(instantiation_error)).
case(atom_concat(f(a), set, _), error(type_error(atom, f(a)))).
case(atom_concat(sun, 1, _), error(type_error(atom, 1))).
case(atom_concat(_, _, f(a)), error(type_error(atom, f(a)))).

% 8.16.3 sub_atom/5
case(sub_atom(lantern, 1, 3, A, S), all(A-S, [3-ant])).
case(sub_atom(lantern, B, 4, 0, S), all(B-S, [3-tern])).
case(sub_atom(lantern, 2, L, 2, S), all(L-S, [3-nte])).
case(sub_atom(lantern, 1, 3, 3, ant), true).
case(sub_atom(lantern, 1, 3, 2, _), false).
case(sub_atom(lantern, 0, L, A, lan), all(L-A, [3-4])).
case(sub_atom(lantern, B, _, 0, ern), all(B, [4])).
case(sub_atom(lantern, 1, _, _, lan), false).
case(sub_atom(lantern, _, 2, _, lan), false).
case(sub_atom(lantern, 8, _, _, _), false).
case(sub_atom(lantern, 5, 3, _, _), false).
case(sub_atom(lantern, 5, _, 3, _), false).
case(sub_atom(lantern, _, 5, 3, _), false).
case(sub_atom(lantern, _, _, _, x), false).
case(sub_atom(ant, _, _, _, lantern), false).
case(sub_atom(banana, B, L, A, ana), all(B-L-A, [1-3-2, 3-3-0])).
case(sub_atom(ab, B, _, _, ''), all(B, [0, 1, 2])).
case(sub_atom(abc, 1, _, _, S), all(S, ['', b, bc])).
case(sub_atom(abc, _, 2, _, S), all(S, [ab, bc])).
case(sub_atom(abc, _, _, 1, S), all(S, [ab, b, ''])).
case(sub_atom(ab, B, L, A, S),
     all(B-L-A-S, [0-0-2-'', 0-1-1-a, 0-2-0-ab, 1-0-1-'', 1-1-0-b, 2-0-0-''])).
case(sub_atom('', B, L, A, S), all(B-L-A-S, [0-0-0-''])).
case(sub_atom(abcd, N, _, N, S), all(S, [abcd, bc, ''])).
case(sub_atom(abcd, N, N, _, S), all(S, ['', b, cd])).
case(sub_atom(aaa, N, _, N, a), all(N, [1])).
case(sub_atom(aaa, N, N, _, a), all(N, [1])).
case(sub_atom(abc, X, _, _, X), false).
case(sub_atom(_, 0, 1, _, a), error(instantiation_error)).
case(sub_atom(12, _, _, _, _), error(type_error(atom, 12))).
case(sub_atom(abc, _, _, _, 12), error(type_error(atom, 12))).
case(sub_atom(abc, one, _, _, _), error(type_error(integer, one))).
case(sub_atom(abc, _, one, _, _), error(type_error(integer, one))).
case(sub_atom(abc, _, _, one, _), error(type_error(integer, one))).
case(sub_atom(abc, -1, _, _, _), error(domain_error(not_less_than_zero, -1))).
case(sub_atom(abc, _, -1, _, _), error(domain_error(not_less_than_zero, -1))).
case(sub_atom(abc, _, _, -1, _), error(domain_error(not_less_than_zero, -1))).

% 8.16.4 atom_chars/2
case(atom_chars(sea, L), L = [s, e, a]).
case(atom_chars('', L), L = []).
case(atom_chars([], L), L = ['[', ']']).
case(atom_chars(sea, [s, X|T]), X-T = e-[a]).
case(atom_chars(sea, [s, e]), false).
case(atom_chars(X, [s, e, a]), X = sea).
case(atom_chars(X, []), X = '').
case(atom_chars(X, ['4', '2']), X = '42').
case(atom_chars(_, _), error(instantiation_error)).
case(atom_chars(_, [s|_]), error(instantiation_error)).
case(atom_chars(_, [s, _]), error(instantiation_error)).
case(atom_chars(42, _), error(type_error(atom, 42))).
case(atom_chars(f(a), _), error(type_error(atom, f(a)))).
case(atom_chars(_, sea), error(type_error(list, sea))).
case(atom_chars(sea, [s|ea]), error(type_error(list, [s|ea]))).
case(atom_chars(_, [s, ea]), error(type_error(character, ea))).
case(atom_chars(_, [4]), error(type_error(character, 4))).
case(atom_chars(sea, [4|_]), error(type_error(character, 4))).

% 8.16.5 atom_codes/2
case(atom_codes(sea, L), L = [115, 101, 97]).
case(atom_codes('', L), L = []).
case(atom_codes(sea, [X|_]), X = 115).
case(atom_codes(sea, "see"), false).
case(atom_codes(X, "sea"), X = sea).
case(atom_codes(X, "42"), X = '42').
case(atom_codes(_, _), error(instantiation_error)).
case(atom_codes(_, [115|_]), error(instantiation_error)).
case(atom_codes(_, [115, _]), error(instantiation_error)).
case(atom_codes(42, _), error(type_error(atom, 42))).
case(atom_codes(_, sea), error(type_error(list, sea))).
case(atom_codes(_, [s]), error(type_error(integer, s))).
case(atom_codes(_, [-1]), error(representation_error(character_code))).
case(atom_codes(_, [0x110000]), error(representation_error(character_code))).

% 8.16.6 char_code/2
case(char_code(s, X), X = 115).
case(char_code(X, 115), X = s).
case(char_code(s, 115), true).
case(char_code(s, 116), false).
case(char_code(_, _), error(instantiation_error)).
case(char_code(sea, _), error(type_error(character, sea))).
case(char_code('', _), error(type_error(character, ''))).
case(char_code(4, _), error(type_error(character, 4))).
case(char_code(_, s), error(type_error(integer, s))).
case(char_code(s, s), error(type_error(integer, s))).
case(char_code(_, -1), error(representation_error(character_code))).
case(char_code(s, -1), error(representation_error(character_code))).

% 8.16.7 number_chars/2
case(number_chars(42, L), L = ['4', '2']).
case(number_chars(-2.5, L), L = [-, '2', '.', '5']).
case(number_chars(42, [X, '2']), X = '4').
case(number_chars(42, ['0', '4', '2']), true).
case(number_chars(2.5, ['2', '.', '5', '0']), true).
case(number_chars(42, ['4', '3']), false).
case(number_chars(X, ['4', '2']), X = 42).
case(number_chars(X, [' ', '\n', '4']), X = 4).
case(number_chars(X, ['0', '''', a]), X = 97).
case(number_chars(_, []), error(syntax_error(_))).
case(number_chars(_, ['4', ' ']), error(syntax_error(_))).
case(number_chars(42, [x]), error(syntax_error(_))).
case(number_chars(_, _), error(instantiation_error)).
case(number_chars(_, ['4'|_]), error(instantiation_error)).
case(number_chars(_, ['4', _]), error(instantiation_error)).
case(number_chars(four, _), error(type_error(number, four))).
case(number_chars(_, four), error(type_error(list, four))).
case(number_chars(4, ['4'|four]), error(type_error(list, ['4'|four]))).
case(number_chars(_, [4]), error(type_error(character, 4))).
case(number_chars(_, ['42']), error(type_error(character, '42'))).

% 8.16.8 number_codes/2
case(number_codes(42, L), L = [52, 50]).
case(number_codes(4.0, L), L = "4.0").
case(number_codes(X, "-42"), X = -42).
case(number_codes(X, "- 42"), X = -42).
case(number_codes(X, "/* comment */ 42"), X = 42).
case(number_codes(X, "% comment\n42"), X = 42).
case(number_codes(X, "0x1F"), X = 31).
case(number_codes(X, "0o17"), X = 15).
case(number_codes(X, "-0b101"), X = -5).
case(number_codes(X, "0'\\n"), X = 10).
case(number_codes(X, "0'''"), X = 39).
case(number_codes(X, "2.5E+2"), X = 250.0).
case(number_codes(X, "25.0e-1"), X = 2.5).
case(number_codes(X, "999999999999999999"), X = 999999999999999999).
case(number_codes(X, "9999999999999999999"), X = 9999999999999999999).
case((number_codes(0.1, L), number_codes(X, L)), X = 0.1).
case((number_codes(1.0e100, L), number_codes(X, L)), X = 1.0e100).
case(number_codes(_, "42."), error(syntax_error(_))).
case(number_codes(_, ".5"), error(syntax_error(_))).
case(number_codes(_, "4 2"), error(syntax_error(_))).
case(number_codes(_, "4+2"), error(syntax_error(_))).
case(number_codes(_, "--4"), error(syntax_error(_))).
case(number_codes(_, "-"), error(syntax_error(_))).
case(number_codes(_, "(4)"), error(syntax_error(_))).
case(number_codes(_, "0x"), error(syntax_error(_))).
case(number_codes(_, "0'"), error(syntax_error(_))).
case(number_codes(_, "1.0e"), error(syntax_error(_))).
case(number_codes(_, "X"), error(syntax_error(_))).
case(number_codes(_, _), error(instantiation_error)).
case(number_codes(_, [52|_]), error(instantiation_error)).
case(number_codes(four, _), error(type_error(number, four))).
case(number_codes(_, four), error(type_error(list, four))).
case(number_codes(_, ['4']), error(type_error(integer, '4'))).
case(number_codes(_, [52, -1]), error(representation_error(character_code))).

% A character is a Unicode code point, whatever its size in any encoding.
case(atom_length('né😀', N), N = 3).
case(atom_codes('né😀', L), L = [110, 233, 128512]).
case(atom_codes(X, [110, 233, 128512]), X = 'né😀').
case(atom_chars('😀é', L), L = ['😀', é]).
case(char_code('😀', X), X = 128512).
case(char_code(_, 0xD83D), error(representation_error(character_code))).
case((atom_codes(A, [0, 0]), atom_length(A, N)), N = 2).
case(atom_concat(X, _, '😀😁'), all(X, ['', '😀', '😀😁'])).
case(sub_atom('😀a😁b', 1, 2, A, S), A-S = 1-'a😁').
case(sub_atom('😀a😁a', B, _, A, a), all(B-A, [1-2, 3-0])).
case(sub_atom('a😀a😀', B, L, _, '😀'), all(B-L, [1-1, 3-1])).
case((findall(C, (between(1, 96, I), (I mod 3 =:= 0 -> C is 0x1F600 + I ; C is 0x3B0 + I)), Codes),
      atom_codes(Long, Codes), atom_chars(Long, Chars), findall(S, sub_atom(Long, _, 1, _, S), Parts),
      Parts == Chars, sub_atom(Long, B, 0, 0, _)), B = 96).
