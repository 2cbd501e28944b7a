% Control predicates beyond ISO.

:- module(control, [ignore/1, forall/2, not/1, setup_call_cleanup/3, call_cleanup/2, '$cleanup'/1,
                    setup_call_catcher_cleanup/4, '$cleanup_and_fail'/1, '$cleanup_and_throw'/2]).

:- meta_predicate ignore(0), forall(0, 0), not(0), setup_call_cleanup(0, 0, 0), call_cleanup(0, 0),
                  setup_call_catcher_cleanup(0, 0, ?, 0).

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

% The handler finds How as it is when the goal ends: unbound after failure or an exception. Thrown
% outlasts backtracking, and tells the goal's own exception from a later one.
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    call(Setup), !,
    must_be_goal(Cleanup, setup_call_catcher_cleanup/4),
    functor(Thrown, thrown, 1),
    '$with_cleanup'('$control':watch(Goal, How, Thrown),
                    '$control':ended(How, Thrown, Catcher, Cleanup)).

watch(Goal, How, Thrown) :-
    '$with_cleanup'('$control':'$catch_traced'(Goal, Ball, note_thrown(Thrown, Ball)),
                    '$control':(Done = true)),
    ( Done == true -> How = exit ; How = ! ).

note_thrown(Thrown, Ball) :- nb_setarg(1, Thrown, true), '$rethrow'(Ball).

ended(How, _, Catcher, Cleanup) :- ( var(How) -> Catcher = fail ; Catcher = How ), call(Cleanup).

with_ball('$control':ended(_, thrown(Own), Catcher, Cleanup), Ball, Handler) :-
    !,
    ( Own == true -> How = exception(Ball) ; How = external_exception(Ball) ),
    Handler = '$control':ended(How, _, Catcher, Cleanup).
with_ball(Cleanup, _, Cleanup).

must_be_goal(Qualified, Indicator) :-
    strip_module(Qualified, _, Goal),
    (   callable(Goal) -> true ; '$must_be'(callable, Goal, Indicator) ).

% The engine calls one of these, according to how the goal has ended.
'$cleanup'(Cleanup) :- ( call(Cleanup) -> true ; true ).

'$cleanup_and_fail'(Cleanup) :- call(Cleanup), !, fail.

'$cleanup_and_throw'(Cleanup, Ball) :-
    with_ball(Cleanup, Ball, Handler),
    catch('$cleanup'(Handler), _, true),
    '$rethrow'(Ball).
