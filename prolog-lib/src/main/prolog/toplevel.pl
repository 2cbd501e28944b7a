% What the top level and the Java API run for each query.

:- module(toplevel, ['$answer'/2, '$query'/3, '$query_load'/1]).

% '$answer'(+Query, -Bindings): both are text.
'$answer'(Query, Bindings) :-
    '$read_query'(Query, Term, Equations),
    goal(Term, Goal),
    expand_goal(Goal, Expanded),
    '$root'(user:Expanded),
    depth(Depth),
    constraints(Equations, Constraints),
    (   nb_current('$delays', [_|_])
    ->  append(Constraints, [undefined], Goals)
    ;   Goals = Constraints
    ),
    '$show_bindings'(Equations, Goals, Depth, Bindings).

% The goals that stand for the attributes in an answer, as they would be typed.
constraints(Term, Goals) :-
    (   '$attributes_are_used', \+ term_attvars(Term, [])
    ->  '$residual_goals'(Term, Found),
        maplist(typed, Found, Goals)
    ;   Goals = []
    ).

typed(Goal, Typed) :-
    (   var(Goal) -> Typed = Goal
    ;   Goal = Module:Plain, Module == user -> typed(Plain, Typed)
    ;   Goal = Module:Plain, Module == clpfd, current_op(_, _, user:(#=)) -> Typed = Plain
    ;   Goal = freeze(X, Module:Plain), Module == user -> Typed = freeze(X, Plain)
    ;   Goal = when(X, Module:Plain), Module == user -> Typed = when(X, Plain)
    ;   Typed = Goal
    ).

% A query may be pasted with its prompt, or as a directive.
goal(Term, Goal) :-
    (   var(Term)
    ->  Goal = Term
    ;   ( Term = (?- Plain) ; Term = (:- Plain) )
    ->  Goal = Plain
    ;   ( Term = (_ :- _) ; Term = (_ --> _) )
    ->  throw(error(load_error('A rule is not a query: put it in a file, or type it after [user].'), _))
    ;   Goal = Term
    ).

depth(Depth) :-
    current_prolog_flag(answer_write_options, Options),
    (   is_list(Options), member(max_depth(Given), Options), integer(Given), Given >= 0
    ->  Depth = Given
    ;   Depth = 0
    ).

% '$query'(+Goal, +Values, -Constraints): Values has the variables that the caller wants.
'$query'(Goal, Values, Constraints) :-
    '$root'(user:Goal),
    constraints(Values, Constraints).

% Java has found the file, so no extension is tried.
'$query_load'(file(Path)) :- '$load_file'(Path).
'$query_load'(text(Name, Text)) :- '$load_text'(Name, Text).
