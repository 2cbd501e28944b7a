% The operators that modules export. In the iso dialect all modules share one table, so that
% declaring an operator is all there is to do.

:- module(operators, ['$export_ops'/2, '$import_ops'/4]).

:- dynamic exported/2.

% '$export_ops'(+Module, +Exports)
'$export_ops'(Module, Exports) :-
    retractall(exported(Module, _)),
    forall(member(op(Priority, Type, Names), Exports),
           ( op(Priority, Type, Module:Names),
             forall(( is_list(Names) -> member(Name, Names) ; Name = Names ),
                    export_op(Module, op(Priority, Type, Name)))
           )).

export_op(Module, Operator) :-
    ( exported(Module, Operator) -> true ; assertz(exported(Module, Operator)) ).

% '$import_ops'(+From, +Into, +Imports, +Reexport)
'$import_ops'(From, Into, Imports, Reexport) :-
    forall(( current_prolog_flag(dialect_mode, swi), imported(From, Imports, Operator) ),
           ( Operator = op(Priority, Type, Name),
             op(Priority, Type, Into:Name),
             ( Reexport == true -> export_op(Into, Operator) ; true )
           )).

% An import list may hold patterns, such as op(_, _, _), and operators that are not exported.
imported(From, all, Operator) :- exported(From, Operator).
imported(From, except(Items), Operator) :- exported(From, Operator), \+ memberchk(Operator, Items).
imported(From, [Item|Items], op(Priority, Type, Name)) :-
    member(op(Priority, Type, Name), [Item|Items]),
    ( ground(Priority-Type-Name) -> true ; exported(From, op(Priority, Type, Name)) ).
