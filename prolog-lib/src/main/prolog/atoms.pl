% The built-ins on atoms and characters that can have several answers.

:- module(atoms, [atom_concat/3, sub_atom/5, char_type/2, code_type/2, concat_atom/2,
                  concat_atom/3, '$choose_position'/4, '$occurrences'/4]).

atom_concat(Front, Back, Whole) :-
    var(Front), var(Back), atomic(Whole), !,
    (   atom(Whole) -> true ; '$atom_concat'('', _, Whole) ),
    atom_length(Whole, Size),
    between(0, Size, Length),
    '$part'(Whole, 0, Length, Front),
    Rest is Size - Length,
    '$part'(Whole, Length, Rest, Back).
atom_concat(Front, Back, Whole) :-
    '$atom_concat'(Front, Back, Whole).

sub_atom(Atom, Before, Length, After, Sub) :-
    '$sub_atom'(Atom, Before, Length, After, Sub),
    (   nonvar(Before), nonvar(Length)
    ->  true
    ;   nonvar(Sub)
    ->  '$occurrence'(Atom, Sub, 0, First),
        atom_length(Atom, Size),
        '$occurrences'(Atom, Sub, First, Before),
        After is Size - Before - Length
    ;   atom_length(Atom, Size),
        '$choose_position'(Size, Before, Length, After),
        '$part'(Atom, Before, Length, Sub)
    ).

% Two of the positions are unbound, or all three. They may be the same variable.
'$choose_position'(Size, Before, Length, After) :-
    (   nonvar(Before)
    ->  Rest is Size - Before, between(0, Rest, Length), After is Rest - Length
    ;   nonvar(Length)
    ->  Rest is Size - Length, between(0, Rest, Before), After is Rest - Before
    ;   nonvar(After)
    ->  Rest is Size - After, between(0, Rest, Before), Length is Rest - Before
    ;   between(0, Size, Before),
        Rest is Size - Before,
        (   nonvar(After) -> Length is Rest - After, Length >= 0
        ;   between(0, Rest, Length), After is Rest - Length
        )
    ).

% Looks one occurrence ahead, so that the last leaves no choice point.
'$occurrences'(Atom, Sub, This, Before) :-
    From is This + 1,
    (   '$occurrence'(Atom, Sub, From, Next)
    ->  (   Before = This
        ;   '$occurrences'(Atom, Sub, Next, Before)
        )
    ;   Before = This
    ).

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

char_type(Char, Type) :- character_type(char, Char, Type).

code_type(Code, Type) :- character_type(code, Code, Type).

% Both predicates take a character in either form. Form says how they give one.
character_type(Form, Character, Type) :-
    known_code(Character, Code),
    (   var(Type) -> type(Type) ; true ),
    has_type(Type, Form, Code),
    give(Form, Code, Character).

known_code(Character, _) :- var(Character), !.
known_code(end_of_file, Code) :- !, Code = -1.
known_code(Character, Code) :- atom(Character), !, char_code(Character, Code).
known_code(Character, Code) :-
    integer(Character), Character >= -1, Character =< 0x10FFFF, !,
    Code = Character.
known_code(Character, Code) :- string(Character), string_codes(Character, [Only]), !, Code = Only.
known_code(Character, _) :- type_error(character, Character).

give(_, _, Character) :- nonvar(Character), !.
give(code, Code, Character) :- !, Character = Code.
give(_, -1, Character) :- !, Character = end_of_file.
give(_, Code, Character) :- char_code(Character, Code).

has_type(Class, _, Code) :- atom(Class), !, in_class(Class, Code).
has_type(digit(Weight), _, Code) :- !, weight(digit, Code, Weight).
has_type(xdigit(Weight), _, Code) :- !, weight(xdigit, Code, Weight).
has_type(to_lower(Other), Form, Code) :- !, recased(to_lower, to_upper, Form, Code, Other).
has_type(to_upper(Other), Form, Code) :- !, recased(to_upper, to_lower, Form, Code, Other).
has_type(upper(Lower), Form, Code) :- !,
    recased(to_upper, to_lower, Form, Code, Lower),
    '$char_class'(upper, Code),
    known_code(Lower, LowerCode),
    '$char_class'(lower, LowerCode).
has_type(lower(Upper), Form, Code) :- !,
    recased(to_lower, to_upper, Form, Code, Upper),
    '$char_class'(lower, Code),
    known_code(Upper, UpperCode),
    '$char_class'(upper, UpperCode).
has_type(Type, _, _) :- domain_error(char_type, Type).

in_class(end_of_file, Code) :- !, Code = -1.
in_class(Class, Code) :- any_code(Code), '$char_class'(Class, Code).

% A weight has one digit, and that in lower case, unless the digit is given.
weight(Kind, Code, Weight) :-
    (   nonvar(Code) -> true
    ;   nonvar(Weight) -> once((hexadecimal(Code), '$char_attribute'(Kind, Code, Weight)))
    ;   hexadecimal(Code)
    ),
    '$char_attribute'(Kind, Code, Weight).

hexadecimal(Code) :- member(Code, "0123456789abcdefABCDEF").

% Code is what Change makes of Other. Inverse finds an Other that is not given.
recased(Change, _, _, Code, Other) :-
    nonvar(Other), !,
    known_code(Other, OtherCode),
    '$char_attribute'(Change, OtherCode, Code).
recased(_, Inverse, Form, Code, Other) :-
    any_code(Code),
    '$char_attribute'(Inverse, Code, OtherCode),
    give(Form, OtherCode, Other).

any_code(Code) :- nonvar(Code), !.
any_code(Code) :- between(0, 0xD7FF, Code).
any_code(Code) :- between(0xE000, 0x10FFFF, Code).

type(Type) :-
    member(Type, [alnum, alpha, csym, csymf, prolog_var_start, prolog_atom_start,
                  prolog_identifier_continue, prolog_symbol, ascii, white, cntrl, digit, space,
                  print, graph, upper, lower, punct, end_of_file, end_of_line, newline, period,
                  quote, paren, digit(_), xdigit(_), upper(_), lower(_), to_lower(_),
                  to_upper(_)]).
