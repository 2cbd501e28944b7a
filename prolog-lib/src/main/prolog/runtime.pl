% Flags, timing, and the entry point of scripts.

:- module(runtime, [current_prolog_flag/2, time/1, call_with_time_limit/2, main/0]).

:- meta_predicate time(0), call_with_time_limit(+, 0).

% An unknown flag is an error in ISO. Programs also use this to ask which system they run on, with
% the names of other systems' flags: for those it fails.
current_prolog_flag(Flag, Value) :-
    (   var(Flag)
    ->  '$flag_names'(Flags),
        member(Flag, Flags),
        '$flag_value'(Flag, Value)
    ;   \+ atom(Flag)
    ->  throw(error(type_error(atom, Flag), context(current_prolog_flag/2, _)))
    ;   '$flag_value'(Flag, Actual)
    ->  Value = Actual
    ;   '$flag_value'(dialect_mode, iso),
        \+ '$is_swi_flag'(Flag),
        \+ foreign_flag(Flag),
        throw(error(domain_error(prolog_flag, Flag), context(current_prolog_flag/2, _)))
    ).

foreign_flag(Flag) :-
    memberchk(Flag,
              [ apple, arch, break_level, executable, home, language, os_argv, prolog_name,
                prolog_version, system_type, windows
              ]).

% Reports at each answer, at failure and at an exception what was used since the call or the redo.
time(Goal) :-
    Usage =.. [usage, 0, 0, 0, 0, 0],
    '$note_usage'(Usage),
    (   call_cleanup('$catch_traced'('$root'(Goal), Ball, ( '$print_usage'(Usage), '$rethrow'(Ball) )),
                     Last = true),
        '$print_usage'(Usage),
        ( Last == true -> ! ; true ; '$note_usage'(Usage), fail )
    ;   '$print_usage'(Usage),
        fail
    ).

call_with_time_limit(Seconds, Goal) :-
    (   \+ number(Seconds)
    ->  must_be(number, Seconds)
    ;   Seconds =< 0
    ->  throw(time_limit_exceeded)
    ;   setup_call_cleanup('$start_alarm'(Seconds, Alarm), once(Goal), '$stop_alarm'(Alarm))
    ).

% For a script that defines main/1, which takes the program's arguments.
main :-
    (   '$defined_in'(user, main, 1, _)
    ->  current_prolog_flag(argv, Arguments),
        user:main(Arguments)
    ;   throw(error(existence_error(procedure, main/0), main/0))
    ).
