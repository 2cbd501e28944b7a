% Copying between streams, their positions, and answers of one key.

:- module(stream_tools, [copy_stream_data/2, copy_stream_data/3, stream_position_data/3,
                         byte_count/2, get_single_char/1]).

copy_stream_data(In, Out) :- copy(In, Out, -1).

copy_stream_data(In, Out, Count) :-
    '$must_be_natural'(Count, copy_stream_data/3),
    copy(In, Out, Count).

copy(In, Out, Count) :-
    '$must_be'(list(nonvar), [In, Out], copy_stream_data/3),
    ( stream_property(In, type(binary)) -> Get = get_byte ; Get = get_code ),
    ( stream_property(Out, type(binary)) -> Put = put_byte ; Put = put_code ),
    copy(Count, Get, In, Put, Out).

copy(Count, Get, In, Put, Out) :-
    (   Count =\= 0, call(Get, In, Unit), Unit >= 0
    ->  call(Put, Out, Unit),
        Left is Count - 1,
        copy(Left, Get, In, Put, Out)
    ;   true
    ).

stream_position_data(Field, '$stream_position'(Characters, Lines, Column, Bytes), Value) :-
    position_field(Field, Characters, Lines, Column, Bytes, Value).

position_field(char_count, Value, _, _, _, Value).
position_field(line_count, _, Value, _, _, Value).
position_field(line_position, _, _, Value, _, Value).
position_field(byte_count, _, _, _, Value, Value).

byte_count(Stream, Count) :-
    '$must_be'(nonvar, Stream, byte_count/2),
    once(stream_property(Stream, position(Position))),
    stream_position_data(byte_count, Position, Count).

% The terminal hands over whole lines, so this is the first visible character of one.
get_single_char(Code) :-
    flush_output(user_output),
    read_line_to_codes(user_input, Line),
    (   Line == end_of_file -> Code = -1
    ;   member(First, Line), First > 32 -> Code = First
    ;   Code = 0'\n
    ).
