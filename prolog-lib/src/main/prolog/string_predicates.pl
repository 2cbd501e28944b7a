% The built-ins on strings that have several answers, or are made of others.

:- module(string_predicates,
          [ string_concat/3, sub_string/5, string_code/3, text_concat/3, term_string/2,
            term_string/3, normalize_space/2, sub_atom_icasechk/3, write_length/3
          ]).

string_concat(Front, Back, Whole) :-
    var(Front), var(Back), nonvar(Whole), !,
    '$string_concat'('', String, Whole),
    string_length(String, Size),
    between(0, Size, Length),
    '$string_part'(String, 0, Length, Front),
    Rest is Size - Length,
    '$string_part'(String, Length, Rest, Back).
string_concat(Front, Back, Whole) :-
    '$string_concat'(Front, Back, Whole).

sub_string(Text, Before, Length, After, Sub) :-
    '$sub_string'(Text, Before, Length, After, Sub),
    (   nonvar(Before), nonvar(Length)
    ->  true
    ;   indexable(Text, String),
        string_length(String, Size),
        (   nonvar(Sub)
        ->  indexable(Sub, Part),
            '$occurrence'(String, Part, 0, First),
            '$occurrences'(String, Part, First, Before),
            After is Size - Before - Length
        ;   '$choose_position'(Size, Before, Length, After),
            '$string_part'(String, Before, Length, Sub)
        )
    ).

indexable(Text, Indexable) :-
    (   atomic(Text), Text \== [] -> Indexable = Text ; text_to_string(Text, Indexable) ).

string_code(Index, Text, Code) :-
    (   var(Index)
    ->  indexable(Text, String),
        string_length(String, Size),
        between(1, Size, Index),
        '$string_code'(Index, String, Code)
    ;   '$string_code'(Index, Text, Code)
    ).

% What is unbound gets the form of what is given: a string, or else a list, or else an atom.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    (   member(Form, [string, codes, chars]), member(Text, Texts), has_form(Form, Text)
    ->  true
    ;   Form = atom
    ),
    maplist(given, Texts, Strings),
    Strings = [FrontString, BackString, WholeString],
    string_concat(FrontString, BackString, WholeString),
    maplist(in_form(Form), Strings, Texts).

has_form(string, Text) :- string(Text).
has_form(codes, Text) :- nonvar(Text), Text = [Code|_], integer(Code).
has_form(chars, Text) :- nonvar(Text), Text = [Char|_], atom(Char).

given(Text, String) :- ( var(Text) -> true ; String = Text ).

in_form(_, _, Text) :- nonvar(Text), !.
in_form(atom, String, Atom) :- string_to_atom(String, Atom).
in_form(string, String, String).
in_form(codes, String, Codes) :- string_codes(String, Codes).
in_form(chars, String, Chars) :- string_chars(String, Chars).

term_string(Term, String) :-
    (   var(String) -> '$term_string'(Term, String) ; term_to_atom(Term, String) ).

term_string(Term, String, Options) :-
    (   var(String)
    ->  format(string(Text), '~W', [Term, [quoted(true)|Options]]),
        atom_string(Text, String)
    ;   read_term_from_atom(String, Term, Options)
    ).

normalize_space(Target, Text) :-
    Layout = ' \t\n\v\f\r\xA0\',
    split_string(Text, Layout, Layout, Words),
    atomics_to_string(Words, ' ', Normal),
    format(Target, '~s', [Normal]).

sub_atom_icasechk(Text, Before, Part) :-
    string_lower(Text, Small),
    string_lower(Part, SmallPart),
    once(sub_string(Small, Before, _, _, SmallPart)).

write_length(Term, Length, Options) :-
    must_be(list, Options),
    (   selectchk(max_length(Most), Options, WriteOptions) -> true ; WriteOptions = Options ),
    format(string(Text), '~W', [Term, WriteOptions]),
    atom_length(Text, Length),
    (   var(Most) -> true ; Length =< Most ).
