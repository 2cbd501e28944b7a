% ISO 7.8, control constructs, and 8.15, logic and control.

colour(red).
colour(green).
colour(blue).

first_colour(C) :- colour(C), !.

cut_in_branch(X) :- ( colour(X), ! ; X = none ).
cut_in_branch(second_clause).

cut_in_then(X) :- ( true -> colour(X), ! ; true ).
cut_in_then(second_clause).

cut_in_else(X) :- ( fail -> true ; colour(X), ! ).
cut_in_else(second_clause).

cut_in_condition(X) :- ( colour(X), ! -> true ; true ).
cut_in_condition(second_clause).

cut_in_call(X) :- call((colour(X), !)).
cut_in_call(second_clause).

cut_in_negation(X) :- \+ ( !, fail ), X = first_clause.
cut_in_negation(second_clause).

cut_in_catch(X) :- catch((colour(X), !), _, true).
cut_in_catch(second_clause).

variable_goal(G, X) :- colour(X), G.

thrower(Ball) :- colour(_), throw(Ball).

descend(0) :- throw(bottom).
descend(N) :- N > 0, M is N - 1, descend(M), colour(_).

gather(A, B, C, D, E, F, [A, B, C, D, E, F]).

% 7.8.1 true/0 and 7.8.2 fail/0
case(true, all(x, [x])).
case(fail, false).
case(false, false).

% 7.8.3 call/1
case(call(true), true).
case(call(fail), false).
case(call(!), true).
case(call(colour(X)), all(X, [red, green, blue])).
case((colour(X), call(!)), all(X, [red, green, blue])).
case(cut_in_call(X), all(X, [red, second_clause])).
case((G = colour(X), call(G)), all(X, [red, green, blue])).
case((G = colour(X), G), all(X, [red, green, blue])).
case(variable_goal(!, X), all(X, [red, green, blue])).
case((Cut = !, call((colour(X), Cut))), all(X, [red])).
case(call((Cut = !, colour(X), Cut)), all(X, [red, green, blue])).
case(call((G = true, G)), true).
case(call(call(call(colour(blue)))), true).
case(call(_), error(instantiation_error)).
case(call((true, _)), error(instantiation_error)).
case(call((fail, _)), false).
case(call(7), error(type_error(callable, 7))).
case(call(2.5), error(type_error(callable, 2.5))).
case(call((fail, 7)), error(type_error(callable, (fail, 7)))).
case(call((true ; 7)), error(type_error(callable, (true ; 7)))).
case(call((7 -> true)), error(type_error(callable, (7 -> true)))).
case(call((fail -> true, 7 ; true)), error(type_error(callable, (fail -> true, 7 ; true)))).
case(call((fail, call(7))), false).
case(call((true, call(7))), error(type_error(callable, 7))).
case(catch(call((write(early), 7)), _, true), writes('')).
case(catch(call((write(early), call(7))), _, true), writes(early)).
case(no_such_procedure, error(existence_error(procedure, no_such_procedure/0))).
case(colour(_, _), error(existence_error(procedure, colour/2))).

% 7.8.4 !/0
case(!, true).
case((!, fail ; true), false).
case((call(!), fail ; true), true).
case(first_colour(X), all(X, [red])).
case((colour(X), !, colour(Y)), all(X-Y, [red-red, red-green, red-blue])).
case((colour(X), first_colour(Y)), all(X-Y, [red-red, green-red, blue-red])).
case((colour(X), (true ; !), X \== red), all(X, [])).
case(cut_in_branch(X), all(X, [red])).
case(cut_in_then(X), all(X, [red])).
case(cut_in_else(X), all(X, [red])).
case(cut_in_condition(X), all(X, [red, second_clause])).
case(cut_in_negation(X), all(X, [first_clause, second_clause])).
case(cut_in_catch(X), all(X, [red, second_clause])).
case((colour(X), findall(Y, (colour(Y), !), L)), all(X-L, [red-[red], green-[red], blue-[red]])).

% 7.8.5 conjunction
case((X = 1, Y = X), Y = 1).
case((X = 1, var(X)), false).
case((var(X), X = 1), X = 1).
case(((X = 1 ; X = 2), (Y = a ; Y = b)), all(X-Y, [1-a, 1-b, 2-a, 2-b])).
case(((write(a), write(b)), write(c)), writes(abc)).
case((fail, no_such_procedure), false).

% 7.8.6 disjunction
case((true ; fail), all(x, [x])).
case((fail ; fail), false).
case((X = 1 ; X = 2 ; X = 3), all(X, [1, 2, 3])).
case((X = 1 ; true), all(X, [1, _])).
case(((X = 1, fail) ; var(X)), true).
case(((X = 1, !) ; X = 2), all(X, [1])).
case((X = 1 ; ! ; X = 3), all(X, [1, _])).
case((true ; no_such_procedure), true).
case(((X = f(Y) ; Y = 2), Z = X-Y), all(Z, [f(A)-A, _-2])).

% 7.8.7 if-then
case((true -> true), true).
case((true -> fail), false).
case((fail -> true), false).
case((colour(X) -> true), all(X, [red])).
case((true -> colour(X)), all(X, [red, green, blue])).
case((colour(X), X \== red -> Y = X), all(Y, [green])).

% 7.8.8 if-then-else
case((true -> X = then ; X = else), all(X, [then])).
case((fail -> X = then ; X = else), all(X, [else])).
case((true -> fail ; true), false).
case((X = 1, fail -> true ; var(X)), true).
case((colour(X) -> true ; X = none), all(X, [red])).
case((fail -> true ; colour(X)), all(X, [red, green, blue])).
case((!, fail -> X = then ; X = else), all(X, [else])).
case((fail -> X = 1 ; true -> X = 2 ; X = 3), all(X, [2])).
case((((fail -> true) ; fail) -> X = then ; X = else), all(X, [else])).
case((((true -> X = 1), true) ; X = 2), all(X, [1, 2])).
case((G = (true -> X = 1), (call(G) ; X = 2)), all(X, [1, 2])).
case((G = (true -> X = 1), call((G ; X = 2))), all(X, [1])).
case((colour(X), (X == green -> fail ; true)), all(X, [red, blue])).
case((_ < 1 -> true ; true), error(instantiation_error)).

% 7.8.9 catch/3 and 7.8.10 throw/1
case(catch(true, _, fail), true).
case(catch(fail, _, true), false).
case(catch(colour(X), _, true), all(X, [red, green, blue])).
case(catch(throw(ball), ball, true), true).
case(catch(throw(ball), other, true), throws(ball)).
case(catch(throw(f(1)), f(X), true), X = 1).
case(catch(thrower(ball), B, true), all(B, [ball])).
case(catch(throw(ball), _, colour(X)), all(X, [red, green, blue])).
case(catch(throw(ball), _, fail), false).
case(catch((X = 1, throw(ball)), _, true), X = _).
case(catch((X = 1, throw(f(X))), B, true), X-B = _-f(1)).
case(catch(throw(f(X, X, Y)), B, true), X-Y-B = _-_-f(A, A, _)).
case(catch(catch(throw(outer), inner, X = 1), outer, X = 2), X = 2).
case(catch(catch(throw(a), a, throw(b)), B, true), B = b).
case(catch(catch(throw(f(1, 2)), f(X, X), true), _, true), X = _).
case(catch(throw(a), _, throw(b)), throws(b)).
case((catch(colour(_), _, write(caught)), throw(late)), throws(late)).
case((catch((X = 1 ; throw(again)), again, X = 2), X == 2), all(X, [2])).
case((colour(X), catch(throw(ball), _, !)), all(X, [red, green, blue])).
case(catch(descend(10000), B, true), all(B, [bottom])).
case(catch(findall(X, (colour(X), throw(X)), _), B, true), B = red).
case(catch(\+ throw(ball), B, true), B = ball).
case(catch(throw(1.5), B, true), B = 1.5).
case(catch(_, error(E, _), true), E = instantiation_error).
case(catch(7, error(E, _), true), E = type_error(callable, 7)).
case(catch(throw(ball), _, _), error(instantiation_error)).
case(catch(atom_length(_, _), error(E, _), true), E = instantiation_error).
case(throw(_), error(instantiation_error)).
case(throw([a|_]), throws([a|_])).

% 8.15.1 \+/1
case(\+ fail, true).
case(\+ true, false).
case(\+ !, false).
case(\+ (!, fail), true).
case(\+ \+ X = 1, X = _).
case((colour(X), \+ X = green), all(X, [red, blue])).
case((colour(X), \+ (!, fail)), all(X, [red, green, blue])).
case(\+ _, error(instantiation_error)).
case((G = 7, \+ G), error(type_error(callable, 7))).
case(call(\+ 7), error(type_error(callable, 7))).
case(call((fail, \+ 7)), false).

% 8.15.2 once/1
case(once(colour(X)), all(X, [red])).
case(once(fail), false).
case(once(repeat), all(x, [x])).
case((colour(X), once(!)), all(X, [red, green, blue])).
case(once(_), error(instantiation_error)).
case(call(once(7)), error(type_error(callable, 7))).
case(call(once((fail, 7))), error(type_error(callable, (fail, 7)))).

% 8.15.3 repeat/0
case((repeat, !), all(x, [x])).
case((repeat, !, fail), false).
case((assertz(lap), repeat, assertz(lap), findall(x, lap, [_, _, _, _]), !, retractall(lap)), true).

% 8.15.4 call/2..8
case(call(colour, X), all(X, [red, green, blue])).
case(call(=(X), 1), X = 1).
case(call(=, X, 1), X = 1).
case(call(functor, f(a), N, A), N/A = f/1).
case(call(gather(1, 2, 3), 4, 5, 6, L), L = [1, 2, 3, 4, 5, 6]).
case(call(gather(1, 2), 3, 4, 5, 6, L), L = [1, 2, 3, 4, 5, 6]).
case(call(gather(1), 2, 3, 4, 5, 6, L), L = [1, 2, 3, 4, 5, 6]).
case(call(gather, 1, 2, 3, 4, 5, 6, L), L = [1, 2, 3, 4, 5, 6]).
case(call(call, call, colour, blue), true).
case(call(',', colour(X), !), all(X, [red])).
case(call(;, X = 1, X = 2), all(X, [1, 2])).
case(call(;((true -> X = 1)), X = 2), all(X, [1])).
case(call(\+, fail), true).
case(call(is, X, 1 + 2), X = 3).
case(call(_, a), error(instantiation_error)).
case(call(7, a), error(type_error(callable, 7))).
case(call(',', fail, 7), error(type_error(callable, (fail, 7)))).
case(call(colour, a, b), error(existence_error(procedure, colour/2))).
