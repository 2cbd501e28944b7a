% Messages that are switched on and off by topic.

:- module(debug, [debug/1, debug/3, nodebug/1, debugging/1, debugging/2, list_debug_topics/0,
                  list_debug_topics/1, debug_message_context/1]).

:- meta_predicate debug(+, +, :).

% topic(Topic, Outputs). A topic with no outputs is off. Only debug/1 and nodebug/1 write here, so a
% message that is off does not hold up a parallel goal.
:- dynamic topic/2, shows_time/0.

debug(Spec) :-
    topic_and_output(Spec, Topic, Target),
    ( var(Target) -> Output = user_error ; output(Target, Output) ),
    ( topic(Known, _), Known =@= Topic -> true ; assertz(topic(Topic, [])) ),
    update(Topic, ord_add_element, Output).

nodebug(Spec) :-
    topic_and_output(Spec, Topic, Target),
    update(Topic, without, Target).

topic_and_output(Spec, Topic, Target) :-
    ( nonvar(Spec), Spec = (Topic > Target) -> true ; Topic = Spec ).

output(Target, Stream) :-
    ( is_stream(Target) -> Stream = Target ; open(Target, append, Stream, [alias(Target)]) ).

without(Outputs, Target, Rest) :- exclude(writes_to(Target), Outputs, Rest).

writes_to(Target, Output) :-
    ( \+ Target \= Output -> true ; atom(Target), stream_property(Output, alias(Target)) ).

update(Pattern, Change, Output) :-
    findall(Topic-Outputs, retract(topic(Topic, Outputs)), Topics),
    forall(member(Topic-Old, Topics),
           (   ( Topic \= Pattern -> New = Old ; call(Change, Old, Output, New) ),
               assertz(topic(Topic, New))
           )).

debugging(Topic) :- ( ground(Topic) -> once(topic(Topic, [_|_])) ; topic(Topic, [_|_]) ).

debugging(Topic, Bool) :- topic(Topic, Outputs), ( Outputs == [] -> Bool = false ; Bool = true ).

debug(Topic, Format, Qualified) :-
    (   \+ \+ topic(Topic, [_|_])
    ->  strip_module(Qualified, _, Arguments),
        format(atom(Text), Format, Arguments),
        findall(Output, ( topic(Topic, Outputs), member(Output, Outputs) ), All),
        sort(All, Distinct),
        forall(member(Output, Distinct), show(Output, Text))
    ;   true
    ).

show(Output, Text) :-
    (   shows_time
    ->  get_time(Now),
        format(Output, '% [~3f] ~w~n', [Now, Text])
    ;   format(Output, '% ~w~n', [Text])
    ),
    flush_output(Output).

list_debug_topics :- list_debug_topics([]).

list_debug_topics(Options) :-
    option(active(Active), Options, _),
    option(search(Part), Options, ''),
    forall(( debugging(Topic, Active),
             format(atom(Name), '~q', [Topic]),
             once(sub_atom(Name, _, _, _, Part))
           ),
           format(user_error, '% ~w~t~32| ~w~n', [Name, Active])).

% There are no threads to name, so only the time can be shown.
debug_message_context(Change) :-
    '$must_be'(nonvar, Change, debug_message_context/1),
    (   Change = +What
    ->  ( functor(What, time, _), \+ shows_time -> assertz(shows_time) ; true )
    ;   Change = -What
    ->  ( functor(What, time, _) -> retractall(shows_time) ; true )
    ;   '$raise'(domain_error(debug_message_context, Change), debug_message_context/1)
    ).
