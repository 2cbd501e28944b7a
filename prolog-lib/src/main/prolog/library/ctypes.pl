% Classes of character codes, under the names of Quintus Prolog.

:- module(ctypes,
          [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1,
            is_graph/1, is_lower/1, is_upper/1, is_period/1, is_print/1, is_punct/1, is_quote/1,
            is_space/1, is_white/1, is_endfile/1, is_endline/1, is_newline/1, is_newpage/1,
            is_digit/3, is_paren/2, to_lower/2, to_upper/2, upper_lower/2
          ]).

is_alnum(Code) :- code_type(Code, csym), Code =\= 0'_.
is_alpha(Code) :- code_type(Code, csymf), Code =\= 0'_.
is_ascii(Code) :- code_type(Code, ascii).
is_cntrl(Code) :- code_type(Code, cntrl).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_graph(Code) :- code_type(Code, graph).
is_lower(Code) :- code_type(Code, lower).
is_upper(Code) :- code_type(Code, upper).
is_period(Code) :- code_type(Code, period).
is_print(Code) :- code_type(Code, print).
is_punct(Code) :- code_type(Code, punct).
is_quote(Code) :- code_type(Code, quote).
is_space(Code) :- code_type(Code, space).
is_white(Code) :- code_type(Code, white).

is_endfile(-1).
is_endline(Code) :- code_type(Code, end_of_line).
is_newline(10).
is_newpage(12).

is_paren(0'(, 0')).
is_paren(0'[, 0']).
is_paren(0'{, 0'}).

is_digit(Code, Base, Weight) :-
    between(2, 36, Base),
    Highest is Base - 1,
    (   nonvar(Code)
    ->  (   between(0'0, 0'9, Code) -> Weight is Code - 0'0
        ;   between(0'a, 0'z, Code) -> Weight is Code - 0'a + 10
        ;   between(0'A, 0'Z, Code), Weight is Code - 0'A + 10
        ),
        Weight =< Highest
    ;   between(0, Highest, Weight),
        ( Weight < 10 -> Code is 0'0 + Weight ; Code is 0'a + Weight - 10 )
    ).

to_lower(Code, Lower) :- ( upper_lower(Code, Other) -> Lower = Other ; Lower = Code ).

to_upper(Code, Upper) :- ( upper_lower(Other, Code) -> Upper = Other ; Upper = Code ).

upper_lower(Upper, Lower) :-
    ( nonvar(Lower) -> code_type(Lower, lower(Upper)) ; code_type(Upper, upper(Lower)) ).
