% Formatted output in the style of Edinburgh Prolog.

:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

writef(Format) :- writef(Format, []).

writef(Format, Arguments) :-
    '$must_be'(nonvar, Format, writef/2),
    ( is_list(Format) -> format(chars(Chars), '~s', [Format]) ; atom_chars(Format, Chars) ),
    emit(Chars, Arguments).

swritef(String, Format) :- swritef(String, Format, []).

swritef(String, Format, Arguments) :-
    with_output_to(string(Text), writef(Format, Arguments)),
    atom_string(Text, String).

% Whatever is not a directive, or lacks its argument, is written as it stands.
emit([], _).
emit([Char|Chars], Arguments) :-
    (   Char == '%', directive(Chars, Rest, Arguments, Others, Goal)
    ->  call(Goal),
        emit(Rest, Others)
    ;   Char == (\), escape(Chars, Rest, Meant)
    ->  put_char(Meant),
        emit(Rest, Arguments)
    ;   put_char(Char),
        emit(Chars, Arguments)
    ).

directive([w|Cs], Cs, [X|Xs], Xs, write(X)).
directive([d|Cs], Cs, [X|Xs], Xs, write_canonical(X)).
directive([p|Cs], Cs, [X|Xs], Xs, print(X)).
directive([q|Cs], Cs, [X|Xs], Xs, writeq(X)).
directive([s|Cs], Cs, [X|Xs], Xs, format('~s', [X])).
directive([n|Cs], Cs, [X|Xs], Xs, put(X)).
directive([r|Cs], Cs, [X, Times|Xs], Xs, forall(between(1, Times, _), write(X))).
directive([f|Cs], Cs, Xs, Xs, flush_output).
directive(Chars, Cs, [X|Xs], Xs, padded(Side, Width, X)) :-
    decimal(Chars, [Letter|Cs], Width),
    downcase_atom(Letter, Side),
    memberchk(Side, [l, c, r]).

escape([n|Cs], Cs, '\n').
escape([l|Cs], Cs, '\n').
escape([r|Cs], Cs, '\r').
escape([t|Cs], Cs, '\t').
escape(['%'|Cs], Cs, '%').
escape([\ |Cs], Cs, \).
escape(Chars, Cs, Char) :- decimal(Chars, Cs, Code), char_code(Char, Code).

decimal([Char|Chars], Rest, Value) :-
    char_type(Char, digit(Weight)),
    decimal(Chars, Rest, Weight, Value).

decimal(Chars, Rest, Value0, Value) :-
    (   Chars = [Char|Others], char_type(Char, digit(Weight))
    ->  Value1 is Value0 * 10 + Weight,
        decimal(Others, Rest, Value1, Value)
    ;   Rest = Chars,
        Value = Value0
    ).

padded(Side, Width, Term) :-
    format(atom(Text), '~w', [Term]),
    atom_length(Text, Length),
    Room is max(0, Width - Length),
    ( Side == l -> Before = 0 ; Side == r -> Before = Room ; Before is Room - Room // 2 ),
    After is Room - Before,
    tab(Before), write(Text), tab(After).
