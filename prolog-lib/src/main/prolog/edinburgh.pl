% Edinburgh input and output. A file that see/1 or tell/1 opens has its name as an alias, so that
% naming it again goes on where it left off.

:- module(edinburgh,
          [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
            get0/1, get0/2, get/1, get/2, skip/1, skip/2, put/1, put/2,
            display/1, ttyflush/0
          ]).

see(Source) :-
    stream(Source, read, user_input, Stream),
    set_input(Stream).

tell(Sink) :-
    stream(Sink, write, user_output, Stream),
    set_output(Stream).

append(Sink) :-
    stream(Sink, append, user_output, Stream),
    set_output(Stream).

stream(Name, Mode, User, Stream) :-
    (   Name == user
    ->  Stream = User
    ;   nonvar(Name),
        Name = '$stream'(_)
    ->  Stream = Name
    ;   is_stream(Name)
    ->  Stream = Name
    ;   atom(Name)
    ->  open(Name, Mode, Stream, [alias(Name)])
    ;   open(Name, Mode, Stream)
    ).

seeing(Source) :-
    current_input(Stream),
    stream_name(Stream, user_input, Source).

telling(Sink) :-
    current_output(Stream),
    stream_name(Stream, user_output, Sink).

stream_name(Stream, User, Name) :-
    (   stream_property(Stream, alias(User))
    ->  Name = user
    ;   Name = Stream
    ).

seen :-
    current_input(Stream),
    close(Stream).

told :-
    current_output(Stream),
    close(Stream).

get0(Code) :-
    get_code(Code).

get0(Stream, Code) :-
    get_code(Stream, Code).

get(Code) :-
    current_input(Stream),
    get(Stream, Code).

get(Stream, Code) :-
    get_code(Stream, Next),
    (   Next >= 0,
        Next =< 32
    ->  get(Stream, Code)
    ;   Code = Next
    ).

skip(Character) :-
    current_input(Stream),
    skip(Stream, Character).

skip(Stream, Character) :-
    code(Character, Code),
    repeat,
    get_code(Stream, Next),
    ( Next =:= Code ; Next < 0 ),
    !.

put(Character) :-
    code(Character, Code),
    put_code(Code).

put(Stream, Character) :-
    code(Character, Code),
    put_code(Stream, Code).

% Old programs give a code, a character, "c" or an expression.
code(Character, Code) :-
    (   atom(Character)
    ->  char_code(Character, Code)
    ;   nonvar(Character),
        Character = [Only]
    ->  code(Only, Code)
    ;   Code is Character
    ).

display(Term) :-
    write_term(Term, [ignore_ops(true)]).

ttyflush :-
    flush_output(user_output).
