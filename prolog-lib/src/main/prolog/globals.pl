% Global variables.
%
% nb_setval/2 stores a copy outside the heap. b_setval/2 keeps its value on the heap, in an entry of
% the query's own list, which hides the stored one. To hide that entry in turn, in a way that
% backtracking does not undo, nb_setval/2 advances a stored epoch that the entry must match.

:- module(globals, [nb_setval/2, nb_getval/2, b_setval/2, b_getval/2]).

nb_setval(Key, Value) :-
    must_be_key(Key, nb_setval/2),
    '$store_global'(Key, Value),
    (   entry(Key, entry(_, Clock, _))
    ->  epoch(Clock, Epoch),
        Next is Epoch + 1,
        '$store_global'(Clock, Next)
    ;   true
    ).

b_setval(Key, Value) :-
    must_be_key(Key, b_setval/2),
    (   entry(Key, Entry)
    ->  Entry = entry(_, Clock, _),
        epoch(Clock, Epoch),
        setarg(3, Entry, Epoch-Value)
    ;   atom_concat('$epoch of ', Key, Clock),
        epoch(Clock, Epoch),
        '$globals'(Globals),
        arg(1, Globals, Entries),
        setarg(1, Globals, [entry(Key, Clock, Epoch-Value)|Entries])
    ).

nb_getval(Key, Value) :- value(Key, Value, nb_getval/2).

b_getval(Key, Value) :- value(Key, Value, b_getval/2).

value(Key, Value, Indicator) :-
    must_be_key(Key, Indicator),
    (   entry(Key, entry(_, Clock, Epoch-Found)), epoch(Clock, Epoch)
    ->  Value = Found
    ;   '$stored_global'(Key, Found)
    ->  Value = Found
    ;   '$raise'(existence_error(variable, Key), Indicator)
    ).

must_be_key(Key, _) :- atom(Key), !.
must_be_key(Key, Indicator) :- '$must_be'(atom, Key, Indicator).

entry(Key, Entry) :- '$globals'(Globals), arg(1, Globals, Entries), find(Entries, Key, Entry).

find([First|Entries], Key, Entry) :-
    First = entry(Name, _, _),
    (   Name == Key -> Entry = First ; find(Entries, Key, Entry) ).

epoch(Clock, Epoch) :- ( '$stored_global'(Clock, Stored) -> Epoch = Stored ; Epoch = 0 ).
