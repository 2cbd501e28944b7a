% Futures, and Ciao's names for the database. In canonical form, since cases are read strictly.

:- dynamic(fact/1).

bit(0).
bit(1).

await(Handle) :- '<&'(Handle).

start(Goal, Handle) :- '&>'(Goal, Handle).

cuts(X) :- '&>'(bit(X), H), !, '<&'(H).
cuts(2).

case(('&>'(bit(X), H), bit(Y), '<&'(H)), all(X-Y, [0-0, 0-1, 1-0, 1-1])).
case(('&>'(write(a), H), write(b), '<&'(H), write(c)), writes(abc)).
case(('&>'(write(a), H), '&>'(write(b), I), '<&'(H), write(c), '<&'(I)), writes(abc)).
case(('&>'(X = 1, H), Y is X + 1, '<&'(H)), Y = 2).
case(('&>'(bit(X), H), '<&'(H), '<&'(H)), all(X, [0, 1])).
case(('&>'(bit(X), _), true), all(X, [0, 1])).
case(('&>'(bit(X), H), ( X == 0 -> await(H) ; '<&'(H) )), all(X, [0, 1])).
case((start(bit(X), H), await(H)), all(X, [0, 1])).
case((bit(X), '&>'((bit(Y), !), H), true, '<&'(H)), all(X-Y, [0-0, 1-0])).
case((bit(X), '&>'(!, H), bit(_), '<&'(H)), all(X, [0, 0, 1, 1])).
case(cuts(X), all(X, [0])).
case(('&>'(fail, H), write(no), '<&'(H) ; write(yes)), writes(yes)).
case(('&>'(throw(left), H), throw(right), '<&'(H)), throws(left)).
case(('&>'(_, H), bit(_), '<&'(H)), error(instantiation_error)).
case(('&>'(1, H), bit(_), '<&'(H)), error(type_error(callable, 1))).
case('<&'(_), error(instantiation_error)).
case('<&'(soon), error(type_error(future, soon))).
case('&!'(bit(X), '&!'(bit(Y), bit(Z))), all(X-Y-Z, [0-0-0])).
case(('&!>'(bit(X), H), bit(Y), '<&!'(H)), all(X-Y, [0-0, 0-1])).

case((set_fact(fact(1)), assertz_fact(fact(2)), asserta_fact(fact(0)), current_fact(fact(X))),
     all(X, [0, 1, 2])).
case((set_fact(fact(1)), assertz_fact(fact(2), R), current_fact(fact(X), R)), all(X, [2])).
case((set_fact(fact(1)), asserta_fact(fact(2), R), erase(R), retract_fact(fact(X)), \+ fact(_)), X = 1).
case((set_fact(fact(1)), retractall_fact(fact(_)), current_fact(fact(_))), false).
case(assertz_fact(_), error(instantiation_error)).
case(set_fact(1), error(type_error(callable, 1))).
case(ensure_agents(many), error(type_error(_, many))).
