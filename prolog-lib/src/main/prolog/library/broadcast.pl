% Events, and the goals that listen for them. The latest listener hears first.

:- module(broadcast, [listen/2, listen/3, listening/3, unlisten/1, unlisten/2, unlisten/3,
                      broadcast/1, broadcast_request/1]).

:- meta_predicate listen(+, 0), listen(+, +, 0), unlisten(+, +, :).

:- dynamic listener/4.

listen(Event, Qualified) :- strip_module(Qualified, Module, _), listen(Module, Event, Qualified).

listen(Listener, Event, Qualified) :-
    strip_module(Qualified, Module, Goal),
    (   listener(E, L, Module, G), E-L-G =@= Event-Listener-Goal
    ->  true
    ;   asserta(listener(Event, Listener, Module, Goal))
    ).

listening(Listener, Event, Module:Goal) :- listener(Event, Listener, Module, Goal).

unlisten(Listener) :- retractall(listener(_, Listener, _, _)).

unlisten(Listener, Event) :- retractall(listener(Event, Listener, _, _)).

unlisten(Listener, Event, Qualified) :-
    strip_module(Qualified, Module, Goal),
    retractall(listener(Event, Listener, Module, Goal)).

broadcast(Event) :- forall(broadcast_request(Event), true).

broadcast_request(Event) :- listener(Event, _, Module, Goal), call(Module:Goal).
