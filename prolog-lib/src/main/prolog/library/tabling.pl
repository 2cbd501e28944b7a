% The parts of tabling that are written in Prolog. The rest is in the engine's package tabling.

:- module(tabling, [current_table/2, call_delays/2, abolish_module_tables/1, '$join_answers'/1]).

:- meta_predicate current_table(:, -), call_delays(0, -).

current_table(Qualified, '$table'(Answers)) :-
    unqualify(Qualified, Module, Goal),
    (   nonvar(Module), nonvar(Goal)
    ->  '$table_answers'(Module:Goal, Answers)
    ;   '$all_tables'(Tables),
        member((Module:Variant)-Answers, Tables),
        ( var(Goal) -> true ; Goal =@= Variant ),
        Goal = Variant
    ).

unqualify(Outer:Term, Module, Plain) :-
    (   nonvar(Term), Term = _:_
    ->  unqualify(Term, Module, Plain)
    ;   Module = Outer,
        Plain = Term
    ).

abolish_module_tables(Module) :-
    must_be(atom, Module),
    '$all_tables'(Tables),
    findall(Name/Arity, ( member((Module:Goal)-_, Tables), functor(Goal, Name, Arity) ), Found),
    sort(Found, Predicates),
    forall(( member(Name/Arity, Predicates), functor(Head, Name, Arity) ),
           abolish_table_subgoals(Module:Head)).

call_delays(Goal, Condition) :-
    '$delays'(Before),
    call(Goal),
    '$delays'(After),
    length(Before, Old),
    length(After, All),
    New is All - Old,
    conjoin(New, After, true, Condition).

% The goals are newest first.
conjoin(0, _, Later, Condition) :- !, Condition = Later.
conjoin(Count, [Goal|Goals], Later, Condition) :-
    Left is Count - 1,
    ( Later == true -> Both = Goal ; Both = (Goal, Later) ),
    conjoin(Left, Goals, Both, Condition).

% Makes the new value of each moded argument from the one that a table has and the one just found.
'$join_answers'([]).
'$join_answers'([Join|Joins]) :- join(Join), '$join_answers'(Joins).

join(lattice(Predicate, Old, Found, New)) :- call(Predicate, Old, Found, New).
join(po(Predicate, Old, Found, New)) :- ( call(Predicate, Old, Found) -> New = Old ; New = Found ).
