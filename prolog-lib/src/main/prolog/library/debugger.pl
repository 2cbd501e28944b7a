% The debugger's commands. Its steps are in the package dev.andiamo.lib.debug.

:- module(debugger,
          [ trace/0, notrace/0, notrace/1, tracing/0, debug/0, nodebug/0, debugging/0,
            spy/1, nospy/1, nospyall/0, leash/1, visible/1
          ]).

:- meta_predicate notrace(0), spy(:), nospy(:).

trace :- '$set_debug_mode'(trace).

notrace :- ( tracing -> '$set_debug_mode'(debug) ; true ).

notrace(Goal) :- ( tracing -> setup_call_cleanup(notrace, once(Goal), trace) ; once(Goal) ).

tracing :- '$debug_mode'(trace).

debug :- ( '$debug_mode'(off) -> '$set_debug_mode'(debug) ; true ).

nodebug :- ( '$debug_mode'(off) -> true ; '$set_debug_mode'(off) ).

debugging :-
    ( '$debug_mode'(off) -> State = off ; State = on ),
    '$spy_points'(Points),
    format(user_error, '% Debug mode is ~w~n', [State]),
    forall(member(Point, Points), format(user_error, '% Spy point on ~q~n', [Point])).

spy(Module:Specification) :-
    spy_points(Specification, Module, true, spy/1),
    debug.

nospy(Module:Specification) :- spy_points(Specification, Module, false, nospy/1).

nospyall :- '$spy_points'(Points), nospy(user:Points).

spy_points(Specification, Module, On, Caller) :-
    (   var(Specification)
    ->  '$raise'(instantiation_error, Caller)
    ;   Specification == []
    ->  true
    ;   Specification = [First|Rest]
    ->  spy_points(First, Module, On, Caller),
        spy_points(Rest, Module, On, Caller)
    ;   Specification = Inner:Plain
    ->  '$must_be'(atom, Inner, Caller),
        spy_points(Plain, Inner, On, Caller)
    ;   name_and_arity(Specification, Name, Arity, Caller),
        '$spy'(On, Module, Name, Arity, Points),
        (   Points == []
        ->  '$raise'(existence_error(procedure, Specification), Caller)
        ;   ( On == true -> Text = 'Spy point on ~q' ; Text = 'Spy point removed from ~q' ),
            forall(member(Point, Points), print_message(informational, format(Text, [Point])))
        )
    ).

name_and_arity(Specification, Name, Arity, Caller) :-
    (   Specification = Name/Arity
    ->  ( var(Arity) -> true ; '$must_be'(nonneg, Arity, Caller) )
    ;   Specification = Name//Written
    ->  '$must_be'(nonneg, Written, Caller),
        Arity is Written + 2
    ;   compound(Specification)
    ->  functor(Specification, Name, Arity)
    ;   Name = Specification
    ),
    '$must_be'(atom, Name, Caller).

leash(Ports) :- ports(Ports, leash).

visible(Ports) :- ports(Ports, visible).

ports(Ports, Kind) :-
    (   var(Ports)
    ->  '$raise'(instantiation_error, Kind/1)
    ;   is_list(Ports), maplist(atom, Ports)
    ->  forall(member(Name, Ports), named(Name, Kind, _)),
        ports(-all, Kind),
        forall(member(Name, Ports), ports(+Name, Kind))
    ;   Ports = [First|Rest]
    ->  ports(First, Kind),
        ( Rest == [] -> true ; ports(Rest, Kind) )
    ;   Ports =.. [Sign, Name], memberchk(Sign, [+, -, ?])
    ->  named(Name, Kind, Named),
        forall(member(Port, Named), '$debug_port'(Kind, Sign, Port))
    ;   named(Ports, Kind, _),
        ports([-all, +Ports], Kind)
    ).

named(Name, Kind, Ports) :-
    (   var(Name)
    ->  '$raise'(instantiation_error, Kind/1)
    ;   group(Name, Ports)
    ->  true
    ;   group(all, All), memberchk(Name, All)
    ->  Ports = [Name]
    ;   '$raise'(domain_error(port, Name), Kind/1)
    ).

group(all, [call, exit, redo, fail, exception]).
group(full, [call, exit, redo, fail, exception]).
group(tight, [call, redo, fail, exception]).
group(half, [call, redo]).
group(loose, [call]).
group(none, []).
group(unify, []).
