% ISO 7.10.4, 7.10.5 and 8.14.2: writing terms.

with_ops([], Goal) :-
    once(Goal).
with_ops([op(P, Type, Name)|Ops], Goal) :-
    setup_call_cleanup(op(P, Type, Name), with_ops(Ops, Goal), op(0, Type, Name)).

with_binary(S, Goal) :-
    scratch_file(binary, File),
    setup_call_cleanup(open(File, write, S, [type(binary)]), Goal, close(S)).

% Atomic terms and variables
case(write('a b'), writes('a b')).
case(writeq([a, 'A', 'a b', '', '_', '1']), writes('[a,''A'',''a b'','''',''_'',''1'']')).
case(writeq(f([], {}, !, ;, ',', '|')), writes('f([],{},!,;,'','',''|'')')).
case(writeq(f(=.., '.', '/*', //*, \)), writes('f(=..,''.'',''/*'',//*,\\)')).
case(writeq('\n\t\\''\33\'), writes('''\\n\\t\\\\''''\\33\\''')).
case(writeq([1, -1, 1.0, -0.25, 0.1]), writes('[1,-1,1.0,-0.25,0.1]')).
case(writeq([1.0e14, 1.0e15, 0.0001, 2.0e-10]), writes('[100000000000000.0,1.0e+15,0.0001,2.0e-10]')).
case(writeq(123456789012345678901234567890), writes('123456789012345678901234567890')).
case((with_output_to(atom(A), writeq(f(X, _, X))), term_to_atom(T, A)), T = f(Y, _, Y)).

% Operators
case(writeq(1+2*3), writes('1+2*3')).
case(writeq((1+2)*3), writes('(1+2)*3')).
case(writeq([1-2-3, 1-(2-3)]), writes('[1-2-3,1-(2-3)]')).
case(writeq((a:-b,c;d->e)), writes('a:-b,c;d->e')).
case(writeq(f((a,b), (a:-b))), writes('f((a,b),(a:-b))')).
case(writeq(a is 1 mod (2+3)), writes('a is 1 mod (2+3)')).
case(writeq(1 - -1), writes('1- -1')).
case(writeq(-(1)), writes('- (1)')).
case(writeq(-(-(1))), writes('- - (1)')).
case(writeq(-(-1)), writes('- -1')).
case(writeq(-(1^2)), writes('- (1^2)')).
case(writeq(-(1)^2), writes('(- (1))^2')).
case(writeq([-a, - -a, -[a], \+a]), writes('[-a,- -a,-[a],\\+a]')).
case(writeq(\+ (a,b)), writes('\\+ (a,b)')).
case(writeq(-((a,b)^c)), writes('- (a,b)^c')).
case(writeq(a=(\+b)), writes('a=(\\+b)')).
case(writeq(-(-)), writes('- (-)')).
case(writeq((*)=(*)), writes('(*)=(*)')).
case(writeq([-, f(-)|-]), writes('[-,f(-)|-]')).
case(writeq(*(a)), writes('*(a)')).
case(writeq(-(a, b, c)), writes('-(a,b,c)')).
case(writeq([table(a), table-1]), writes('[table(a),table-1]')).
case(with_ops([op(9, fy, p), op(9, yf, q)], writeq([p(q(1)), q(p(1))])), writes('[p 1 q,(p 1)q]')).
case(with_ops([op(9, xfy, p), op(9, yfx, q)], writeq(q(p(1, 2), 3))), writes('(1 p 2) q 3')).
case(with_ops([op(9, xfx, 'X')], writeq(['X'(0, 'Y')])), writes('[0 ''X'' ''Y'']')).

% Lists, curly brackets and the options
case(write([a, b|c]), writes('[a,b|c]')).
case(write({a, b}), writes('{a,b}')).
case(write_canonical([a, 'B']), writes('''.''(a,''.''(''B'',[]))')).
case(write_canonical({1+2}), writes('{}(+(1,2))')).
case(write_canonical('$VAR'(0)), writes('''$VAR''(0)')).
case(write(['$VAR'(0), '$VAR'(25), '$VAR'(27)]), writes('[A,Z,B1]')).
case(writeq(['$VAR'(-1), '$VAR'(a)]), writes('[''$VAR''(-1),''$VAR''(a)]')).
case(write_term('$VAR'(1)+'a b', []), writes('$VAR(1)+a b')).
case(write_term('$VAR'(1)+'a b', [quoted(true), numbervars(true)]), writes('B+''a b''')).
case(write_term(1+2, [ignore_ops(true)]), writes('+(1,2)')).
case(write_term('A', [quoted(true), quoted(false)]), writes('A')).
case(write_term(f(X, Y), [variable_names(['P'=X, 'Q'=Y, 'R'=X, 'S'=1])]), writes('f(P,Q)')).
case((current_output(S), write(S, a), writeq(S, 'B'), write_canonical(S, -a), write_term(S, c, [])),
     writes('a''B''-(a)c')).

% Errors
case(write(_, a), error(instantiation_error)).
case(write_term(a, _), error(instantiation_error)).
case(write_term(a, [quoted(true)|_]), error(instantiation_error)).
case(write_term(a, [_]), error(instantiation_error)).
case(write_term(a, [quoted(_)]), error(instantiation_error)).
case(write_term(a, [variable_names(_)]), error(instantiation_error)).
case(write_term(a, [variable_names([_=_])]), error(instantiation_error)).
case(write_term(a, 2), error(type_error(list, 2))).
case(write_term(a, [quoted(true)|b]), error(type_error(list, [quoted(true)|b]))).
case(write_term(a, [loud]), error(domain_error(write_option, loud))).
case(write_term(a, [quoted(yes)]), error(domain_error(write_option, quoted(yes)))).
case(write_term(a, [variable_names(b)]), error(domain_error(write_option, variable_names(b)))).
case(write_term(a, [variable_names([1=b])]), error(domain_error(write_option, variable_names([1=b])))).
case(writeq(1, a), error(domain_error(stream_or_alias, 1))).
case(write_canonical(nowhere, a), error(existence_error(stream, nowhere))).
case(write_term(user_input, a, []), error(permission_error(output, stream, user_input))).
case(with_binary(S, write(S, a)), error(permission_error(output, binary_stream, _))).
