% ISO 8.8, clause retrieval, and 8.9, clause creation and destruction.

:- dynamic(wheels/2).
:- dynamic(vehicle/1).
:- dynamic(relay/1).
:- dynamic(choose/1).
:- dynamic(empty/1).
:- dynamic(t/1).

wheels(bicycle, 2).
wheels(car, 4).
wheels(scooter, 2).

vehicle(V) :- wheels(V, N), N > 0.

relay(G) :- G, !.

choose(X) :- ( X = 1 -> true ; \+ X = 2 ).

fixed(1).

% Leaves t/1 with exactly these clauses.
given(Clauses) :- retractall(t(_)), add(Clauses).

add([]).
add([Clause|Clauses]) :- assertz(Clause), add(Clauses).

now(Xs) :- findall(X, t(X), Xs).

% 8.8.1 clause/2
case(clause(wheels(car, N), B), N-B = 4-true).
case(clause(wheels(V, 2), true), all(V, [bicycle, scooter])).
case(clause(vehicle(V), B), V-B = A-(wheels(A, N), N > 0)).
case(clause(relay(G), B), G-B = A-(call(A), !)).
case(clause(choose(X), B), X-B = A-(A = 1 -> true ; \+ A = 2)).
case(clause(vehicle(_), true), false).
case(clause(wheels(boat, _), _), false).
case(clause(empty(_), _), false).
case(clause(never_defined, _), false).
case(clause(_, _), error(instantiation_error)).
case(clause(7, _), error(type_error(callable, 7))).
case(clause(wheels(_, _), 7), error(type_error(callable, 7))).
case(clause(fixed(_), _), error(permission_error(access, private_procedure, fixed/1))).
case(clause(atom(_), _), error(permission_error(access, private_procedure, atom/1))).
case(clause(bagof(_, _, _), _), error(permission_error(access, private_procedure, bagof/3))).
case(clause((_, _), _), error(permission_error(access, private_procedure, (',')/2))).

% 8.8.2 current_predicate/1
case(current_predicate(wheels/2), true).
case(current_predicate(fixed/A), all(A, [1])).
case((current_predicate(N/2), N == wheels), all(N, [wheels])).
case(current_predicate(wheels/3), false).
case(current_predicate(never_defined/_), false).
case(current_predicate(atom/1), false).
case(current_predicate(bagof/_), false).
case((catch(only_called, _, true), current_predicate(only_called/0)), false).
case(current_predicate(7), error(type_error(predicate_indicator, 7))).
case(current_predicate(wheels), error(type_error(predicate_indicator, wheels))).
case(current_predicate(7/2), error(type_error(predicate_indicator, 7/2))).
case(current_predicate(wheels/two), error(type_error(predicate_indicator, wheels/two))).

% 8.9.1 asserta/1 and 8.9.2 assertz/1
case((given([t(1)]), asserta(t(0)), assertz(t(2)), now(L)), L = [0, 1, 2]).
case((given([t(1), t(1)]), now(L)), L = [1, 1]).
case((given([]), assertz(t(f(X, X, _))), X = 1, now(L)), L = [f(A, A, _)]).
case((given([]), (assertz(t(kept)), fail ; now(L))), L = [kept]).
case((given([(t(X) :- wheels(X, 2))]), now(L)), L = [bicycle, scooter]).
case((given([(t(X) :- wheels(X, 2), !), t(late)]), now(L)), L = [bicycle]).
case((given([(t(G) :- G)]), clause(t(X), B)), X-B = A-call(A)).
case((given([(t(G) :- (G ; G -> G))]), clause(t(X), B)), X-B = A-(call(A) ; call(A) -> call(A))).
case((given([(t(1) :- (true, true), true)]), clause(t(1), B)), B = ((true, true), true)).
case((given([t(2.5), t(123456789012345678901234567890), t("a")]), now(L)),
     L = [2.5, 123456789012345678901234567890, [97]]).
case((given([t(1), t(2)]), t(X), assertz(t(3))), all(X, [1, 2])).
case((given([t(1), t(2)]), t(X), asserta(t(0))), all(X, [1, 2])).
case((given([t(1), t(2)]), clause(t(X), true), assertz(t(3))), all(X, [1, 2])).
case((assertz(made(1)), made(X), abolish(made/1)), X = 1).
case(asserta(_), error(instantiation_error)).
case(assertz(_), error(instantiation_error)).
case(asserta((_ :- true)), error(instantiation_error)).
case(assertz((_ :- true)), error(instantiation_error)).
case(asserta(7), error(type_error(callable, 7))).
case(assertz((7 :- true)), error(type_error(callable, 7))).
case(asserta((t(1) :- 7)), error(type_error(callable, 7))).
case(assertz((t(1) :- true, 7)), error(type_error(callable, _))).
case(asserta(fixed(2)), error(permission_error(modify, static_procedure, fixed/1))).
case(assertz(fixed(2)), error(permission_error(modify, static_procedure, fixed/1))).
case(asserta(atom(1)), error(permission_error(modify, static_procedure, atom/1))).
case(assertz(sort(_, _)), error(permission_error(modify, static_procedure, sort/2))).
case(assertz(setof(_, _, _)), error(permission_error(modify, static_procedure, setof/3))).
case(assertz((a, b)), error(permission_error(modify, static_procedure, (',')/2))).
case(assertz(!), error(permission_error(modify, static_procedure, !/0))).

% 8.9.3 retract/1
case((given([t(1), t(2), t(3)]), retract(t(2)), now(L)), L = [1, 3]).
case((given([t(1), t(2)]), retract(t(X)), now(L)), all(X-L, [1-[2], 2-[]])).
case((given([t(1)]), retract(t(2))), false).
case((given([(t(1) :- fail)]), retract(t(1))), false).
case((given([(t(1) :- fail), t(2)]), retract((t(X) :- B))), all(X-B, [1-fail, 2-true])).
case((given([t(1)]), retract((t(1) :- true)), now(L)), L = []).
case((given([t(1)]), (retract(t(1)), fail ; now(L))), L = []).
case((given([t(1), t(2), t(3)]), t(X), retractall(t(_))), all(X, [1, 2, 3])).
case((given([t(1), t(2)]), retract(t(X)), assertz(t(X))), all(X, [1, 2])).
case((given([(t(X) :- retract((t(_) :- _)), X = ran)]), t(Y), now(L)), Y-L = ran-[]).
case((given([t(1)]), retract(t(1)), t(_)), false).
case(retract(never_defined), false).
case(retract(_), error(instantiation_error)).
case(retract((_ :- true)), error(instantiation_error)).
case(retract((7 :- true)), error(type_error(callable, 7))).
case(retract(fixed(1)), error(permission_error(modify, static_procedure, fixed/1))).
case(retract((atom(_) :- _)), error(permission_error(modify, static_procedure, atom/1))).

% 8.9.4 abolish/1
case((assertz(gone(1)), abolish(gone/1), gone(_)), error(existence_error(procedure, gone/1))).
case((assertz(gone(1)), abolish(gone/1), current_predicate(gone/1)), false).
case((add([gone(1), gone(2)]), gone(X), abolish(gone/1)), all(X, [1, 2])).
case(abolish(never_defined/3), true).
case(abolish(_), error(instantiation_error)).
case(abolish(gone/_), error(instantiation_error)).
case(abolish(_/1), error(instantiation_error)).
case(abolish(gone), error(type_error(predicate_indicator, gone))).
case(abolish(gone/one), error(type_error(integer, one))).
case(abolish(7/1), error(type_error(atom, 7))).
case(abolish(gone/(-1)), error(domain_error(not_less_than_zero, -1))).
case((current_prolog_flag(max_arity, Max), Over is Max + 1, abolish(gone/Over)),
     error(representation_error(max_arity))).
case(abolish(fixed/1), error(permission_error(modify, static_procedure, fixed/1))).
case(abolish(atom/1), error(permission_error(modify, static_procedure, atom/1))).

% 8.9.5 retractall/1
case((given([t(a), t(f(1)), (t(f(2)) :- fail)]), retractall(t(f(X))), now(L)), X-L = _-[a]).
case((given([(t(1) :- fail)]), retractall(t(_)), clause(t(_), _)), false).
case((given([t(1)]), retractall(t(2))), all(x, [x])).
case((retractall(declared(_)), declared(_)), false).
case(retractall(_), error(instantiation_error)).
case(retractall(7), error(type_error(callable, 7))).
case(retractall(fixed(_)), error(permission_error(modify, static_procedure, fixed/1))).
case(retractall(atom(_)), error(permission_error(modify, static_procedure, atom/1))).
