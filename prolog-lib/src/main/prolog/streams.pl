% The built-ins of input and output that have several answers.

:- module(streams, [stream_property/2, current_op/3, current_char_conversion/2]).

stream_property(Stream, Property) :-
    '$stream_property'(Stream, Property, Pairs),
    member(Stream-Property, Pairs).

current_op(Priority, Specifier, Name) :-
    '$current_op'(Priority, Specifier, Name, Pattern-Operators),
    member(Pattern, Operators).

current_char_conversion(From, To) :-
    '$current_char_conversion'(From, To, Pairs),
    member(From-To, Pairs).
