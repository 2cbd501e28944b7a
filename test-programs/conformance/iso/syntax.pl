% ISO 6: syntax. Expected terms are in functional notation wherever operators are under test.

reads(Text, Term) :-
    setup_call_cleanup(open_string(Text, S), read(S, Term), close(S)).

refused(Text) :-
    catch(( reads(Text, _), fail ), error(syntax_error(_), _), true).

with_ops([], Goal) :-
    once(Goal).
with_ops([op(P, Type, Name)|Ops], Goal) :-
    setup_call_cleanup(op(P, Type, Name), with_ops(Ops, Goal), op(0, Type, Name)).

with_quotes(Value, Goal) :-
    setup_call_cleanup(set_prolog_flag(double_quotes, Value), Goal,
                       set_prolog_flag(double_quotes, codes)).

% 6.2: text and end tokens
case(reads('a.', T), T = a).
case(reads('a.%c', T), T = a).
case(reads('a .\n', T), T = a).
case(reads('', T), T = end_of_file).
case(reads(' % only a comment', T), T = end_of_file).
case(reads('+ .', T), T = (+)).
case(reads('f(.+).', T), T = f('.+')).
case(refused('a'), true).
case(refused('a.b.'), true).
case(refused('+.'), true).
case(refused('.'), true).
case(refused('a b.'), true).

% 6.3.1: numbers and atoms as terms
case(reads('-1.', T), T = -1).
case(reads('- 1.', T), T = -1).
case(reads('''-''1.', T), T = -1).
case(reads('- 1.5.', T), T = -1.5).
case((reads('-(1).', T), compound(T)), true).
case((reads('- (1).', T), compound(T)), true).
case((reads('+ 1.', T), compound(T)), true).
case(reads('- - 1.', T), T = -(-1)).
case(reads('-1^2.', T), T = ^(-1, 2)).
case(reads('a-1.', T), T = -(a, 1)).
case(reads('a - -1.', T), T = -(a, -1)).
case(reads('[ ].', T), T = '[]').
case(reads('{/**/}.', T), T = '{}').
case(reads('(-).', T), T = (-)).
case(reads('(-) = (*).', T), T = =(-, *)).
case(refused('- = a.'), true).
case(refused('a = * .'), true).
case(refused('- - .'), true).
case(refused('(- , a).'), true).

% 6.3.2: variables
case(reads('f(X, Y, X).', T), T = f(A, _, A)).
case(reads('f(_, _).', T), T = f(_, _)).
case(reads('f(_a, _a).', T), T = f(A, A)).
case(refused('X(a).'), true).

% 6.3.3: functional notation
case(reads('f(:-, -, ;).', T), T = f(:-, -, ;)).
case(reads('f((a, b)).', T), T = f(','(a, b))).
case(reads('f((a :- b)).', T), T = f(:-(a, b))).
case(reads(''',''(a, b).', T), T = ','(a, b)).
case(reads('[](a).', T), T = '[]'(a)).
case(reads('{}(a).', T), T = {a}).
case(refused('f().'), true).
case(refused('f (a).'), true).
case(refused('f(a,).'), true).
case(refused('f(,).'), true).
case(refused('f(a :- b).'), true).
case(refused('f(a ; b).'), true).
case(refused('f(a | b).'), true).
case(refused('1(a).'), true).

% 6.3.4: operator notation
case(reads('1-2-3.', T), T = -(-(1, 2), 3)).
case(reads('1^2^3.', T), T = ^(1, ^(2, 3))).
case(reads('1+2*3=4.', T), T = =(+(1, *(2, 3)), 4)).
case(reads('a:-b,c;d->e.', T), T = :-(a, ;(','(b, c), ->(d, e)))).
case(reads('\\+ \\+a=b.', T), T = \+(\+(=(a, b)))).
case(reads('-a^b.', T), T = -(^(a, b))).
case(reads('-a*b.', T), T = *(-(a), b)).
case(reads('-(a,b).', T), T = -(a, b)).
case(reads('- (a,b).', T), T = -(','(a, b))).
case(reads('a=(b,c).', T), T = =(a, ','(b, c))).
case(reads('\\+ =(a,b).', T), T = \+(=(a, b))).
case(reads('a''=''b.', T), T = =(a, b)).
case(reads('a|b.', T), T = '|'(a, b)).
case(refused('a=b=c.'), true).
case(refused('2**3**4.'), true).
case(refused('a= \\+b.'), true).
case(refused(':- :- a.'), true).
case(refused('a'',''b.'), true).
case(with_ops([op(9, fy, p), op(9, yf, q)], reads('p p 1 q q.', T)), T = p(p(q(q(1))))).
case(with_ops([op(9, fy, p), op(9, yfx, q)], reads('p 1 q 2.', T)), T = p(q(1, 2))).
case(with_ops([op(9, fx, p), op(9, yfx, q)], reads('p 1 q 2.', T)), T = q(p(1), 2)).
case(with_ops([op(9, xfy, p), op(9, yfx, q)], reads('1 p 2 q 3.', T)), T = p(1, q(2, 3))).
case(with_ops([op(9, xfy, p), op(9, yfx, q)], refused('1 q 2 p 3.')), true).
case(with_ops([op(9, xf, q)], reads('1 q+2 q.', T)), T = +(q(1), q(2))).
case(with_ops([op(9, xf, q)], refused('1 q q.')), true).
case(with_ops([op(900, xf, q)], refused('1 q + 2.')), true).
case(with_ops([op(9, fx, p)], refused('p p 1.')), true).

% 6.3.5 to 6.3.7: lists, curly brackets, double quotes
case(reads('[a,b].', T), T = '.'(a, '.'(b, []))).
case(reads('[a|B].', T), T = '.'(a, _)).
case(reads('[-|-].', T), T = '.'(-, -)).
case(reads('{a,b}.', T), T = '{}'(','(a, b))).
case(refused('[a,].'), true).
case(refused('[|a].'), true).
case(refused('[a|].'), true).
case(refused('[a|b,c].'), true).
case(refused('[a|b|c].'), true).
case(refused('[a:-b].'), true).
case(refused('[a).'), true).
case(refused('{a.'), true).
case(reads('"ab".', T), T = [97, 98]).
case(reads('"".', T), T = []).
case(reads('"""''".', T), T = [34, 39]).
case(with_quotes(chars, reads('"ab".', T)), T = [a, b]).
case(with_quotes(atom, reads('"ab".', T)), T = ab).

% 6.4.1: layout
case(reads('/* a. % */ b % c.\n.', T), T = b).
case(reads('/*/ a */ b.', T), T = b).
case(reads('/* /* */ b.', T), T = b).
case(reads('f(//*).', T), T = f('//*')).
case(refused('a /* b.'), true).

% 6.4.2: names
case(reads('aB_9.', T), T = 'aB_9').
case(reads('f(!,;).', T), T = f('!', ';')).
case((reads('''\\a\\b\\f\\n\\r\\t\\v''.', T), atom_codes(T, Cs)), Cs = [7, 8, 12, 10, 13, 9, 11]).
case((reads('''\\\\\\''\\"\\`''''''.', T), atom_codes(T, Cs)), Cs = [92, 39, 34, 96, 39]).
case(reads('''\\101\\\\x42\\''.', T), T = 'AB').
case((reads('''\\0\\''.', T), atom_codes(T, Cs)), Cs = [0]).
case(reads('''a\\\nb''.', T), T = ab).
case(refused('''a\nb''.'), true).
case(refused('''a\tb''.'), true).
case(refused('''\\e''.'), true).
case(refused('''\\ ''.'), true).
case(refused('''\\101''.'), true).
case(refused('''\\x\\''.'), true).
case(refused('''\\8\\''.'), true).
case(refused('''\\x110000\\''.'), true).

% 6.4.4, 6.4.5: integers and floats
case(reads('[007, 0b101, 0o17, 0xfF].', T), T = [7, 5, 15, 255]).
case(reads('[0''a, 0'' , 0'''''', 0''", 0''\\n, 0''\\x41\\].', T), T = [97, 32, 39, 34, 10, 65]).
case((reads('18446744073709551616.', T), T =:= 2 ^ 64), true).
case(reads('[1.5, 1.5e2, 1.5E+2, 25.0e-2].', T), T = [1.5, 150.0, 150.0, 0.25]).
case(reads('0xor 1.', T), T = xor(0, 1)).
case(with_ops([op(9, xf, e)], reads('1.0e- 9.', T)), T = -(e(1.0), 9)).
case(refused('0''''.'), true).
case(refused('0b2.'), true).
case(refused('0XF.'), true).
case(refused('1e3.'), true).
case(refused('f(1.e3).'), true).
case(refused('.5.'), true).
case(refused('1.0e400.'), true).
