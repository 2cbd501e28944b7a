% Recursions that never end, each filling memory in its own way.

bench(Outcome) :- ending(left_recursion, Outcome).

ending(Goal, Outcome) :- catch(Goal, error(resource_error(_), _), Outcome = resource_error).

% Choice points, environments and variables.
left_recursion :- ancestor(ann, _).

ancestor(X, Z) :- ancestor(X, Y), parent(Y, Z).
ancestor(X, Y) :- parent(X, Y).

parent(ann, bob).

environments :- environments, parent(_, _).

list :- lengthen([]).

lengthen(List) :- lengthen([x|List]).
