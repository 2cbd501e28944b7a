% print_message/2. The class Messages words the errors.

:- module(messages,
          [ print_message/2, print_message_lines/3, '$intercepted'/3,
            '$hooked_load_error'/1, '$hooked_error'/1
          ]).

print_message(Kind, Message) :-
    ( var(Kind) -> throw(error(instantiation_error, context(print_message/2, _))) ; true ),
    lines(Message, Lines),
    (   '$intercepted'(Message, Kind, Lines)
    ->  true
    ;   ( Kind == silent ; Kind = debug(_) )
    ->  true
    ;   nb_current('$backtrace', caught(Ball, _, Frames)), Ball == Message
    ->  append(Lines, ['~w'-[Frames]], All),
        report(Kind, Message, All)
    ;   report(Kind, Message, Lines)
    ).

report(Kind, Message, Lines) :-
    with_output_to(atom(Text), ( current_output(Stream), write_lines(Lines, Stream, '') )),
    functor(Kind, Name, _),
    '$report'(Name, Message, Text).

'$intercepted'(Message, Kind, Lines) :-
    '$has_own_clauses'(user, message_hook, 3),
    \+ \+ user:message_hook(Message, Kind, Lines).

% Fails if the program neither intercepts the exception of a directive nor has words for it.
'$hooked_load_error'(Ball) :-
    lines(Ball, Lines),
    (   intercepted_in_swi(Ball, Lines)
    ->  true
    ;   own_lines(Ball, _),
        with_output_to(atom(Text), ( current_output(Stream), write_lines(Lines, Stream, '') )),
        '$load_error'(error(load_error(Text), _))
    ).

% The same for an exception that nothing caught.
'$hooked_error'(Ball) :-
    lines(Ball, Lines),
    ( intercepted_in_swi(Ball, Lines) -> true ; own_lines(Ball, _), report(error, Ball, Lines) ).

% In the iso dialect the hook sees only what the program prints, so it cannot hide a failed load.
intercepted_in_swi(Ball, Lines) :-
    current_prolog_flag(dialect_mode, swi),
    '$intercepted'(Ball, error, Lines).

% A program words its own messages with prolog:message//1, and errors with prolog:error_message//1.
own_lines(Message, Lines) :-
    '$has_own_clauses'(prolog, message, 3),
    prolog:message(Message, Lines, []).
own_lines(error(Formal, _), Lines) :-
    nonvar(Formal),
    '$has_own_clauses'(prolog, error_message, 3),
    prolog:error_message(Formal, Lines, []).

lines(Message, Lines) :-
    (   var(Message)
    ->  Lines = ['Unknown message: _'-[]]
    ;   own_lines(Message, Lines)
    ->  true
    ;   Message = format(Format, Arguments)
    ->  Lines = [Format-Arguments]
    ;   ( Message = error(_, _) ; Message == time_limit_exceeded )
    ->  '$describe'(Message, Text),
        Lines = ['~w'-[Text]]
    ;   Lines = ['Unknown message: ~q'-[Message]]
    ).

print_message_lines(Stream, Prefix, Lines) :-
    must_be(list, Lines),
    ( nonvar(Prefix), Prefix = kind(Kind) -> prefix(Kind, Format) ; Format = Prefix ),
    format(Stream, Format, []),
    write_lines(Lines, Stream, Format),
    nl(Stream).

prefix(error, 'Error: ') :- !.
prefix(warning, 'Warning: ') :- !.
prefix(_, '% ').

write_lines([], _, _).
write_lines([Part|Parts], Stream, Prefix) :-
    (   Part == nl
    ->  nl(Stream), format(Stream, Prefix, [])
    ;   ( Part == flush ; Part == at_same_line ; Part = begin(_, _) ; Part = end(_) )
    ->  true
    ;   ( Part = url(Place) ; Part = url(_, Place) )
    ->  write(Stream, Place)
    ;   ( Part = Format-Arguments ; Part = ansi(_, Format, Arguments)
        ; Part = ansi(_, Format, Arguments, _)
        )
    ->  format(Stream, Format, Arguments)
    ;   format(Stream, Part, [])
    ),
    write_lines(Parts, Stream, Prefix).
