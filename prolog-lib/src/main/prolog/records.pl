% The recorded database and flag/3, for older programs.

:- module(records,
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, erase/1,
            instance/2, current_key/1, flag/3
          ]).

:- dynamic record/4, counter/3, last_reference/1.

last_reference(0).

recorda(Key, Term) :- recorda(Key, Term, _).

recorda(Key, Term, Reference) :- new_record(Key, Term, Reference, Record), '$record_first'(Record).

recordz(Key, Term) :- recordz(Key, Term, _).

recordz(Key, Term, Reference) :- new_record(Key, Term, Reference, Record), '$record_last'(Record).

new_record(Key, Term, Reference, record(Name, Arity, Number, Term)) :-
    key(Key, Name, Arity),
    must_be(var, Reference),
    once(retract(last_reference(Last))),
    Number is Last + 1,
    assertz(last_reference(Number)),
    Reference = '$record'(Number).

% Only the name and arity of a compound key count.
key(Key, Name, Arity) :- must_be(nonvar, Key), functor(Key, Name, Arity).

recorded(Key, Term) :- recorded(Key, Term, _).

recorded(Key, Term, '$record'(Number)) :-
    (   var(Key)
    ->  record(Name, Arity, Number, Term),
        functor(Key, Name, Arity)
    ;   functor(Key, Name, Arity),
        record(Name, Arity, Number, Term)
    ).

erase(Reference) :-
    (   \+ ground(Reference)
    ->  throw(error(instantiation_error, context(erase/1, _)))
    ;   Reference = '$clause'(_)
    ->  '$erase_clause'(Reference)
    ;   Reference = '$record'(Number), retract(record(_, _, Number, _))
    ->  true
    ;   throw(error(existence_error(db_reference, Reference), context(erase/1, _)))
    ).

instance(Reference, Term) :-
    (   nonvar(Reference), Reference = '$record'(_)
    ->  recorded(_, Found, Reference)
    ;   clause(user:Head, Body, Reference),
        (   Body == true -> Found = Head ; Found = (Head :- Body) )
    ),
    Term = Found.

current_key(Key) :-
    setof(Name/Arity, Number^Term^record(Name, Arity, Number, Term), Keys),
    member(Name/Arity, Keys),
    functor(Key, Name, Arity).

flag(Key, Old, New) :-
    key(Key, Name, Arity),
    ( counter(Name, Arity, Current) -> Old = Current ; Old = 0 ),
    ( atom(New) -> Value = New ; Value is New ),
    retractall(counter(Name, Arity, _)),
    '$record_last'(counter(Name, Arity, Value)).
