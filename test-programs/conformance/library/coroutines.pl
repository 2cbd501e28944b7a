% freeze/2, when/2, dif/2, and the goals that stand for attributes.

say(X) :- write(X), write(' ').
integers(N, L) :- freeze(L, (L = [N|T], M is N + 1, integers(M, T))).
% The constraints on a term, in a copy whose variables have none.
left(Term, Copy-Goals) :- copy_term(Term, Copy, Goals).
is_plain(Term) :- term_attvars(Term, []).
:- assertz(shown:(attribute_goals(X, [shown(X, V)|Rest], Rest) :- get_attr(X, shown, V))).
queens(Qs) :- Qs = [_,_,_,_], apart(Qs), maplist(between(1, 4), Qs).
apart([]).
apart([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), apart(Qs).
apart(Q, R, D, E) :- dif(Q, R), when(ground(Q-R), abs(Q-R) =\= D), E is D + 1.
doubled(N, M, N) :- N < 9, M is 2 * N.
read_slice(In, List, Tail) :-
    read(In, X), ( X == end_of_file -> List = [], Tail = [] ; List = [X|Tail] ).

case((lazy_list(doubled, 1, L), length(L, _), !), L = [1, 2, 4, 8]).
case((open_string('a. b. ', In), lazy_list(read_slice(In), L), L \= [], L \= [_, c|_], length(L, _), !,
      close(In)), L = [a, b]).

case((put_attr(X, a, 1), put_attr(X, b, 2), get_attrs(X, A)), A = att(a, 1, att(b, 2, []))).
case(get_attrs(_, _), false).
case((T = att(b, 2, R), R = [], put_attrs(X, att(a, 1, T)), get_attr(X, b, V)), V = 2).
case((put_attr(X, a, 1), get_attrs(X, A), setarg(3, A, x), setarg(2, A, y), get_attrs(X, B)),
     B = att(a, 1, [])).
case((put_attr(X, a, 1), put_attrs(X, []), attvar(X)), false).
case(put_attrs(a, []), error(uninstantiation_error(a))).
case(put_attrs(_, foo), error(type_error(attributes, foo))).
case(put_attrs(_, att(a, 1, _)), error(instantiation_error)).
case(put_attrs(_, att(1, 1, [])), error(type_error(atom, 1))).
case((A = att(a, 1, att(b, 2, A)), put_attrs(_, A)), error(representation_error(acyclic_term))).
case((put_attr(X, a, 1), del_attrs(X), del_attrs(a), del_attrs(_), X = 1), true).
case((put_attr(X, a, f(Y, _, X)), put_attr(Y, a, 1), put_attr(W, a, 2), term_attvars(g(X, W), L),
      L == [X, Y, W]), true).
case((put_attr(X, a, 1), put_attr(X, shown, _), left(X, R)), R = (A-[put_attr(A, a, 1), shown(A, _)])).
case(left(f(_), R), R = (f(_)-[])).
case((freeze(X, p(Y)), freeze(Y, q), left(X, R), is_plain(R)),
     R = (A-[freeze(A, user:p(B)), freeze(B, user:q)])).
case((X = f(X, Y), dif(Y, a), copy_term(X, f(_, Z), [G]), G == dif(Z, a)), true).

case(freeze(a, say(now)), writes('now ')).
case((freeze(X, say(a)), freeze(X, say(b)), say(c), X = 1), writes('c a b ')).
case((freeze(X, say(a)), freeze(Y, say(b)), Y = X, say(c), X = 1), writes('c a b ')).
case((freeze(X, member(Y, [1, 2])), X = a), all(Y, [1, 2])).
case((freeze(X, member(Y, [1, 2])), ( X = a *-> true ; Y = none )), all(Y, [1, 2])).
case((freeze(X, !), member(X, [1, 2])), all(X, [1, 2])).
case((freeze(X, _), X = 1), error(instantiation_error)).
case((freeze(X, a), freeze(X, b), get_attr(X, freeze, G)), G = '$and'(user:a, user:b)).
case((freeze(X, a(Y)), freeze(X, b), frozen(X, G), G == (freeze(X, user:a(Y)), freeze(X, user:b))), true).
case((frozen(_, G), frozen(a, H)), G-H = true-true).
case((integers(1, L), L = [A, B, C|_]), A-B-C = 1-2-3).

case(dif(a, b), true).
case(dif(f(1.0, "a"), f(1.0, "a")), false).
case((X is 1 << 70, Y is 1 << 70, dif(X, Y)), false).
case(dif(X, X), false).
case((dif(X, Y), X = Y), false).
case((dif(X, Y), X = 1, Y = 1), false).
case((dif(X, Y), X = Z, Y = Z), false).
case((dif(X, a), member(X, [a, b, c])), all(X, [b, c])).
case((dif(X, Y), X = f(A, B), Y = f(B, A), A = B), false).
case((dif(f(X, Y), f(1, 2)), X = 1, left(Y, R)), R = (A-[dif(A, 2)])).
case((dif(f(X, Y), f(1, 2)), X = 2, is_plain(Y)), true).
case((dif(f(X, Y), f(1, 2)), X = Y, left(X, R)), R = (_-[])).
case((dif([X, Y], [1, 2]), left(X-Y, R)), R = (A-B-[dif(f(A, B), f(1, 2))])).
case((dif(a, X), dif(X, Y), left(X-Y, R)), R = (A-B-[dif(A, a), dif(A, B)])).
case((dif(X, f(X)), X = f(X)), false).
case((X = f(X, A), Y = f(Y, B), dif(X, Y), A = B), false).
case((dif(X, Y), copy_term(X-Y, A-B), A = 1, X = 2, Y = 1, \+ B = 1, B = 2), true).
case((dif(X, Y), ( X = 1, Y = 2, fail ; X = 3, Y = 3 )), false).
case((length(L, 30000), numlist(1, 30000, M), dif(L, M), maplist(=, L, M)), false).

case(when(nonvar(a), say(now)), writes('now ')).
case((when(ground(X + Y), say(g)), X = f(Z), Y = 1, say(a), Z = 1), writes('a g ')).
case((when((nonvar(X) ; nonvar(Y)), say(once)), X-Y = 1-2), writes('once ')).
case((when((nonvar(X) ; nonvar(Y)), true), X = 1, is_plain(Y)), true).
case((when((nonvar(X), nonvar(Y)), say(g)), Y = 1, say(a), X = 1), writes('a g ')).
case((when(?=(X, Y), say(g)), X = f(A), Y = f(B), say(a), A = B), writes('a g ')).
case((when(?=(f(X, Y), f(1, 2)), say(g)), X = Y), writes('g ')).
case((when(nonvar(X), say(a)), when(nonvar(X), say(b)), X = 1), writes('a b ')).
case((when((ground(X + Y) ; ?=(X, Y)), p), X = 1, left(Y, R)),
     R = (A-[when((ground(1 + A) ; ?=(1, A)), user:p)])).
case(when(_, true), error(instantiation_error)).
case(when((nonvar(_), foo), true), error(domain_error(when_condition, foo))).
case((C = (nonvar(_), C), when(C, true)), error(representation_error(acyclic_term))).
case((length(L, 30000), when(ground(L), say(g)), maplist(=(1), L)), writes('g ')).
case(queens(Qs), all(Qs, [[2, 4, 1, 3], [3, 1, 4, 2]])).

case((freeze(X, fail), ?=(X, 1)), false).
case((freeze(X, fail), unifiable(X, 1, L), L == [X = 1]), true).

case((call_residue_vars((freeze(X, a), dif(Z, 1), Z = 2), L), L == [X]), true).
case((call_residue_vars(freeze(_, a), L), length(L, N)), N = 1).
case((call_residue_vars((queens(_), garbage_collect), L)), all(L, [[], []])).
case((freeze(X, a), call_residue_vars(var(X), L)), L = []).
case((freeze(X, a), call_residue_vars(freeze(X, b), L), L == [X]), true).
case((freeze(X, a), call_residue_vars(copy_term(X, Y), L), L == [Y]), true).
case((call_residue_vars((call_residue_vars(dif(X, a), I), dif(Y, b)), O), I-O == [X]-[X, Y]), true).
case((call_residue_vars((dif(X, a) & dif(Y, b)), L), L == [X, Y]), true).

% Built-ins that unify in order to test, and those that copy.
case((freeze(X, X > 1), memberchk(X, [1, 2, 3])), X = 2).
case((freeze(X, say(tried)), subsumes_term(X, 1), var(X)), writes('tried ')).
case((dif(X, 1), subsumes_term(X, 1)), false).
case((dif(X, 1), subsumes_term(_, X)), true).
case((dif(X, 1), unify_with_occurs_check(X, 1)), false).
case((freeze(X, a), X =@= _), false).
case((freeze(X, a), freeze(Y, b), X =@= Y), false).
case((freeze(X, a), f(X, _) =@= f(_, X)), false).
case((dif(X, Z), dif(Y, W), f(X, Z) =@= f(Y, W)), true).
case((freeze(X, a), numbervars(f(_, X), 0, _)), error(type_error(free_of_attvar, f(_, _)))).
case((freeze(X, a), numbervars(X, 0, _, [])), error(type_error(free_of_attvar, _))).
case((freeze(X, a), numbervars(X-Y, 0, N, [attvar(skip)]), var(X)), Y-N = '$VAR'(0)-1).
case((freeze(X, fail), numbervars(X, 0, _, [attvar(bind)])), X = '$VAR'(0)).
case((freeze(X, say(once)), maplist({X}/[Y]>>(Y = X), [_, _]), X = 1), writes('once ')).
case((freeze(X, fail), call([Y]>>(Y = X), 1)), true).
case((freeze(X, say(once)), foreach(member(_, [1, 2]), var(X)), X = 1), writes('once ')).
case((foreach(member(Y, [1, 2]), dif(X, Y)), member(X, [1, 2, 3])), all(X, [3])).
case((freeze(X, say(once)), copy_term([Y], f(X, Y), _, _), X = 1), writes('once ')).
case((freeze(X, fail), portray_clause(f(X, X))), writes('f(A, A).\n')).
case((freeze(X, fail), distinct(X, member(N, [1, 2]))), all(N, [1])).
case((freeze(X, fail), empty_nb_set(S), add_nb_set(X, S), add_nb_set(X, S, New)), New = false).
case((freeze(X, fail), variant_hash(X, H), variant_hash(_, H), term_singletons(X, [_])), true).
case((freeze(X, a), is_most_general_term(f(X))), false).
case((dif(X, a), bagof(Y, member(X-Y, [a-1, b-2, b-3]), L)), all(X-L, [b-[2, 3]])).
case((dif(X, 1), assertz(kept(X)), retract(kept(1))), true).
case((dif(X, 1), nb_setval(kept, X), nb_getval(kept, 1)), false).
case((dif(X, 1), catch(throw(ball(X)), ball(Y), true), Y = 1), false).
