% Coloured output on a terminal.

:- module(ansi_term, [ansi_format/3, '$ansi_sequence'/2]).

:- meta_predicate ansi_format(?, ?, :).

ansi_format(Attributes, Format, Qualified) :-
    strip_module(Qualified, Module, Arguments),
    '$ansi_sequence'(Attributes, Sequence),
    (   Sequence \== '', wants_colour
    ->  Module:format(atom(Text), Format, Arguments),
        format('~a~a\x1b\[0m', [Sequence, Text]),
        flush_output
    ;   Module:format(Format, Arguments)
    ).

wants_colour :-
    current_output(Stream),
    stream_property(Stream, alias(user_output)),
    \+ stream_property(Stream, file_name(_)),
    '$writes_to_terminal',
    \+ current_prolog_flag(color_term, false),
    \+ getenv('NO_COLOR', _),
    \+ getenv('TERM', dumb).

% An attribute that is not known here may name a style of SWI-Prolog's themes, and is passed over.
'$ansi_sequence'(Attributes, Sequence) :-
    ( is_list(Attributes) -> List = Attributes ; List = [Attributes] ),
    '$must_be'(ground, List, ansi_format/3),
    convlist(parameters, List, Lists),
    append(Lists, Numbers),
    (   Numbers == [] -> Sequence = ''
    ;   atomic_list_concat(Numbers, ;, Joined), atomic_list_concat(['\x1b\[', Joined, m], Sequence)
    ).

parameters(Style, [Number]) :-
    nth0(Number, [reset, bold, faint, italic, underline, blink(slow), blink(rapid), negative,
                  conceal, crossed_out], Style).
parameters(Attribute, Numbers) :-
    Attribute =.. [Name|Colour],
    memberchk(Name-Base, [fg-30, bg-40, hfg-90, hbg-100, fg8-30, bg8-40]),
    colour(Colour, Base, Numbers).

colour([Name], Base, [Number]) :-
    nth0(Nth, [black, red, green, yellow, blue, magenta, cyan, white, other, default], Name),
    Name \== other,
    Number is Base + Nth.
colour([Index], Base, [Other, 5, Index]) :- integer(Index), Other is Base + 8.
colour([Red, Green, Blue], Base, [Other, 2, Red, Green, Blue]) :- Other is Base + 8.
colour([Hex], Base, Numbers) :-
    atomic(Hex),
    atom_codes(Hex, [0'#, A, B, C, D, E, F]),
    maplist(hex_byte, [A, C, E], [B, D, F], Bytes),
    colour(Bytes, Base, Numbers).

hex_byte(High, Low, Byte) :-
    code_type(High, xdigit(Sixteens)),
    code_type(Low, xdigit(Ones)),
    Byte is Sixteens * 16 + Ones.
