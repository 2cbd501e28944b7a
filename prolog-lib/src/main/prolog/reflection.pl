% What a program can learn about its own predicates and modules.

:- module(reflection,
          [ current_predicate/1, current_predicate/2, predicate_property/2, current_module/1,
            abolish/2, '$meta_arguments'/3
          ]).

:- meta_predicate
    current_predicate(:), current_predicate(?, :), predicate_property(:, ?), abolish(:, +).

current_predicate(Qualified) :-
    unqualify(Qualified, Module, Indicator),
    (   indicator(Indicator, Name, Arity)
    ->  true
    ;   throw(error(type_error(predicate_indicator, Indicator), context(current_predicate/1, _)))
    ),
    (   var(Module)
    ->  current_module(Module),
        program_defines(Module, Name, Arity),
        '$defined_in'(Module, Name, Arity, Module)
    ;   program_defines(Module, Name, Arity)
    ).

indicator(Indicator, Name, Arity) :-
    (   nonvar(Indicator), Indicator = Name//Short, integer(Short)
    ->  Arity is Short + 2
    ;   Indicator = Name/Arity
    ),
    ( var(Name) -> true ; atom(Name) ),
    ( var(Arity) -> true ; integer(Arity), Arity >= 0 ).

program_defines(Module, Name, Arity) :-
    (   atom(Name), integer(Arity)
    ->  (   '$defined_in'(Module, Name, Arity, Home), Home \== system
        ->  true
        ;   current_prolog_flag(dialect_mode, swi),
            '$is_core'(Module, Name, Arity)
        )
    ;   atom(Name)
    ->  '$arities'(Module, Name, Arities),
        member(Arity, Arities)
    ;   '$procedures'(Module, Indicators),
        findall(Name/Arity, member(Name/Arity, Indicators), Matching),
        member(Name/Arity, Matching)
    ).

% Unlike strip_module/3, this leaves a module that is unbound to be enumerated.
unqualify(Outer:Term, Module, Plain) :-
    (   nonvar(Term), Term = _:_
    ->  unqualify(Term, Module, Plain)
    ;   Module = Outer,
        Plain = Term
    ).

current_predicate(Name, Qualified) :-
    unqualify(Qualified, Module, Head),
    (   var(Head)
    ->  current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity)
    ;   callable(Head),
        functor(Head, Name, Arity),
        current_predicate(Module:Name/Arity)
    ).

current_module(Module) :- atom(Module), '$has_procedures'(Module), !.
current_module(Module) :-
    '$modules'(Modules),
    ( nonvar(Module) -> memberchk(Module, Modules) ; member(Module, Modules) ).

predicate_property(Qualified, Property) :-
    unqualify(Qualified, Module, Head),
    ( var(Module) -> current_module(Module) ; true ),
    (   var(Head)
    ->  visible(Module, Name, Arity),
        functor(Head, Name, Arity)
    ;   callable(Head),
        functor(Head, Name, Arity)
    ),
    (   nonvar(Property), Property \= meta_predicate(_)
    ->  '$has_property'(Module, Name, Arity, Property)
    ;   any_property(Module, Name, Arity, Head, Property)
    ).

any_property(Module, Name, Arity, Head, Property) :-
    '$properties'(Module, Name, Arity, Declared),
    (   memberchk(built_in, Declared), control(Head, Declaration)
    ->  Properties = [meta_predicate(Declaration)|Rest],
        delete(Declared, meta_predicate(_), Rest)
    ;   Properties = Declared
    ),
    ( nonvar(Property) -> memberchk(Property, Properties) ; member(Property, Properties) ).

visible(Module, Name, Arity) :-
    '$procedures'(Module, Own),
    '$built_ins'(BuiltIn),
    ord_union(Own, BuiltIn, All),
    member(Name/Arity, All).

'$meta_arguments'(Module, Goal, Declaration) :-
    predicate_property(Module:Goal, meta_predicate(Declaration)).

% The engine's own predicates that take goals. They carry no declaration.
control((_, _), (0, 0)).
control((_ & _), (0 & 0)).
control((_ => _), ((+) => 0)).
control((_ ; _), (0 ; 0)).
control((_ -> _), (0 -> 0)).
control((_ *-> _), (0 *-> 0)).
control(\+ _, \+ 0).
control(not(_), not(0)).
control(once(_), once(0)).
control(ignore(_), ignore(0)).
control(forall(_, _), forall(0, 0)).
control(catch(_, _, _), catch(0, ?, 0)).
control(findall(_, _, _), findall(?, 0, -)).
control(findall(_, _, _, _), findall(?, 0, -, ?)).
control(call_cleanup(_, _), call_cleanup(0, 0)).
control(setup_call_cleanup(_, _, _), setup_call_cleanup(0, 0, 0)).
control(Call, Declaration) :-
    Call =.. [call, _|Extra],
    length(Extra, Count),
    findall(?, member(_, Extra), Modes),
    Declaration =.. [call, Count|Modes].

abolish(Module:Name, Arity) :- abolish(Module:Name/Arity).
