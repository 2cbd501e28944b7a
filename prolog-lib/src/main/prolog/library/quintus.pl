% Names from Quintus Prolog.

:- module(quintus,
          [ abs/2, acos/2, asin/2, atan/2, atan2/3, ceiling/2, cos/2, floor/2, log/2, log10/2, pow/3,
            round/2, sign/2, sin/2, sqrt/2, tan/2, otherwise/0, simple/1, genarg/3, atom_char/2,
            midstring/3, midstring/4, midstring/5, midstring/6, raise_exception/1, on_exception/3,
            prolog_flag/2, no_style_check/1, compile/1, (mode)/1, current_stream/3,
            stream_position/3, skip_line/0, skip_line/1, unix/1
          ]).

:- meta_predicate on_exception(?, 0, 0), compile(:).

abs(X, Y) :- Y is abs(X).
acos(X, Y) :- Y is acos(X).
asin(X, Y) :- Y is asin(X).
atan(X, Y) :- Y is atan(X).
atan2(Y, X, Angle) :- Angle is atan2(Y, X).
ceiling(X, Y) :- Y is ceiling(X).
cos(X, Y) :- Y is cos(X).
floor(X, Y) :- Y is floor(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
round(X, Y) :- Y is integer(X).
sign(X, Y) :- Y is sign(X).
sin(X, Y) :- Y is sin(X).
sqrt(X, Y) :- Y is sqrt(X).
tan(X, Y) :- Y is tan(X).

pow(X, Y, Power) :-
    Base is X,
    Exponent is Y,
    ( Exponent < 0 -> Power is float(Base) ** Exponent ; Power is Base ^ Exponent ).

otherwise.

simple(Term) :- \+ compound(Term).

genarg(Index, Term, Argument) :-
    '$must_be'(compound, Term, genarg/3),
    functor(Term, _, Arity),
    between(1, Arity, Index),
    arg(Index, Term, Argument).

atom_char(Char, Code) :- char_code(Char, Code).

midstring(Whole, Middle, Fringes) :- midstring(Whole, Middle, Fringes, _, _, _).

midstring(Whole, Middle, Fringes, Before) :- midstring(Whole, Middle, Fringes, Before, _, _).

midstring(Whole, Middle, Fringes, Before, Length) :-
    midstring(Whole, Middle, Fringes, Before, Length, _).

% Fringes is what Whole has before Middle, joined to what it has after it.
midstring(Whole, Middle, Fringes, Before, Length, After) :-
    (   nonvar(Whole)
    ->  sub_atom(Whole, Before, Length, After, Middle),
        sub_atom(Whole, 0, Before, _, Left),
        sub_atom(Whole, _, After, 0, Right),
        atom_concat(Left, Right, Fringes)
    ;   atom_length(Middle, Length),
        sub_atom(Fringes, 0, Before, After, Left),
        sub_atom(Fringes, Before, After, 0, Right),
        atomic_list_concat([Left, Middle, Right], Whole)
    ).

raise_exception(Ball) :- throw(Ball).

on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).

prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

no_style_check(Style) :-
    (   Style == single_var -> style_check(-singleton)
    ;   Style == all -> style_check([-singleton, -discontiguous])
    ;   style_check(-Style)
    ).

compile(Files) :- consult(Files).

% A mode declaration is only a comment.
mode(_).

current_stream(File, Mode, Stream) :-
    stream_property(Stream, mode(Opened)),
    ( Opened == read -> Mode = read ; Mode = write ),
    ( stream_property(Stream, file_name(Name)) -> File = Name ; File = [] ).

stream_position(Stream, Old, New) :-
    stream_property(Stream, position(Old)),
    ( Old == New -> true ; set_stream_position(Stream, New) ).

skip_line :- skip(0'\n).

skip_line(Stream) :- skip(Stream, 0'\n).

unix(Command) :-
    '$must_be'(callable, Command, unix/1),
    (   Command = argv(Arguments)
    ->  current_prolog_flag(argv, Atoms),
        maplist(number_or_atom, Atoms, Arguments)
    ;   Command = args(Arguments) -> current_prolog_flag(argv, Arguments)
    ;   Command = cd(Directory) -> working_directory(_, Directory)
    ;   Command = access(File, 0) -> access_file(File, exist)
    ;   '$raise'(domain_error(unix_command, Command), unix/1)
    ).

number_or_atom(Atom, Value) :- ( atom_number(Atom, Number) -> Value = Number ; Value = Atom ).
