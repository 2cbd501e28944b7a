% Single-sided rules. The class SingleSided makes clauses of them; here is the way back.

:- module(rules, ['$no_matching_rule'/2, '$as_written'/2]).

'$no_matching_rule'(Module, Goal) :-
    functor(Goal, Name, Arity),
    (   Module == user
    ->  throw(error(existence_error(matching_rule, Goal), context(Name/Arity, _)))
    ;   throw(error(existence_error(matching_rule, Module:Goal), context(Module:Name/Arity, _)))
    ).

% '$as_written'(+Clauses, -Written): all the clauses of a procedure, as rules if they were.
'$as_written'(Clauses, Written) :-
    (   last(Clauses, (_ :- Last)), nonvar(Last), Last = '$no_matching_rule'(_, _)
    ->  once(append(Translated, [_], Clauses)),
        maplist(rule, Translated, Written)
    ;   Written = Clauses
    ).

rule(Clause, Rule) :-
    (   Clause = (Head :- Goals), matched(Goals, Head, Rest), committed(Rest, Guard, Body)
    ->  ( Guard == [] -> Rule = (Head => Body) ; join([Head|Guard], Left), Rule = (Left => Body) )
    ;   Rule = Clause
    ).

% Puts the tests on the arguments back into the head.
matched(Goals, Head, Rest) :-
    (   Goals = (nonvar(Place), Same = Pattern, More), var(Place), Same == Place,
        occurs(Place, Head), \+ occurs(Place, Pattern-More),
        \+ ( term_variables(Pattern, Variables), member(Old, Variables), occurs(Old, Head) )
    ->  Place = Pattern,
        matched(More, Head, Rest)
    ;   Goals = (Place == Value, More), var(Place), occurs(Place, Head), \+ occurs(Place, More),
        ( atomic(Value) ; var(Value), occurs(Value, Head) )
    ->  Place = Value,
        matched(More, Head, Rest)
    ;   Rest = Goals
    ).

occurs(Variable, Term) :- term_variables(Term, All), member(Other, All), Other == Variable, !.

committed((Goal, Goals), Guard, Body) :-
    (   Goal == !
    ->  Guard = [], Body = Goals
    ;   Guard = [Goal|Rest], committed(Goals, Rest, Body)
    ).

join([Goal|Goals], Joined) :-
    ( Goals == [] -> Joined = Goal ; Joined = (Goal, Rest), join(Goals, Rest) ).
