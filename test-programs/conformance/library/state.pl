% Updates in place, global variables, clause references and running aggregates.

put(Term) :- setarg(1, Term, a).
word(X, Word) :- ( var(X) -> Word = unbound ; Word = X ).

case((put(f(D)), word(D, W)), W = unbound).
case((put(f(D)) & word(D, W)), W = unbound).
case((T = f(X), X = 1, put(T)), T-X = f(a)-1).
case((T = f(X), put(T), X = 1), T-X = f(a)-1).
case((T = f(X), setarg(1, T, g(X)), X = 1), T = f(g(1))).
case((T = f(X), setarg(1, T, X), X = 1), T = f(1)).
case((T = f(1), put(T), arg(1, T, Old), setarg(1, T, b)), Old-T = a-f(b)).
case((T = f(X), put(T), garbage_collect, setarg(1, T, b), garbage_collect, X = 1), T-X = f(b)-1).
case((T = f(0), ( setarg(1, T, 1), ( setarg(1, T, 2), setarg(1, T, 3) ; true ) ; true )),
     all(T, [f(3), f(1), f(0)])).

case((T = f(0), ( nb_setarg(1, T, g(1.5, "ab")), fail ; garbage_collect )), T = f(g(1.5, "ab"))).
case((T = f(0), nb_setarg(1, T, g(X)), X = 1), T = f(g(_))).
case((T = f(0), nb_setarg(2, T, a)), false).
case((T = f(X), nb_setarg(1, T, a), ( X = g(_), nb_setarg(1, T, b), fail ; garbage_collect )), T-X = f(b)-_).
case((T = f(X), setarg(1, T, a), ( X = 1, nb_setarg(1, T, b), fail ; true )), T-X = f(b)-_).
case((T = f(X), ( X = g(1), nb_setarg(1, T, a), fail ; garbage_collect )), T-X = f(a)-_).
case(nb_setarg(1, a, b), error(type_error(compound, a))).

case((nb_setval(v, f(X)), X = 1, nb_getval(v, V)), V = f(_)).
case((nb_setval(v, f(_)), nb_getval(v, A), nb_getval(v, B), A == B), true).
case((nb_setval(v, f(_)), ( nb_getval(v, f(g(_))), garbage_collect, fail ; nb_getval(v, V) )), V = f(_)).
case((nb_setval(v, c(0)), ( nb_getval(v, C), nb_setarg(1, C, d(1)), fail ; nb_getval(v, V) )), V = c(d(1))).
case((nb_setval(v, 1), ( b_setval(v, 2), ( b_setval(v, 3) ; true ) ; true ), b_getval(v, V)),
     all(V, [3, 2, 1])).
case((b_setval(v, 1), ( b_setval(v, 2), nb_setval(v, 3), fail ; b_getval(v, V) )), V = 3).
case((b_setval(v, 1), nb_setval(v, 2), b_setval(v, 3), garbage_collect, b_getval(v, V)), V = 3).
case((nb_setval(gone, 1), nb_delete(gone), nb_getval(gone, _)), error(existence_error(variable, gone))).
case((nb_setval(v, 1), b_setval(w, 2), nb_current(K, V), memberchk(K, [v, w])), all(K-V, [v-1, w-2])).
case(nb_current(never_set, _), false).

:- dynamic(task/1).
case((assertz(task(1), R), clause(task(X), true, R), erase(R), \+ task(_)), X = 1).
case((assertz(task(1), A), asserta(task(2), B), findall(R, clause(task(_), _, R), Rs), retractall(task(_)),
      Rs == [B, A]), true).
case((assertz((task(X) :- X > 1), R), clause(H, B, R), erase(R)), H-B = task(Y)-(Y > 1)).
case((assertz(other:job(1), R), clause(H, _, R), instance(R, I), erase(R)), H-I = (other:job(1))-(other:job(1))).
case((assertz(task(1), R), erase(R), erase(R)), false).
case((assertz(task(1), R), retract(task(1)), clause(_, _, R)), false).
case((assertz(task(1)), assertz(task(1), R), erase(R), findall(X, retract(task(X)), Xs)), Xs = [1]).
case(assertz(task(1), taken), error(uninstantiation_error(taken))).
case(clause(_, _, no_reference), error(type_error(db_reference, no_reference))).
case(clause(_, _, _), error(instantiation_error)).

case(aggregate_all(sum(X), member(X, [1, 2.5, 100000000000000000000 - 1]), S), S = 1.0e20).
case(aggregate_all(r(count, sum(X), max(X), min(X, w(X))), member(X, [2, 1 + 2, 1]), R),
     R = r(3, 6, 3, min(1, w(1)))).
case(aggregate_all(max(X, W), member(X-W, [1-a, pear-b, apple-c, pear-d]), M), M = max(pear, b)).
case(aggregate_all(max(X), fail, X), false).
case(aggregate_all(max(X, w(X)), member(X, [f(Z), f(Z)]), M), M = max(f(A), w(f(A)))).
