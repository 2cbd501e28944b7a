% Going through the global variables.

:- module(globals, [nb_current/2]).

nb_current(Key, Value) :-
    (   var(Key) -> '$global_keys'(Keys), member(Key, Keys) ; atom(Key) ),
    '$global'(Key, Value).
