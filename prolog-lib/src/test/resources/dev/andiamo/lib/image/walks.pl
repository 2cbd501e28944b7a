% The walks of EveryKindTest, which defines sample/2 and the static tables. It prints what goes wrong.

:- dynamic(fact/4).
:- dynamic(rule/2).

run :-
    forall(sample(N, X),
           ( assertz(fact(X, X, f(X), N)),
             assertz((rule(Y, M) :- Y = X, same(g(X), g(Y)), M = N))
           )),
    forall(( sample(N, X), walk(Name, N, X, Goal) ),
           (   catch(Goal, Ball, (print(Ball), fail))
           ->  true
           ;   format('~w fails for ~q~n', [Name, X])
           )),
    aggregate_all(count, sample(_, _), Count),
    format('checked ~d~n', [Count]).

same(X, X).

% Goal finds, as M, just the samples that unify with X.
selects(X, M, Goal) :-
    findall(N, ( sample(N, Y), \+ X \= Y ), Expected),
    findall(M, Goal, Expected).

idle(0) :- !.
idle(N) :- M is N - 1, idle(M).

% Y, a copy of a variable that only(_, X) has constrained, can be bound to X and to nothing else.
only(Variable, X) :- freeze(Variable, Variable =@= X).
is_only(Y, X) :- attvar(Y), Y \= other, ( var(X) -> true ; Y = X ).

walk(unify, N, X, ( sample(N, Y), X = Y, unify_with_occurs_check(f(X), f(Y)) )).
walk(differ, N, X, forall(( sample(M, Y), M \== N, nonvar(X), nonvar(Y) ), X \= Y)).
walk(compare, N, X, forall(( sample(M, Y), nonvar(Y) ), ( compare(O, N, M), compare(O, X, Y) ))).
walk(variant, N, X, forall(sample(M, Y), ( M == N -> X =@= Y ; X \=@= Y ))).
walk(subsumes, N, X, ( sample(N, Y), subsumes_term(f(X), f(Y)) )).
walk(sort, _, X, ( findall(Y, sample(_, Y), Ys), reverse(Ys, Rs), append(Rs, [X], All),
                   sort(All, Sorted), exclude(var, Sorted, Bound), exclude(var, Ys, Bound) )).
walk(setof, N, X, ( setof(M, sample(M, Y), [N]), Y =@= X )).
walk(copy, _, X, ( copy_term(f(X, _), f(Y, _)), duplicate_term(X, Z), X =@= Y, X =@= Z )).
walk(findall, _, X, ( findall(X-X, between(1, 2, _), [_, Y]), Y =@= X-X )).
walk(univ, _, X, ( var(X) ; X =.. Parts, Y =.. Parts, Y == X, functor(X, F, A), functor(X1, F, A), X1 = X )).
walk(first_argument, _, X, selects(X, M, first(X, M))).
walk(inner_argument, _, X, selects(X, M, inner(f(X), M))).
walk(second_argument, _, X, selects(X, M, sample(M, X))).
walk(guard, _, X, selects(X, M, tested(X, M))).
walk(body, N, X, ( built(N, Y), Y =@= X )).
walk(dynamic_first, _, X, selects(X, M, fact(X, _, _, M))).
walk(dynamic_second, _, X, selects(X, M, fact(_, X, _, M))).
walk(dynamic_inner, _, X, selects(X, M, fact(_, _, f(X), M))).
walk(dynamic_pair, _, X, selects(X, M, fact(X, X, _, M))).
walk(cold_then_hot_rules, _, X, forall(between(1, 30, _), selects(X, M, rule(X, M)))).
walk(clause, N, X, ( clause(rule(_, _), (_ = Y, _, _ = N)), Y =@= X )).
walk(retract, _, X, ( assertz(spare(X)), retract(spare(X)), \+ spare(_) )).
walk(metacall, _, X, ( Goal = (Y = X, same(Y, Z) ; fail), call(Goal), Z == X )).
walk(throw, _, X, ( catch(throw(ball(X)), ball(Y), true), Y =@= X )).
walk(global, _, X, ( \+ \+ nb_setval(key, X), garbage_collect, nb_getval(key, Y), Y =@= X )).
walk(nb_setarg, _, X, ( T = f(0), \+ \+ nb_setarg(1, T, X), garbage_collect, T =@= f(X) )).
walk(record, _, X, ( recordz(key, X, R), recorded(key, Y, R), erase(R), Y =@= X )).
walk(collection, N, X, ( \+ \+ numlist(1, 50, _), numlist(1, 50, _), sample(N, Y), garbage_collect, Y =@= X )).
walk(hand_over, N, X, ( idle(300) & sample(N, Y), garbage_collect, Y =@= X )).
walk(stream, N, X, ( ( dep(L) => ( sample(N, Y), L = [Y|T], idle(300), T = [] )
                               & ( L = [Z|_], copy_term(Z, Copy) ) ),
                     Copy =@= X )).
walk(write_and_read, _, X, ( term_to_atom(f(X), Text), term_to_atom(Y, Text), Y =@= f(X) )).
walk(portray_clause, _, X, ( with_output_to(atom(Text), portray_clause(f(X))),
                             term_to_atom(Y, Text), Y =@= f(X) )).
walk(term_hash, N, X, ( term_hash(X, H),
                        forall(( sample(M, Y), nonvar(Y), term_hash(Y, G) ),
                               ( M == N -> G == H ; G \== H )) )).
walk(attributed_copy, _, X, ( only(V, X), copy_term(f(V, V), f(Y, Z)), Y == Z, Y =@= V, is_only(Y, X), var(V) )).
walk(attributed_findall, _, X, ( findall(V, ( between(1, 2, _), only(V, X) ), [_, Y]), is_only(Y, X) )).
walk(attributed_throw, _, X, ( catch(( only(V, X), throw(ball(V)) ), ball(Y), true), is_only(Y, X) )).
walk(attributed_global, _, X, ( \+ \+ ( only(V, X), nb_setval(key, V) ), garbage_collect,
                                nb_getval(key, Y), \+ \+ is_only(Y, X), is_only(Y, X) )).
walk(attributed_setarg, _, X, ( T = f(V), only(V, X), setarg(1, T, g(V)), garbage_collect,
                                T = f(g(Y)), is_only(Y, X) )).
walk(attributed_collection, _, X, ( numlist(1, 50, _), only(V, X),
                                    \+ \+ ( is_only(V, X), garbage_collect ), is_only(V, X) )).
walk(attributed_sort, _, X, ( only(V, X), sort([a, V, 1, V], [Y, 1, a]), is_only(Y, X) )).
walk(attributed_assert, _, X, ( only(V, X), assertz(spare(V)), retract(spare(Y)), var(Y), \+ attvar(Y) )).
walk(attributed_write, _, X, ( only(V, X), term_to_atom(f(V, V), Text), term_to_atom(Y, Text), Y =@= f(Z, Z) )).
walk(attributed_selection, N, X, ( var(X) ; only(V, X), findall(M, ( first(V, M), nonvar(V) ), [N]),
                                   findall(M, ( fact(V, _, _, M), nonvar(V) ), [N]) )).
walk(attributed_hand_over, _, X, ( idle(300) & only(V, X), garbage_collect, idle(300) & is_only(V, X) )).
walk(attributed_stream, _, X, ( dep(L) => ( only(V, X), L = [V|T], idle(300), T = [] )
                                        & ( L = [Y|_], is_only(Y, X) ) )).
