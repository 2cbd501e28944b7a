% :- record point(x:integer=0, y) defines predicates that make a term and name its arguments.

:- module(record, [(record)/1, current_record/2, current_record_predicate/2]).

:- meta_predicate record(:), current_record(?, :), current_record_predicate(?, :).

:- dynamic declared/4.

record(Qualified) :-
    strip_module(Qualified, Module, Spec),
    (   nonvar(Spec), Spec = (First, Rest)
    ->  record(Module:First),
        record(Module:Rest)
    ;   '$must_be'(compound, Spec, (record)/1),
        Spec =.. [Name|Arguments],
        maplist(field, Arguments, Fields),
        findall(Clause, definition(Name, Fields, Module, Clause), Clauses),
        forall(member(Clause, Clauses), '$load_clause'(Module, Clause)),
        maplist(indicator, Clauses, All),
        list_to_set(All, Indicators),
        retractall(declared(Name, Module, _, _)),
        assertz(declared(Name, Module, Spec, Indicators))
    ).

current_record(Name, Qualified) :-
    strip_module(Qualified, Module, Spec),
    declared(Name, Module, Spec, _).

current_record_predicate(Name, Qualified) :-
    strip_module(Qualified, Module, Indicator),
    declared(Name, Module, _, Indicators),
    member(Indicator, Indicators).

field(Argument, field(Name, Type, Default)) :-
    ( nonvar(Argument), Argument = (Typed = Default) -> true ; Typed = Argument ),
    ( nonvar(Typed), Typed = Name:Type -> true ; Name = Typed, Type = any ),
    '$must_be'(atom, Name, (record)/1).

indicator(Clause, Name/Arity) :-
    ( Clause = (Head :- _) -> true ; Head = Clause ),
    functor(Head, Name, Arity).

goal(Parts, Arguments, Goal) :- atomic_list_concat(Parts, Name), Goal =.. [Name|Arguments].

% definition(+Name, +Fields, +Module, -Clause) gives the clauses of each predicate together.

definition(Name, Fields, Module, (Head :- nonvar(Term), Term = Record, Tests)) :-
    goal([is_, Name], [Term], Head),
    same_length(Fields, Values),
    Record =.. [Name|Values],
    foldl(add_test(Module), Fields, Values, true, Tests).
definition(Name, Fields, _, Head) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults],
    goal([default_, Name], [Record], Head).
definition(Name, _, _, (Head :- Make)) :-
    goal([make_, Name], [Settings, Record], Head),
    goal([make_, Name], [Settings, Record, []], Make).
definition(Name, _, _, (Head :- Default, Set)) :-
    goal([make_, Name], [Settings, Record, Rest], Head),
    goal([default_, Name], [Initial], Default),
    goal([set_, Name, '_fields'], [Settings, Initial, Record, Rest], Set).
definition(Name, Fields, _, Head) :-
    slot(Name, Fields, field(Field, _, _), _, Value, Record, _, _),
    goal([Name, '_data'], [Field, Record, Value], Head).
definition(Name, _, _, (Head :- Set)) :-
    goal([set_, Name, '_fields'], [Settings, Record0, Record], Head),
    goal([set_, Name, '_fields'], [Settings, Record0, Record, []], Set).
definition(Name, _, _, Head) :- goal([set_, Name, '_fields'], [[], Record, Record, []], Head).
definition(Name, _, _, (Head :- ( Set -> Rest = Others ; Record1 = Record0, Rest = [First|Others] ),
                                Next)) :-
    goal([set_, Name, '_fields'], [[First|Settings], Record0, Record, Rest], Head),
    goal([set_, Name, '_field'], [First, Record0, Record1], Set),
    goal([set_, Name, '_fields'], [Settings, Record1, Record, Others], Next).
definition(Name, Fields, Module, (Head :- Check)) :-
    slot(Name, Fields, field(Field, Type, _), _, _, Record0, New, Record),
    Setting =.. [Field, New],
    check(Type, Module, New, Check),
    goal([set_, Name, '_field'], [Setting, Record0, Record], Head).
definition(Name, Fields, Module, Clause) :-
    slot(Name, Fields, field(Field, Type, _), Index, Old, Record0, New, Record),
    check(Type, Module, New, Check),
    (   goal([Name, '_', Field], [Record0, Old], Clause)
    ;   goal([set_, Field, '_of_', Name], [New, Record0, Record], Head),
        Clause = (Head :- Check)
    ;   goal([set_, Field, '_of_', Name], [New, Term], Head),
        Clause = (Head :- Check, system:setarg(Index, Term, New))
    ;   goal([nb_set_, Field, '_of_', Name], [New, Term], Head),
        Clause = (Head :- Check, system:nb_setarg(Index, Term, New))
    ).

% For each field, two records that differ only there: one holds Old, and the other New.
slot(Name, Fields, Field, Index, Old, Record0, New, Record) :-
    nth1(Index, Fields, Field),
    same_length(Fields, Values0),
    nth1(Index, Values0, Old, Others),
    nth1(Index, Values, New, Others),
    Record0 =.. [Name|Values0],
    Record =.. [Name|Values].

add_test(Module, field(_, Type, _), Value, Tests0, Tests) :-
    (   Type == any -> Tests = Tests0
    ;   record_test(Type, Module, Value, Test) -> Tests = (Tests0, Test)
    ;   Tests = (Tests0, system:is_of_type(Type, Value))
    ).

check(Type, Module, Value, Check) :-
    (   Type == any -> Check = true
    ;   record_test(Type, Module, Value, Test)
    ->  Check = ( Test -> true ; system:type_error(Type, Value) )
    ;   Check = system:must_be(Type, Value)
    ).

% The name of an earlier record is a type.
record_test(Type, Module, Value, Test) :-
    ( Type = record(Name) -> true ; Name = Type, declared(Name, Module, _, _) ),
    goal([is_, Name], [Value], Test).
