% Reading whole lines, streams and files.

:- module(readutil,
          [ read_line_to_codes/3, read_stream_to_codes/2, read_stream_to_codes/3,
            read_file_to_codes/3, read_file_to_string/3, read_file_to_terms/3
          ]).

% The line keeps its newline. At the end of the stream the list is closed.
read_line_to_codes(Stream, Codes, Tail) :-
    get_code(Stream, Code),
    (   Code < 0
    ->  Codes = [],
        Tail = []
    ;   Code =:= 0'\n
    ->  Codes = [Code|Tail]
    ;   Codes = [Code|Rest],
        read_line_to_codes(Stream, Rest, Tail)
    ).

read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    (   nonvar(Stream),
        is_stream(Stream),
        stream_property(Stream, type(binary))
    ->  bytes(Stream, Codes, Tail)
    ;   codes(Stream, Codes, Tail)
    ).

codes(Stream, Codes, Tail) :-
    get_code(Stream, Code),
    (   Code < 0
    ->  Codes = Tail
    ;   Codes = [Code|Rest],
        codes(Stream, Rest, Tail)
    ).

bytes(Stream, Bytes, Tail) :-
    get_byte(Stream, Byte),
    (   Byte < 0
    ->  Bytes = Tail
    ;   Bytes = [Byte|Rest],
        bytes(Stream, Rest, Tail)
    ).

read_file_to_codes(File, Codes, Options) :-
    file_options(Options, Tail, OpenOptions),
    setup_call_cleanup(open(File, read, Stream, OpenOptions),
                       read_stream_to_codes(Stream, Codes, Tail),
                       close(Stream)).

read_file_to_string(File, String, Options) :-
    file_options(Options, _, OpenOptions),
    setup_call_cleanup(open(File, read, Stream, OpenOptions),
                       read_string(Stream, _, String),
                       close(Stream)).

read_file_to_terms(File, Terms, Options) :-
    file_options(Options, Tail, OpenOptions),
    setup_call_cleanup(open(File, read, Stream, OpenOptions),
                       terms(Stream, Terms, Tail),
                       close(Stream)).

file_options(Options, Tail, OpenOptions) :-
    must_be(list, Options),
    (   selectchk(tail(Tail), Options, OpenOptions)
    ->  true
    ;   Tail = [],
        OpenOptions = Options
    ).

terms(Stream, Terms, Tail) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        terms(Stream, Rest, Tail)
    ).
