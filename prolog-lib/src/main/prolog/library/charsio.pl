% Reading and writing lists of codes, under their older names.

:- module(charsio,
          [ format_to_chars/3, format_to_chars/4, write_to_chars/2, write_to_chars/3,
            atom_to_chars/2, atom_to_chars/3, number_to_chars/2, number_to_chars/3,
            with_output_to_chars/2, with_output_to_chars/3, read_from_chars/2,
            read_term_from_chars/3, open_chars_stream/2
          ]).

:- meta_predicate
    format_to_chars(?, :, ?), format_to_chars(?, :, ?, ?), with_output_to_chars(0, ?),
    with_output_to_chars(0, ?, ?).

format_to_chars(Format, Arguments, Codes) :- format_to_chars(Format, Arguments, Codes, []).

format_to_chars(Format, Qualified, Codes, Tail) :-
    strip_module(Qualified, Module, Arguments),
    Module:format(codes(Codes, Tail), Format, Arguments).

write_to_chars(Term, Codes) :- write_to_chars(Term, Codes, []).

write_to_chars(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).

atom_to_chars(Atom, Codes) :- write_to_chars(Atom, Codes, []).

atom_to_chars(Atom, Codes, Tail) :- write_to_chars(Atom, Codes, Tail).

number_to_chars(Number, Codes) :- write_to_chars(Number, Codes, []).

number_to_chars(Number, Codes, Tail) :- write_to_chars(Number, Codes, Tail).

with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).

with_output_to_chars(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

read_from_chars(Codes, Term) :- read_term_from_chars(Codes, Term, []).

read_term_from_chars(Text, Term, Options) :-
    '$text_codes'(Text, Codes, read_term_from_chars/3),
    (   Codes == [] -> Term = end_of_file
    ;   atom_codes(Atom, Codes), read_term_from_atom(Atom, Term, Options)
    ).

open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).
