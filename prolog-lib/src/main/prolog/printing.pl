% Output that may have to call Prolog: portray/1, format's ~@, and with_output_to/2.

:- module(printing,
          [ write_term/2, write_term/3, print/1, print/2, '$print'/1,
            format/1, format/2, format/3, with_output_to/2, with_output_to/3
          ]).

% The format carries the caller's module, so that an argument such as a:b is left alone.
:- meta_predicate format(:), format(:, +), format(+, :, +), with_output_to(+, 0),
                  with_output_to(+, 0, +).

write_term(Term, Options) :-
    (   '$write_term'(Term, Options)
    ->  true
    ;   portrayed(Term, Shown),
        '$write_portrayed'(Shown, Options)
    ).

write_term(Stream, Term, Options) :-
    (   '$write_term'(Stream, Term, Options)
    ->  true
    ;   portrayed(Term, Shown),
        '$write_portrayed'(Stream, Shown, Options)
    ).

print(Term) :-
    write_term(Term, [portray(true), numbervars(true), quoted(true)]).

print(Stream, Term) :-
    write_term(Stream, Term, [portray(true), numbervars(true), quoted(true)]).

% What ~p calls, even in a program that has its own print/1.
'$print'(Term) :-
    print(Term).

% Shown is Term with the text of portray/1 in place of each subterm that it takes.
portrayed(Term, Shown) :-
    (   var(Term)
    ->  Shown = Term
    ;   with_output_to(atom(Text), portrays(Term))
    ->  Shown = '$portrayed'(Text)
    ;   Term = [_|_]
    ->  portrayed_elements(Term, Shown)
    ;   ( atomic(Term) ; Term = '$VAR'(_) )
    ->  Shown = Term
    ;   Term =.. [Name|Arguments],
        portrayed_elements(Arguments, ShownArguments),
        Shown =.. [Name|ShownArguments]
    ).

portrays(Term) :- \+ \+ user:portray(Term).

portrayed_elements(List, Shown) :-
    (   List == []
    ->  Shown = []
    ;   nonvar(List),
        List = [Element|Rest]
    ->  Shown = [ShownElement|ShownRest],
        portrayed(Element, ShownElement),
        portrayed_elements(Rest, ShownRest)
    ;   portrayed(List, Shown)
    ).

format(Format) :-
    format(Format, []).

format(Module:Format, Arguments) :-
    '$format'(Format, Arguments, Calls),
    (   Calls == []
    ->  true
    ;   capture_each(Calls, Module),
        '$format'(Format, Arguments, Calls)
    ).

format(Target, Module:Format, Arguments) :-
    format_step(Target, Format, Arguments, Calls),
    (   Calls == []
    ->  true
    ;   capture_each(Calls, Module),
        format_step(Target, Format, Arguments, Calls)
    ).

% Formatting into a term touches no stream, so it runs in parallel.
format_step(Target, Format, Arguments, Calls) :-
    (   compound(Target),
        \+ functor(Target, '$stream', 1)
    ->  '$format_text'(Target, Format, Arguments, Calls)
    ;   '$format'(Target, Format, Arguments, Calls)
    ).

capture_each([], _).
capture_each([Goal-Text|Calls], Module) :-
    with_output_to(atom(Text), ignore(\+ Module:Goal)),
    capture_each(Calls, Module).

with_output_to(Sink, Goal) :-
    setup_call_cleanup('$begin_capture'(Sink, Stream),
                       capture(Goal, Stream, Sink),
                       '$end_capture'(Stream)).

capture(Goal, Stream, Sink) :- call(Goal), !, '$captured'(Stream, Sink).

% Of the options, capture(Aliases) has what goes to those streams gathered too.
with_output_to(Sink, Goal, Options) :-
    must_be(list, Options),
    (   memberchk(capture(Aliases), Options) -> must_be(list(atom), Aliases) ; Aliases = [] ),
    with_output_to(Sink, with_aliases(Aliases, Goal)).

with_aliases([], Goal) :- once(Goal).
with_aliases([Alias|Aliases], Goal) :-
    current_output(Capture),
    once(stream_property(Old, alias(Alias))),
    setup_call_cleanup(set_stream(Capture, alias(Alias)),
                       with_aliases(Aliases, Goal),
                       set_stream(Old, alias(Alias))).
