% dcg/basics, dcg/high_order and pure_input.

case(call(blanks, [], _), error(existence_error(procedure, blanks/2))).

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

parse(Body, Text, Rest) :- atom_codes(Text, Codes), phrase(Body, Codes, Left), atom_codes(Rest, Left).

text(Body, Text) :- phrase(Body, Codes), atom_codes(Text, Codes).

case(parse(integer(N), '-12a', R), all(N-R, [-12-a])).
case(parse(integer(N), '+12', R), all(N-R, [12-''])).
case(parse(integer(N), '123456789012345678901', _), N = 123456789012345678901).
case(parse(integer(_), '- 1', _), false).
case(parse(integer(12), '123', R), R = '3').
case(parse(number(N), '-1.5e3x', R), all(N-R, [-1500.0-x])).
case(parse(number(N), '1.e', R), all(N-R, [1-'.e'])).
case(parse(number(N), '1E+2', _), N = 100.0).
case(parse(number(_), '.5', _), false).
case(parse(float(N), '2.25', _), N = 2.25).
case(parse(float(_), '12', _), false).
case(parse(xinteger(N), '-1Fg', R), N-R = -31-g).
case(parse(xdigits(Ws), aFg, R), all(Ws-R, [[10, 15]-g])).
case(parse(digits(Ds), '12a', R), all(Ds-R, [[0'1, 0'2]-a])).
case(parse(digits(Ds), a, _), Ds = []).
case(parse(whites, ' \t\nx', R), all(R, ['\nx'])).
case(parse(blanks, ' \t\nx', R), all(R, [x])).
case(parse(blanks_to_nl, ' \r\n x', R), all(R, [' x'])).
case(parse(blanks_to_nl, ' x', _), false).
case(parse(nonblanks(Cs), 'ab c', R), all(Cs-R, [[0'a, 0'b]-' c'])).
case(parse(string(_), ab, R), all(R, [ab, b, ''])).
case(parse(string_without(",;", Cs), 'a;b', R), all(Cs-R, [[0'a]-';b'])).
case(parse(eol, '\r\nx', R), all(R, [x])).
case(parse(eol, '', R), all(R, [''])).
case(parse(eos, a, _), false).
case(parse(remainder(Cs), ab, R), Cs-R = [0'a, 0'b]-'').
case(parse(alpha_to_lower(C), 'Q', _), C = 0'q).
case(parse(alpha_to_lower(_), '1', _), false).
case(parse(prolog_var_name(V), '_a1 ', _), all(V, ['_a1'])).
case(text((integer(-3), atom(x), float(1.5), xinteger(255), blanks), T), all(T, ['-3x1.5ff'])).
case(text(atom(_), _), error(instantiation_error)).

case(parse(sequence(digit, _), '12a', R), all(R, [a, '2a', '12a'])).
case(parse(sequence(integer, ",", Ns), '1,2a', R), all(Ns-R, [[1, 2]-a])).
case(parse(sequence(integer, ",", _), '1,2,a', _), false).
case(parse(sequence(integer, ",", Ns), a, R), all(Ns-R, [[]-a])).
case(parse(sequence("[", integer, (",", blanks), "]", Ns), '[1, 2]', _), all(Ns, [[1, 2]])).
case(text(sequence(integer, ",", [1, 2]), T), all(T, ['1,2'])).
case(parse(optional(integer(N), {N = none}), '7', _), all(N, [7])).
case(parse(optional(integer(N), {N = none}), x, _), all(N, [none])).
case(text(foreach(member(X, [1, 2]), integer(X), ", "), T), all(T, ['1, 2'])).
case(parse(foreach(member(X, [1, 2]), (integer(X), [C])), '1a2a', _), C = 0'a).
case(parse(foreach(member(X, [1, 2]), (integer(X), [_])), '1a2b', _), false).

input(Text, File) :- scratch_file('input.txt', File), open(File, write, S), write(S, Text), close(S).

lines([]) --> eos, !.
lines([N|Ns]) --> ( integer(N) -> eol ; syntax_error(integer_expected) ), lines(Ns).

case((input('1\n22\n', F), phrase_from_file(lines(Ns), F)), Ns = [1, 22]).
case((input('1 ', F), phrase_from_file(integer(_), F)), false).
case((input('1\n2\nx', F), phrase_from_file(lines(_), F)),
     throws(error(syntax_error(integer_expected), file(_, 3, 0, 4)))).
case((input(ab, F), phrase_from_file(remainder(Cs), F, [type(binary)]), length(Cs, N)), N = 2).
case((input('5', F), open(F, read, S), phrase_from_stream(lines(Ns), S), close(S)), Ns = [5]).
case(phrase_from_file(eos, 'no such file'), error(existence_error(source_sink, _))).

% Characters in place of codes.
case(phrase(integer(N), ['1', '2', a], Rest), N-Rest = 12-[a]).
case(phrase(number(N), ['7']), N = 7).
case(phrase(integer(_), ['12']), false).
case(phrase(whites, [' ', '\t', a], Rest), Rest = [a]).
case(phrase(alpha_to_lower(C), ['A']), C = 0'a).
case(phrase(alpha_to_lower(_), ['_']), false).
