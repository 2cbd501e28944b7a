% Atoms made from a base and a counter.

:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

:- dynamic last_number/2.

gensym(Base, Atom) :-
    '$must_be'(atomic, Base, gensym/2),
    ( retract(last_number(Base, Last)) -> Number is Last + 1 ; Number = 1 ),
    assertz(last_number(Base, Number)),
    atomic_list_concat([Base, Number], Made),
    Atom = Made.

reset_gensym :- retractall(last_number(_, _)).

reset_gensym(Base) :- '$must_be'(atomic, Base, reset_gensym/1), retractall(last_number(Base, _)).
