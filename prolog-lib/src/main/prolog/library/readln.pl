% A line of input as words, numbers and marks.

:- module(readln, [readln/1]).

readln(Words) :-
    current_input(Stream),
    read_line_to_codes(Stream, Line),
    ( Line == end_of_file -> Read = [] ; phrase(words(Read), Line) ),
    Words = Read.

words(Words) --> [Code], { Code =< 32 }, !, words(Words).
words([Word|Words]) --> word(Word), !, words(Words).
words([]) --> [].

word(Number) -->
    run(digit, Whole),
    ( ".", run(digit, Part) -> { append(Whole, [0'.|Part], Codes) } ; { Codes = Whole } ),
    \+ run(csym, _),
    { number_codes(Number, Codes) }.
word(Atom) --> ( run(csym, Codes) -> [] ; [Code], { Codes = [Code] } ), { atom_codes(Atom, Codes) }.

run(Type, [Code|Codes]) -->
    [Code], { code_type(Code, Type) }, ( run(Type, Codes) -> [] ; { Codes = [] } ).
