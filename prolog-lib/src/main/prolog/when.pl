% when/2. A variable's attribute is a list of waiting(Done, Variables, Condition, Goal), newest first,
% that does not start with one that is done. Binding any of the Variables may change the Condition.

:- module(when, [when/2]).

:- meta_predicate when(+, 0).

when(Condition, Goal) :-
    checked(Condition, 0, Checked),
    wait(Checked, Goal).

% ground/1 also keeps the variables that it has not seen bound, so that no part is walked twice.
checked(Condition, Depth, Checked) :-
    (   var(Condition) -> '$raise'(instantiation_error, when/2)
    ;   Condition = nonvar(_) -> Checked = Condition
    ;   Condition = ?=(_, _) -> Checked = Condition
    ;   Condition = ground(Term) -> Checked = ground(Term, [Term])
    ;   connective(Condition, A, B, Checked, CheckedA, CheckedB)
    ->  ( Depth =:= 64 -> '$must_be_acyclic'(Condition, when/2) ; true ),
        Deeper is Depth + 1,
        checked(A, Deeper, CheckedA),
        checked(B, Deeper, CheckedB)
    ;   '$raise'(domain_error(when_condition, Condition), when/2)
    ).

connective((A, B), A, B, (C, D), C, D).
connective((A ; B), A, B, (C ; D), C, D).

wait(Condition, Goal) :-
    remaining(Condition, Rest, Variables, []),
    (   Rest == true
    ->  call(Goal)
    ;   watch(Variables, waiting(_, Variables, Rest, Goal))
    ).

% remaining(+Condition, -Rest, -Variables, ?Tail): Rest is true if the condition holds.
remaining(nonvar(X), Rest, Variables, Tail) :-
    ( var(X) -> Rest = nonvar(X), Variables = [X|Tail] ; Rest = true, Variables = Tail ).
remaining(ground(Term, Parts), Rest, Variables, Tail) :-
    (   from_first_variable(Parts, Unseen)
    ->  Unseen = [X|_], Rest = ground(Term, Unseen), Variables = [X|Tail]
    ;   Rest = true, Variables = Tail
    ).
remaining(?=(X, Y), Rest, Variables, Tail) :-
    '$deciding_variables'(X, Y, Deciding),
    ( Deciding == [] -> Rest = true ; Rest = ?=(X, Y) ),
    append(Deciding, Tail, Variables).
remaining((A, B), Rest, Variables, Tail) :-
    remaining(A, RestA, First, Tail),
    (   RestA == true
    ->  remaining(B, Rest, Variables, Tail)
    ;   Rest = (RestA, B), Variables = First
    ).
remaining((A ; B), Rest, Variables, Tail) :-
    (   remaining(A, RestA, Variables, Middle), RestA \== true,
        remaining(B, RestB, Middle, Tail), RestB \== true
    ->  Rest = (RestA ; RestB)
    ;   Rest = true, Variables = Tail
    ).

from_first_variable([Part|Parts], Unseen) :-
    (   var(Part) -> Unseen = [Part|Parts]
    ;   term_variables(Part, More, Parts), from_first_variable(More, Unseen)
    ).

watch([], _).
watch([X|Xs], Waiting) :-
    ( get_attr(X, '$when', Others) -> true ; Others = [] ),
    put_attr(X, '$when', [Waiting|Others]),
    watch(Xs, Waiting).

attr_unify_hook([Waiting|Older], Value) :-
    ( Older == [] -> true ; attr_unify_hook(Older, Value) ),
    Waiting = waiting(Done, Variables, Condition, Goal),
    (   var(Done)
    ->  Done = true,
        release(Variables),
        wait(Condition, Goal)
    ;   true
    ).

release([]).
release([X|Xs]) :-
    (   var(X), get_attr(X, '$when', All)
    ->  ( from_first_waiting(All, Rest) -> put_attr(X, '$when', Rest) ; del_attr(X, '$when') )
    ;   true
    ),
    release(Xs).

from_first_waiting([Waiting|Older], Rest) :-
    ( arg(1, Waiting, Done), var(Done) -> Rest = [Waiting|Older] ; from_first_waiting(Older, Rest) ).

attribute_goals(Variable) --> { get_attr(Variable, '$when', All) }, goals(All).

goals([]) --> [].
goals([waiting(Done, _, Condition, Goal)|Older]) -->
    goals(Older),
    ( { var(Done) } -> { Done = shown, written(Condition, Written) }, [when(Written, Goal)] ; [] ).

written(Condition, Written) :-
    (   Condition = ground(Term, _) -> Written = ground(Term)
    ;   connective(Condition, A, B, Written, C, D) -> written(A, C), written(B, D)
    ;   Written = Condition
    ).
