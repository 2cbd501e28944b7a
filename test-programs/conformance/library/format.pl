% format/1,2,3, with_output_to/2, print/1, and the options of write_term/2 beyond ISO.

portray(secret(_)) :-
    write('<hidden>').

greet :-
    write(hello).

case(format('plain~n'), writes('plain\n')).
case(format("~w ~q ~k ~a~i~~", ['A b', 'A b', 1+2, x, skipped]), writes('A b ''A b'' +(1,2) x~')).
case(format('~w', a:b), writes('a:b')).
case(format('~w', [[a]]), writes('[a]')).
case(format('~s ~c~3c~*c', ["ab", 65, 66, 2, 67]), writes('ab ABBBCC')).
case(format('a~N~Nb~2n', []), writes('a\nb\n\n')).
case(format('~d ~2d ~2d ~D ~2D', [12, 1234, -5, -123456, 1234567]), writes('12 12.34 -0.05 -123,456 12,345.67')).
case(format('~I ~8r ~16r ~16R', [1000000, 64, 255, 255]), writes('1_000_000 100 ff FF')).
case(format('~f ~2f ~0f ~1f ~2f', [1, 1.005, 2.7, -0.25, 1/4]), writes('1.000000 1.00 3 -0.2 0.25')).
case(format('~1f', [100000000000000000001]), writes('100000000000000000001.0')).
case(format('~e ~2e ~1e', [1.5, 99999, 0.0]), writes('1.500000e+00 1.00e+05 0.0e+00')).
case(format('~g ~g ~g', [1.5, 1.0e10, 0.00001234]), writes('1.5 1e+10 1.234e-05')).
case(format('~W', ['A'+b, [quoted(true), ignore_ops(true)]]), writes('+(''A'',b)')).
case(format('<~@~t~8|~@>', [greet, write(1)]), writes('<hello  1>')).

% Columns
case(format('~w~6|~w', [ab, c]), writes('ab    c')).
case(format('~t~w~6|~t~w~t~5+|', [ab, c]), writes('    ab  c  |')).
case(format('~`-t~5|~n~w~`.t~w~5|', [a, b]), writes('-----\na...b')).
case(format('~w~+~w~+|', [a, b]), writes('a       b       |')).
case(format('abcdefg~5|x~3+y', []), writes('abcdefgx  y')).
case(format('~ta~t~tb~11|', []), writes('   a      b')).
case((write(abc), format('~t~w~6|', [d])), writes('abc  d')).
case(format('ab~|~`0t~d~3+', [7]), writes('ab007')).
case(format('😀~3|x', []), writes('😀  x')).

% Errors
case(format(_, []), error(instantiation_error)).
case(format('~w', []), error(format('not enough arguments'))).
case(format('~w', [a, b]), error(format('too many arguments'))).
case(iso, format('~z', [a]), error(format('unknown directive ~z'))).
case(format('a~', []), error(format(_))).
case(iso, format('~r', [1]), error(format(_))).
case(iso, format('~d', [1.0]), error(type_error(integer, 1.0))).
case(iso, format('~a', [_]), error(instantiation_error)).
case(format('~2f', [a]), error(type_error(evaluable, a/0))).
case(format('~*c', [100000000000, 65]), error(resource_error(_))).
case(format(nowhere, a, []), error(existence_error(stream, nowhere))).
case(format(box(_), a, []), error(domain_error(output_sink, box(_)))).

% Sinks
case(format(atom(A), '~w-~@', [a, greet]), A = 'a-hello').
case(format(codes(Cs, T), ab, []), Cs-T = [97, 98|R]-R).
case(format(chars(Cs), ab, []), Cs = [a, b]).
case(format(atom(b), a, []), false).
case((current_output(S), format(S, '~w', [a])), writes(a)).
case(with_output_to(atom(A), (member(X, [1, 2]), write(X))), all(A, ['1'])).
case(with_output_to(codes(A), (write(a), with_output_to(atom(_), write(b)), write(c))), A = "ac").
case((\+ with_output_to(atom(_), (write(a), fail)), write(b)), writes(b)).
case((catch(with_output_to(atom(_), (write(a), throw(x))), x, true), write(b)), writes(b)).
case(with_output_to(box, true), error(domain_error(output_sink, box))).

% portray/1 and write options
case(print(['A', f(secret(1)), '$VAR'(1)|secret(2)]), writes('[''A'',f(<hidden>),B|<hidden>]')).
case(format('~p ~w', [secret(1), secret(1)]), writes('<hidden> secret(1)')).
case(write_term(f(g(h(i))), [max_depth(2)]), writes('f(g(...))')).
case(write_term([1, 2, 3, 4], [max_depth(3)]), writes('[1,2|...]')).
case(write_term(f(a, [b, c]), [spacing(next_argument)]), writes('f(a, [b, c])')).
case(write_term((a, b), [priority(999)]), writes('(a,b)')).
case(write_term(+, [fullstop(true), nl(true)]), writes('+ .\n')).
case((X = f(X, a), write(g(X))), writes('@(g(_S1),[_S1=f(_S1,a)])')).
case((X = [a|X], writeq(X)), writes('@(_S1,[_S1=[a|_S1]])')).
case((X = X^1, write(-X)), writes('@(-_S1,[_S1=_S1^1])')).
case((X = [a|X], write_term(X, [max_depth(3)])), writes('[a,a|...]')).
case((writeln(a), tab(1+1), writeln('B')), writes('a\n  B\n')).
