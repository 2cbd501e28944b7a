% Checks of the program that is loaded.

:- module(check, [check/0, list_undefined/0]).

check :-
    '$list_undefined'(Count),
    (   Count =:= 0
    ->  print_message(informational, format('Every predicate that is called is defined', []))
    ;   true
    ).

list_undefined :- '$list_undefined'(_).
