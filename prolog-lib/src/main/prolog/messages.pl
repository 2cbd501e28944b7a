% print_message/2. The class Messages words the errors.

:- module(messages, [print_message/2, print_message_lines/3]).

print_message(Kind, Message) :-
    ( var(Kind) -> throw(error(instantiation_error, context(print_message/2, _))) ; true ),
    lines(Message, Lines),
    (   '$has_own_clauses'(user, message_hook, 3),
        \+ \+ user:message_hook(Message, Kind, Lines)
    ->  true
    ;   ( Kind == silent ; Kind = debug(_) )
    ->  true
    ;   with_output_to(atom(Text), ( current_output(Stream), write_lines(Lines, Stream, '') )),
        functor(Kind, Name, _),
        '$report'(Name, Message, Text)
    ).

% A program words its own messages with prolog:message//1, and errors with prolog:error_message//1.
lines(Message, Lines) :-
    (   var(Message)
    ->  Lines = ['Unknown message: _'-[]]
    ;   '$has_own_clauses'(prolog, message, 3),
        prolog:message(Message, Lines, [])
    ->  true
    ;   Message = error(Formal, _),
        nonvar(Formal),
        '$has_own_clauses'(prolog, error_message, 3),
        prolog:error_message(Formal, Lines, [])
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
    ;   Part == flush
    ->  true
    ;   ( Part = Format-Arguments ; Part = ansi(_, Format, Arguments) )
    ->  format(Stream, Format, Arguments)
    ;   format(Stream, Part, [])
    ),
    write_lines(Parts, Stream, Prefix).
