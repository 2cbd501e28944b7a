% When the goals of variables with attributes wake, and what a cut or a test then does to their answers.

later(X, G) :- nonvar(X), !, call(G).
later(X, G) :- ( get_attr(X, user, G0) -> put_attr(X, user, (G0,G)) ; put_attr(X, user, G) ).
attr_unify_hook(G, V) :- ( var(V) -> later(V, G) ; call(G) ).
say(X) :- write(X), write(' ').
pick(1) :- !, say(one).
pick(2) :- say(two).
pick(_) :- say(any).
cuts(1, Y) :- Y > 1, !, say(big(Y)).
cuts(_, _) :- say(other).
guarded(1, Y, Z) :- Z = a, Y > 1, atom(Z), say(r(Y)), !.
guarded(_, _, _) :- say(r2).
last_cuts(1) :- !.
differs(X, R) :- X \= 1, !, R = no.
differs(_, yes).
differs_late(X, Y, R) :- X = f(A), Y \= 2, A = 3, !, R = a.
differs_late(_, _, b).
:- dynamic(digit/1).
digit(1). digit(2). digit(3).
wakes(1) :- later(X, say(woke)), pick(X).
wakes(2) :- later(X, X > 1), pick(X).
wakes(3) :- later(X, member(Y, [1,2,3])), cuts(X, Y).
wakes(4) :- later(X, member(Y, [0,1])), cuts(X, Y), ( var(X) -> say(unbound) ; say(bound) ).
wakes(5) :- later(X, member(Y, [1,2,3])), later(Z, member(_, [a,b])), guarded(X, Y, Z).
wakes(6) :- later(X, member(Y, [1,2,3])), last_cuts(X), say(Y).
wakes(7) :- later(X, fail), differs(X, R), say(R), later(Y, say(tried)), differs(Y, S), say(S).
wakes(8) :- later(X, member(Y, [1,2,3])), ( X = 1, Y > 1 -> say(Y) ; say(else) ).
wakes(9) :- later(X, member(Y, [1,2,3])), ( X = 1, Y > 5 -> say(Y) ; say(else) ).
wakes(10) :- later(X, say(x)), later(Y, fail), later(Z, say(z)), differs_late(X, Y, R), say(R), differs_late(f(Z), Y, S), say(S).
wakes(11) :- later(X, X > 1), digit(X), say(X).
wakes(12) :- later(X, (var(Y) -> say(first) ; say(late))), X = 1, Y = 2.
wakes(13) :- later(X, say(a)), later(Y, say(b)), X = Y, say(aliased), Y = 1.
wakes(14) :- later(X, say(c(X))), copy_term(f(X,X), f(A,B)), findall(X, true, [C]), A = 1, say(B), C = 2, copy_term_nat(X, D), D = 3.
wakes(15) :- later(X, X > 1), between(1, 3, X), say(X).
wakes(16) :- later(X, say(e)), catch(throw(b(X)), b(Y), true), Y = 1.
wakes(17) :- later(X, fail), catch(catch(throw(1), X, say(inner)), _, say(outer)).
wakes(18) :- later(X, throw(oops)), catch(pick(X), E, say(E)).
wakes(19) :- later(X, say(f)), functor(X, f, 2), say(done).
wakes(20) :- later(X, say(g)), X is 1+1, say(done).
wakes(21) :- later(X, say(h)), del_attr(X, user), \+ attvar(X), X = 1, say(quiet).
wakes(22) :- later(X, (garbage_collect, member(Y, [1,2]), garbage_collect)), cuts(X, Y).
wakes(23) :- later(X, say(l)), later(Y, say(r)), ( (pick(X), say(mid)) & pick(Y) ).
wakes(24) :- later(X, Y = foo), catch(cuts(X, Y), error(E, _), say(E)).
wakes(25) :- assertz(e(1)), assertz(e(2)), later(X, X > 1), retract(e(X)), findall(Y, e(Y), L), say(L), retractall(e(_)).

all_of(Case) :- forall(wakes(Case), say(;)).

case(all_of(1), writes('woke one ; ')).
case(all_of(2), writes('two ; any ; ')).
case(all_of(3), writes('big(2) ; ')).
case(all_of(4), writes('other unbound ; ')).
case(all_of(5), writes('r(2) ; ')).
case(all_of(6), writes('1 ; ')).
case(all_of(7), writes('no tried yes ; ')).
case(all_of(8), writes('2 ; ')).
case(all_of(9), writes('else ; ')).
case(all_of(10), writes('x a z a ; ')).
case(all_of(11), writes('2 ; 3 ; ')).
case(all_of(12), writes('first ; ')).
case(all_of(13), writes('aliased a b ; ')).
case(all_of(14), writes('c(1) 1 c(2) ; ')).
case(all_of(15), writes('2 ; 3 ; ')).
case(all_of(16), writes('e ; ')).
case(all_of(17), writes('')).
case(all_of(18), writes('oops ; ')).
case(all_of(19), writes('f done ; ')).
case(all_of(20), writes('g done ; ')).
case(all_of(21), writes('quiet ; ')).
case(all_of(22), writes('big(2) ; ')).
case(all_of(23), writes('l one mid r one ; ')).
case(all_of(24), writes('type_error(evaluable,foo/0) ; ')).
case(all_of(25), writes('[1] ; ')).
