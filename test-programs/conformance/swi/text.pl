% Numbers and strings as text.

case(atom_length(12.5, N), N = 4).
case(atom_length([a, b], N), N = 2).
case(atom_length(abc, -1), false).
case(atom_length(abc, foo), error(type_error(integer, foo))).
case(atom_chars(12, L), L = ['1', '2']).
case(atom_chars(X, [0'a]), X = a).
case(atom_codes(X, [a, b]), X = ab).
case(atom_chars(X, "12"), X = '12').
case(atom_chars(f(x), _), error(type_error(atom, f(x)))).
case(atom_concat(a, 1, X), X = a1).
case(atom_concat(1, 2, 12), true).
case(atom_concat(X, Y, 12), all(X-Y, [''-'12', '1'-'2', '12'-''])).
case(sub_atom(123, 1, 1, _, X), X = '2').
case(sub_atom(123, B, _, _, 2), all(B, [1])).
case(number_codes(X, ['1']), X = 1).
case(number_codes(X, `+1`), X = 1).
case(maplist(atom_number, ['1e10', '1_000', "12"], L), L = [1.0e10, 1000, 12]).
case(atom_number(12, _), error(type_error(atom, 12))).
case(name(X, "12"), X = 12).

case(format(string(S), "~w", [a]), S = "a").
case(with_output_to(string(S), write(a)), S = "a").
case(with_output_to(string(S), (write(a), write(user_error, b)), [capture([user_error])]), S = "ab").
case((open_string("a\r\n\nb", In), findall(L, (between(1, 4, _), read_line_to_string(In, L)), Ls), close(In)),
     Ls = ["a", "", "b", end_of_file]).
case(term_string(T, "f(\"a\")"), T = f("a")).

% Strings come between numbers and atoms.
case(compare(Order, "z", a), Order = (<)).
case(compare(Order, "", 1), Order = (>)).
case(msort([f(x), b, "c", a, 1, "a", 2.0], L), L = [1, 2.0, "a", "c", a, b, f(x)]).
