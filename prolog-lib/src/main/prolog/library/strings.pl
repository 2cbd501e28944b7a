% Text as lines, and templates.

:- module(strings, [string_lines/2, dedent_lines/3, indent_lines/3, indent_lines/4,
                    interpolate_string/4, '$text_codes'/3]).

:- meta_predicate indent_lines(1, ?, ?, ?), interpolate_string(:, ?, ?, ?).

% '$text_codes'(+Text, -Codes, +Indicator): from any atomic term, or a list of codes or characters.
'$text_codes'(Text, Codes, Indicator) :-
    (   Text \== [], atomic(Text) -> format(codes(Codes), '~w', [Text])
    ;   '$must_be'(text, Text, Indicator), format(codes(Codes), '~s', [Text])
    ).

to_string(Codes, String) :- string_codes(Made, Codes), String = Made.

string_lines(Text, Lines) :-
    (   nonvar(Text)
    ->  lines(Text, All, string_lines/2),
        ( append(Ended, [[]], All) -> true ; Ended = All ),
        maplist(to_string, Ended, Lines)
    ;   '$must_be'(list, Lines, string_lines/2),
        maplist(line_codes, Lines, Parts),
        append(Parts, [[]], All),
        joined(All, Text)
    ).

line_codes(Line, Codes) :- '$text_codes'(Line, Codes, string_lines/2).

lines(Text, [Line|Lines], Indicator) :-
    '$text_codes'(Text, Codes, Indicator),
    split(Codes, Line, Lines).

split([], [], []).
split([Code|Codes], Line, Lines) :-
    (   Code =:= 0'\n
    ->  Line = [], Lines = [Next|Later], split(Codes, Next, Later)
    ;   Line = [Code|Rest], split(Codes, Rest, Lines)
    ).

joined([First|Lines], String) :-
    append(First, Tail, Codes),
    foldl(next_line, Lines, Tail, []),
    to_string(Codes, String).

next_line(Line, [0'\n|Codes], Tail) :- append(Line, Tail, Codes).

dedent_lines(Text, String, Options) :-
    option(tab(Tab), Options, 0),
    option(chars(Chars), Options, ' \t'),
    '$must_be'(nonneg, Tab, dedent_lines/3),
    '$text_codes'(Chars, White, dedent_lines/3),
    lines(Text, Lines, dedent_lines/3),
    maplist(margin(White, Tab, 0), Lines, Margins, Rests),
    pairs_keys_values(Pairs, Margins, Rests),
    findall(Margin, member(Margin-[_|_], Pairs), Counted),
    ( Counted = [First|Others] -> foldl(common, Others, First, Common) ; Common = [] ),
    maplist(dedented(Common), Margins, Rests, Dedented),
    joined(Dedented, String).

% With a Tab above 0, a tab in the margin becomes spaces.
margin(White, Tab, Column, Line, Margin, Rest) :-
    (   Line = [Code|Codes], memberchk(Code, White)
    ->  (   Code =:= 0'\t, Tab > 0
        ->  Width is Tab - Column mod Tab, findall(32, between(1, Width, _), Taken)
        ;   Width = 1, Taken = [Code]
        ),
        append(Taken, More, Margin),
        Next is Column + Width,
        margin(White, Tab, Next, Codes, More, Rest)
    ;   Margin = [], Rest = Line
    ).

common([Code|As], [Code|Bs], Common) :- !, Common = [Code|Rest], common(As, Bs, Rest).
common(_, _, []).

dedented(_, _, [], Line) :- !, Line = [].
dedented(Common, Margin, Rest, Line) :- append(Common, Kept, Margin), append(Kept, Rest, Line).

indent_lines(Prefix, Text, String) :- indent(has_text, Prefix, Text, String).

indent_lines(Filter, Prefix, Text, String) :- indent(passes(Filter), Prefix, Text, String).

indent(Test, Prefix, Text, String) :-
    '$text_codes'(Prefix, Codes, indent_lines/3),
    lines(Text, Lines, indent_lines/3),
    maplist(indented(Test, Codes), Lines, Indented),
    joined(Indented, String).

indented(Test, Prefix, Line, Indented) :-
    ( call(Test, Line) -> append(Prefix, Line, Indented) ; Indented = Line ).

has_text(Line) :- member(Code, Line), \+ code_type(Code, space).

passes(Filter, Line) :- to_string(Line, String), call(Filter, String).

interpolate_string(Qualified, String, Map, Options) :-
    strip_module(Qualified, Module, Template),
    '$text_codes'(Template, Codes, interpolate_string/4),
    '$must_be'(list, Map, interpolate_string/4),
    option(goals(Goals), Options, false),
    phrase(filled(Codes, with(Map, Goals, Module)), Filled),
    to_string(Filled, String).

filled([], _) --> [].
filled([Code|Codes], With) -->
    (   { Code =:= 0'{, phrase(hole(Hole, With), Codes, Rest) }
    ->  fill(Hole, With)
    ;   [Code], { Rest = Codes }
    ),
    filled(Rest, With).

hole(Hole, _) -->
    [First], { code_type(First, prolog_var_start) }, name_rest(Codes),
    { atom_codes(Name, [First|Codes]) },
    ( "}" -> { Hole = required(Name) } ; ",", any(Default), "}", { Hole = optional(Name, Default) } ).
hole(goal(Goal, Bindings), with(_, true, _)) -->
    "@", any(Codes), "}",
    { atom_codes(Text, Codes),
      catch(atom_to_term(Text, Goal, Bindings), error(syntax_error(_), _), fail) }.

name_rest([Code|Codes]) --> [Code], { code_type(Code, csym) }, !, name_rest(Codes).
name_rest([]) --> [].

any([]) --> [].
any([Code|Codes]) --> [Code], any(Codes).

fill(required(Name), with(Map, _, _), Codes, Tail) :-
    (   memberchk(Name = Value, Map)
    ->  format(codes(Codes, Tail), '~w', [Value])
    ;   '$raise'(existence_error(template_var, Name), interpolate_string/4)
    ).
fill(optional(Name, Default), with(Map, _, _), Codes, Tail) :-
    (   memberchk(Name = Value, Map)
    ->  format(codes(Codes, Tail), '~w', [Value])
    ;   append(Default, Tail, Codes)
    ).
fill(goal(Goal, Bindings), with(Map, _, Module), Codes, Tail) :-
    maplist(look_up(Map), Bindings),
    with_output_to(codes(Codes, Tail), Module:Goal).

look_up(Map, Binding) :- ignore(memberchk(Binding, Map)).
