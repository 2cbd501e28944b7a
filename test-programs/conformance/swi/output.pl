% How the swi dialect writes terms and clauses.

case(writeq([-(1), -(-(1)), -(-1), -(a), -(1^2), -(a+b), -({a}), -([a])]),
     writes('[- 1,- - 1,- -1,-a,- 1^2,- (a+b),- {a},-[a]]')).
case(writeq([a:b:c, a- -1, 1-(2-3), f(a) is [b], a is -1, {a,b}, a=(\+b)]),
     writes('[a:b:c,a- -1,1-(2-3),f(a)is[b],a is -1,{a,b},a=(\\+b)]')).
case(writeq([dynamic(a), a-(dynamic), f(dynamic)]), writes('[(dynamic a),a-(dynamic),f(dynamic)]')).
case(writeq(['it''s', '\e', "a\"b"]), writes('[\'it\\\'s\',\'\\x1B\\\',"a\\"b"]')).
case(writeq([1.0e10, 1.0e20, 1.0e-7]), writes('[10000000000.0,1.0e+20,1.0e-7]')).
case(print(['$VAR'('Foo'), '$VAR'(foo), '$VAR'(27)]), writes('[Foo,\'$VAR\'(foo),B1]')).
case(write_canonical(f(X, _, X, [a], 1+2, '$VAR'(1))), writes('f(A,_,A,[a],+(1,2),\'$VAR\'(1))')).
case(write_term([1+2], [ignore_ops(true), unheard_of(1)]), writes('[+(1,2)]')).

case(format("~r ~:d ~a ~a", [10, 1000, 1.5, "s"]), writes('12 1000 1.5 s')).
case(format("~z", [a]), error(existence_error(format_character, z))).
case(format("~d", [1.0]), error(format_argument_type(d, 1.0))).
case(format("~a", [f(x)]), error(format_argument_type(a, f(x)))).
case(format("~s", [f(x)]), error(format_argument_type(s, f(x)))).
case(format("~c", [a]), error(format_argument_type(c, a))).

case(portray_clause((a(X) :- \+ (b, c), X = "s")),
     writes('a(A) :-\n    \\+ ( b,\n         c\n       ),\n    A="s".\n')).
case(portray_clause((a :- findall(X, (b(X), c), _))),
     writes('a :-\n    findall(A,\n            ( b(A),\n              c\n            ),\n            _).\n')).
case(portray_clause((a :- once((b ; c)))), writes('a :-\n    once((   b\n         ;   c\n         )).\n')).
case(portray_clause((a --> {b})), writes('a -->\n    { b\n    }.\n')).
case((current_output(S), portray_clause(S, f(X, Y, Y), [variable_names(['A' = X])])), writes('f(A, B, B).\n')).
