% Backtraces: of the running goal, and of an exception that was caught.

:- module(prolog_stack,
          [ catch_with_backtrace/3, exception_backtrace/2, backtrace/1, get_prolog_backtrace/2 ]).

:- meta_predicate catch_with_backtrace(0, ?, 0).

catch_with_backtrace(Goal, Catcher, Recovery) :-
    '$catch_traced'('$root'(Goal), Catcher, caught(Catcher, Recovery)).

% The ball stays as it was thrown. Its backtrace waits beside it, where print_message/2 looks too.
caught(Ball, Recovery) :-
    '$caught_backtrace'(Frames, Text),
    b_setval('$backtrace', caught(Ball, Frames, Text)),
    call(Recovery).

exception_backtrace(Ball, Frames) :-
    nb_current('$backtrace', caught(Caught, Found, _)),
    Caught == Ball,
    Frames = Found.

backtrace(Depth) :-
    innermost(Depth, backtrace/1, _-Text),
    format(user_error, 'Backtrace:~w~n', [Text]).

get_prolog_backtrace(Depth, Frames) :-
    innermost(Depth, get_prolog_backtrace/2, Found-_),
    Frames = Found.

innermost(Depth, Caller, Backtrace) :-
    '$must_be_natural'(Depth, Caller),
    Most is min(Depth, 1 << 30),
    '$current_backtrace'(Most, Backtrace).
