% Control predicates beyond ISO.

:- module(control, [ignore/1, forall/2, not/1, setup_call_cleanup/3, call_cleanup/2, '$cleanup'/1,
                    '$cleanup_and_fail'/1, '$cleanup_and_throw'/2]).

:- meta_predicate ignore(0), forall(0, 0), not(0), setup_call_cleanup(0, 0, 0), call_cleanup(0, 0).

ignore(Goal) :- ( call(Goal) -> true ; true ).

forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

not(Goal) :- \+ call(Goal).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    call(Setup), !,
    must_be_goal(Cleanup, setup_call_cleanup/3),
    '$with_cleanup'(Goal, Cleanup).

call_cleanup(Goal, Cleanup) :-
    must_be_goal(Cleanup, call_cleanup/2),
    '$with_cleanup'(Goal, Cleanup).

must_be_goal(Qualified, Indicator) :-
    strip_module(Qualified, _, Goal),
    (   callable(Goal) -> true ; '$must_be'(callable, Goal, Indicator) ).

% The engine calls one of these, according to how the goal has ended.
'$cleanup'(Cleanup) :- ( call(Cleanup) -> true ; true ).

'$cleanup_and_fail'(Cleanup) :- call(Cleanup), !, fail.

'$cleanup_and_throw'(Cleanup, Ball) :- catch('$cleanup'(Cleanup), _, true), throw(Ball).
