% Everyday nonterminals on lists of codes. All but string//1 take as much as they can, and commit.
% Digits, letters and white space may also be characters, as in SWI-Prolog.

:- module('dcg/basics',
          [ white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0, nonblank//1, nonblanks//1,
            string//1, string_without//2, eol//0, eos//0, remainder//1, alpha_to_lower//1,
            digit//1, digits//1, integer//1, float//1, number//1,
            xdigit//1, xdigits//1, xinteger//1, prolog_var_name//1, atom//1
          ]).

white([Code|Rest], Rest) :- nonvar(Code), is_white(Code).

is_white(32).
is_white(0'\t).
is_white(' ').
is_white('\t').

whites(S0, S) :- ( white(S0, S1) -> whites(S1, S) ; S = S0 ).

blank([Code|Rest], Rest) :- nonvar(Code), code_type(Code, space).

blanks(S0, S) :- ( blank(S0, S1) -> blanks(S1, S) ; S = S0 ).

blanks_to_nl(S0, S) :-
    (   S0 = [0'\n|S1] -> S = S1
    ;   blank(S0, S1) -> blanks_to_nl(S1, S)
    ;   eos(S0, S)
    ).

nonblank(Code, [Code|Rest], Rest) :- code_type(Code, graph).

nonblanks([Code|Codes], [Code|S0], S) :- code_type(Code, graph), !, nonblanks(Codes, S0, S).
nonblanks([], S, S).

string([], S, S).
string([Code|Codes], [Code|S0], S) :- string(Codes, S0, S).

string_without(Stops, Codes, S0, S) :-
    ( atomic(Stops), \+ atom(Stops) -> atom_codes(Stops, StopCodes) ; StopCodes = Stops ),
    up_to(Codes, StopCodes, S0, S).

up_to([Code|Codes], Stops, [Code|S0], S) :-
    \+ memberchk(Code, Stops),
    !,
    up_to(Codes, Stops, S0, S).
up_to([], _, S, S).

eol(S0, S) :-
    (   S0 = [0'\n|S1] -> S = S1
    ;   S0 = [0'\r, 0'\n|S1] -> S = S1
    ;   eos(S0, S)
    ).

eos([], []).

remainder(Rest, Input, []) :- '$read_rest'(Input), Rest = Input.

alpha_to_lower(Lower, [Code|Rest], Rest) :-
    (   var(Code)
    ->  Code = Lower
    ;   code_type(Code, csymf),
        ( atom(Code) -> Char = Code ; char_code(Char, Code) ),
        Char \== '_',
        downcase_atom(Char, Small),
        atom_codes(Small, [Lower|_])
    ).

digit(Code, [Code|Rest], Rest) :-
    ( integer(Code) -> Code >= 0'0, Code =< 0'9 ; code_type(Code, digit) ).

digits([Code|Codes], S0, S) :- digit(Code, S0, S1), !, digits(Codes, S1, S).
digits([], S, S).

% A number that is given is written; if the input is given too, that matches its text.
integer(Integer, S0, S) :-
    (   nonvar(Integer)
    ->  written('~d', Integer, S0, S)
    ;   sign(Codes, Digits, S0, S1),
        some_digits(Digits, [], S1, S),
        number_codes(Integer, Codes)
    ).

float(Float, S0, S) :- ( var(Float) -> true ; float(Float) ), number(Float, S0, S), float(Float).

number(Number, S0, S) :-
    (   nonvar(Number)
    ->  written('~w', Number, S0, S)
    ;   sign(Codes, Whole, S0, S1),
        some_digits(Whole, Tail, S1, S2),
        fraction_and_exponent(Tail, S2, S),
        number_codes(Number, Codes)
    ).

fraction_and_exponent(Codes, S0, S) :-
    (   S0 = [0'.|S1], some_digits(Fraction, Tail, S1, S2)
    ->  Codes = [0'.|Fraction],
        ( exponent(Tail, S2, S3) -> S = S3 ; Tail = [], S = S2 )
    ;   exponent(Exponent, S0, S1)
    ->  Codes = [0'., 0'0|Exponent],
        S = S1
    ;   Codes = [],
        S = S0
    ).

exponent([0'e|Codes], [Letter|S0], S) :-
    ( Letter == 0'e -> true ; Letter == 0'E ),
    sign(Codes, Digits, S0, S1),
    some_digits(Digits, [], S1, S).

sign(Codes, Tail, S0, S) :-
    (   S0 = [0'-|S1] -> Codes = [0'-|Tail], S = S1
    ;   S0 = [0'+|S1] -> Codes = Tail, S = S1
    ;   Codes = Tail, S = S0
    ).

some_digits([Code|Codes], Tail, [Item|S0], S) :-
    ( integer(Item) -> Code = Item ; atom(Item), atom_codes(Item, [Code]) ),
    Code >= 0'0, Code =< 0'9,
    ( some_digits(Codes, Tail, S0, S1) -> S = S1 ; Codes = Tail, S = S0 ).

xdigit(Weight, [Code|Rest], Rest) :- code_type(Code, xdigit(Weight)).

xdigits([Weight|Weights], S0, S) :- xdigit(Weight, S0, S1), !, xdigits(Weights, S1, S).
xdigits([], S, S).

xinteger(Integer, S0, S) :-
    (   nonvar(Integer)
    ->  written('~16r', Integer, S0, S)
    ;   sign(Sign, [], S0, S1),
        xdigit(First, S1, S2),
        xdigits(Weights, S2, S),
        foldl(shift_in, Weights, First, Magnitude),
        ( Sign == [] -> Integer = Magnitude ; Integer is -Magnitude )
    ).

shift_in(Weight, Value0, Value) :- Value is Value0 * 16 + Weight.

prolog_var_name(Name, [First|S0], S) :-
    code_type(First, prolog_var_start), !,
    identifier(Codes, S0, S),
    atom_codes(Name, [First|Codes]).

identifier([Code|Codes], [Code|S0], S) :-
    code_type(Code, prolog_identifier_continue), !,
    identifier(Codes, S0, S).
identifier([], S, S).

atom(Term, S0, S) :- '$must_be'(nonvar, Term, atom/3), written('~w', Term, S0, S).

written(Format, Term, S0, S) :- format(codes(Codes), Format, [Term]), append(Codes, S, S0).
