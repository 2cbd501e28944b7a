% writef, backcomp and quintus.

case(writef('%w and %q\\n', ['A b', 'A b']), writes('A b and \'A b\'\n')).
case(writef('%5l|%5r|%6c|', [a, b, c]), writes('a    |    b|   c  |')).
case(writef('%s%n%r \\65\\% %z %w', [[0'h, 0'i], 33, x, 3]), writes('hi!xxx A% %z %w')).
case(writef(plain), writes(plain)).
case((swritef(S, '%w-%w', [a, 1]), write(S)), writes('a-1')).
case((sformat(S, '~a!', [a]), string_to_atom(S, A), string_to_list(S, L)), A-L = 'a!'-[0'a, 0'!]).
case((substring(hello, 2, 3, S), write(S)), writes(ell)).
case(concat(a, 1, X), X = a1).
case(concat(X, b, ab), X = a).
case(concat(X, Y, a), all(X-Y, [''-a, a-''])).
case(checklist(integer, [1, a]), false).
case(sublist(integer, [1, a, 2], L), L = [1, 2]).
case((write(a), flush), writes(a)).
case(merge([1, 3], [1, 2], L), L = [1, 1, 2, 3]).
case(merge_set([1, 3], [1, 2], L), L = [1, 2, 3]).
case('C'([a, b], X, R), X-R = a-[b]).
case(displayq('A' + 1), writes('+(\'A\',1)')).

case((abs(-2, A), pow(2, 3, P), sqrt(4, S), round(-1.5, R)), [A, P, S, R] = [2, 8, 2.0, -2]).
case(genarg(N, f(a, b), X), all(N-X, [1-a, 2-b])).
case((otherwise, simple(_), simple(a), \+ simple(f(a))), true).
case(midstring(abc, b, F, B, L, A), all([F, B, L, A], [[ac, 1, 1, 1]])).
case(on_exception(oops(X), raise_exception(oops(1)), true), X = 1).
