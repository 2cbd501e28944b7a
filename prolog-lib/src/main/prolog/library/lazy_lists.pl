% Lists whose elements are made when they are looked at.

:- module(lazy_lists, [lazy_list/2, lazy_list/3]).

:- meta_predicate lazy_list(2, -), lazy_list(3, +, -).

lazy_list(Next, List) :- put_attr(Lazy, '$lazy_lists', slices(Next, none)), List = Lazy.

lazy_list(Next, State, List) :- put_attr(Lazy, '$lazy_lists', steps(Next, State)), List = Lazy.

% A step is made again after backtracking, since keeping it would copy the whole state.
attr_unify_hook(steps(Next, State0), Value) :- !,
    (   call(Next, State0, State, Head)
    ->  lazy_list(Next, State, Tail), Value = [Head|Tail]
    ;   Value = []
    ).
% A slice may have been read from a stream, so it is kept in spite of backtracking.
attr_unify_hook(Slices, Value) :-
    Slices = slices(Next, Known),
    (   Known == none
    ->  ( call(Next, List, Tail) -> true ; List = [], Tail = [] ),
        ( var(Tail) -> lazy_list(Next, Tail) ; true ),
        nb_setarg(2, Slices, slice(List))
    ;   true
    ),
    arg(2, Slices, slice(Value)).
