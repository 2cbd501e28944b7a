% Cleanup handlers, global variables and setarg/3.

case((setup_call_cleanup(write(s), write(g), write(c)), write(a)), writes(sgca)).
case((setup_call_cleanup(write(s), fail, write(c)) ; write(a)), writes(sca)).
case(catch(setup_call_cleanup(true, throw(x), write(c)), x, write(a)), writes(ca)).
case((call_cleanup(member(X, [1, 2]), write(c)), write(X), !, write(a)), writes('1ca')).
case((call_cleanup(member(X, [1, 2]), write(c)), write(X), fail ; true), writes('1c2')).
case(catch((call_cleanup(member(_, [1, 2]), write(c)), throw(x)), x, write(a)), writes(ca)).
case((once(call_cleanup(call_cleanup(member(_, [1, 2]), write(i)), write(o))), write(a)),
     writes(ioa)).
case(\+ setup_call_cleanup(fail, write(g), write(c)), writes('')).
case(catch(setup_call_cleanup(throw(x), write(g), write(c)), x, true), writes('')).
case(setup_call_cleanup(member(X, [1, 2]), true, true), all(X, [1])).
case(call_cleanup(X = 1, member(Y, [X, 2])), all(Y, [1])).
case(call_cleanup(true, fail), true).
case(call_cleanup(true, throw(late)), throws(late)).
case(call_cleanup(throw(first), throw(second)), throws(first)).
case(setup_call_cleanup(true, true, _), error(instantiation_error)).
case(call_cleanup(true, 7), error(type_error(callable, 7))).

case((nb_setval(k, f(X, X)), X = 1, nb_getval(k, V)), V = f(A, A)).
case((nb_setval(k, 1), (nb_setval(k, 2), fail ; nb_getval(k, V))), V = 2).
case((b_setval(k, f(X)), X = 1, b_getval(k, V)), V = f(1)).
case((b_setval(k, X), b_setval(k, 2), b_getval(k, V)), X-V = _-2).
case((b_setval(k, 1), b_setval(j, 3), (b_setval(k, 2), fail ; b_getval(k, V))), V = 1).
case((nb_setval(k, 1), (b_setval(k, 2), fail ; b_getval(k, V))), V = 1).
case((b_setval(k, 1), (nb_setval(k, 2), fail ; b_getval(k, V))), V = 2).
case((b_setval(k, 1), nb_setval(k, 2), b_setval(k, 3), nb_getval(k, V)), V = 3).
case((nb_setval(k, 1), b_setval(k, 2), nb_getval(k, 1)), false).
case((b_setval(k, 1), nb_setval(k, 2), (b_setval(k, 3), fail ; b_getval(k, V))), V = 2).
case((b_setval(k, f(X)), garbage_collect, b_getval(k, f(1))), X = 1).
case((b_setval(k, 1), (member(X, [2, 3]), b_setval(k, X)) & b_getval(k, V)), all(V, [2, 3])).
case((b_setval(k, 0), nb_setval(k, 1) & nb_getval(k, V)), V = 1).
case(nb_getval(unset, _), error(existence_error(variable, unset))).
case(nb_setval(_, 1), error(instantiation_error)).
case(b_setval(f(x), 1), error(type_error(atom, f(x)))).

case((T = f(a, b), setarg(2, T, c)), T = f(a, c)).
case((T = f(a), (setarg(1, T, b), fail ; true)), T = f(a)).
case(setarg(2, f(a), b), false).

how(Goal) :- setup_call_catcher_cleanup(true, Goal, How, writeq(How)).

case(how(true), writes(exit)).
case(\+ how(fail), writes(fail)).
case(once(how(member(_, [1, 2]))), writes(!)).
case(\+ ( how(member(_, [1, 2])), fail ), writes(exit)).
case(\+ ( how(( true ; fail )), fail ), writes(fail)).
case(catch(how(throw(a)), a, true), writes('exception(a)')).
case(catch(( how(member(_, [1, 2])), throw(b) ), b, true), writes('external_exception(b)')).
case(setup_call_catcher_cleanup(write(s), write(g), fail, write(c)), writes(sg)).
case(setup_call_catcher_cleanup(true, true, _, _), error(instantiation_error)).
