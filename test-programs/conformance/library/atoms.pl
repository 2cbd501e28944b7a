% Atoms and characters beyond ISO.

case(atomic_list_concat([a, 1, 2.5, '', b], X), X = 'a12.5b').
case(atomic_list_concat([], X), X = '').
case(atomic_list_concat([a, b, c], ', ', X), X = 'a, b, c').
case(atomic_list_concat(L, ',', 'a,,12,'), L = [a, '', '12', '']).
case(atomic_list_concat(L, ',', ''), L = ['']).
case(atomic_list_concat([a, X], '--', 'a--b'), X = b).
case(atomic_list_concat([a, _], _), error(instantiation_error)).
case(atomic_list_concat([a, _], -, _), error(instantiation_error)).
case(atomic_list_concat(_, '', ab), error(domain_error(non_empty_atom, ''))).
case(atomic_list_concat([f(a)], _), error(type_error(_, f(a)))).
case((concat_atom([a, b], X), concat_atom([a, b], -, Y)), X/Y = ab/'a-b').
case((atom_number('12', X), atom_number('-2.5', Y), atom_number('0xff', Z)),
     [X, Y, Z] = [12, -2.5, 255]).
case(atom_number(X, 12), X = '12').
case(atom_number('12a', _), false).
case(atom_number(' 12', _), false).
case(atom_number('', _), false).
case(atom_number(_, _), error(instantiation_error)).
case(atom_number(12, _), error(type_error(atom, 12))).
case((name(X, "12"), name(Y, "12a"), name(Z, "")), [X, Y, Z] = [12, '12a', '']).
case((name(ab, X), name(-2.5, Y)), X/Y = "ab"/"-2.5").
case(name(_, _), error(instantiation_error)).
case((upcase_atom('caffè 1', X), downcase_atom('ÀB', Y)), X/Y = 'CAFFÈ 1'/'àb').

case((member(C, [a, 'É', '1', '_', ' ', +]), char_type(C, alpha)), all(C, [a, 'É'])).
case((member(C, [a, '1', '_', ' ', +]), char_type(C, alnum)), all(C, [a, '1'])).
case((member(C, [a, '1', '_', ' ', +]), char_type(C, csym)), all(C, [a, '1', '_'])).
case((member(C, [a, '1', '_', ' ', +]), char_type(C, csymf)), all(C, [a, '_'])).
case((member(C, [a, '1', '_', ' ', +]), char_type(C, punct)), all(C, ['_', +])).
case((member(C, [a, ' ', '\t', '\n']), char_type(C, space)), all(C, [' ', '\t', '\n'])).
case((member(C, [a, ' ', '\t', '\n']), char_type(C, white)), all(C, [' ', '\t'])).
case((member(C, [a, ' ', '\n']), char_type(C, graph)), all(C, [a])).
case((member(C, [a, 'A', '1']), char_type(C, upper)), all(C, ['A'])).
case((member(C, [a, 'A', '1']), char_type(C, lower)), all(C, [a])).
case(limit(3, char_type(C, digit)), all(C, ['0', '1', '2'])).
case(char_type('7', digit(W)), all(W, [7])).
case(char_type(C, digit(7)), all(C, ['7'])).
case(char_type(a, digit(_)), false).
case((char_type('B', xdigit(W)), code_type(C, xdigit(11))), W-C = 11-98).
case(char_type('A', upper(L)), all(L, [a])).
case(char_type(U, upper(a)), all(U, ['A'])).
case(char_type(a, upper(_)), false).
case(code_type(0'a, lower(U)), all(U, [65])).
case((char_type(U, to_upper(a)), char_type(L, to_lower('A'))), U-L = 'A'-a).
case((code_type(a, alpha), char_type(0'a, alpha)), true).
case(code_type(C, end_of_file), all(C, [-1])).
case(code_type(-1, alpha), false).
case((char_type('.', T), T == period), true).
case(char_type(ab, alpha), error(type_error(character, ab))).
case(char_type(a, vowel), error(domain_error(char_type, vowel))).

% The prolog_ classes are the reader's own: an arrow, a title-case letter, a combining accent.
case(( member(C, [+, a, 0x2192, end_of_file]), code_type(C, prolog_symbol) ), all(C, [+, 0x2192])).
case(( member(C, ['_', 'A', a, 0x1C5]), code_type(C, prolog_var_start) ), all(C, ['_', 'A', 0x1C5])).
case(( member(C, ['_', 'A', a, 0x1C5]), code_type(C, prolog_atom_start) ), all(C, [a])).
case(( member(C, ['_', +, 0x301]), code_type(C, prolog_identifier_continue) ), all(C, ['_', 0x301])).
