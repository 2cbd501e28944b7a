% Patterns for names: ? * [a-z] {this,that}, and \ before a character that stands for itself.

:- module(wildcards, [wildcard_match/2, wildcard_match/3, expand_file_name/2]).

wildcard_match(Pattern, Text) :- wildcard_match(Pattern, Text, []).

wildcard_match(Pattern, Text, Options) :-
    option(case_sensitive(Sensitive), Options, true),
    maplist(folded(Sensitive), [Pattern, Text], [PatternCodes, Codes]),
    parsed(PatternCodes, Items),
    matches(Items, Codes).

folded(Sensitive, Text, Codes) :-
    '$text_codes'(Text, Given, wildcard_match/3),
    ( Sensitive == false -> maplist(to_lower, Given, Codes) ; Codes = Given ).

parsed(Codes, Items) :-
    (   phrase(items(top, Items), Codes) -> true
    ;   '$raise'(syntax_error('a bracket or brace of the pattern is not closed'), wildcard_match/2)
    ).

items(Level, [Item|Items]) --> item(Level, Item), !, items(Level, Items).
items(_, []) --> [].

item(_, any) --> "?", !.
item(_, star) --> "*", !.
item(_, set(Ranges)) --> "[", !, ranges(Ranges).
item(_, choice(Choices)) --> "{", !, choices(Choices).
item(inner, _) --> ( "," ; "}" ), !, { fail }.
item(_, set([Code-Code])) --> literal(Code).

literal(Code) --> ( "\\", [Code] -> [] ; [Code] ).

ranges([]) --> "]", !.
ranges([Low-High|Ranges]) -->
    literal(Low), ( "-", \+ "]" -> literal(High) ; { High = Low } ), ranges(Ranges).

choices([Items|Choices]) --> items(inner, Items), ( "," -> choices(Choices) ; "}", { Choices = [] } ).

% All the ways to match go forward together, so that many stars take no exponential time.
matches(Items, Codes) :-
    settled([Items], States),
    foldl(advance, Codes, States, Final),
    memberchk([], Final).

advance(Code, States, Next) :- convlist(step(Code), States, Stepped), settled(Stepped, Next).

step(_, [any|Items], Items).
step(_, [star|Items], [star|Items]).
step(Code, [set(Ranges)|Items], Items) :- member(Low-High, Ranges), between(Low, High, Code).

settled(States, Settled) :-
    findall(State, ( member(Items, States), ready(Items, State) ), All),
    sort(All, Settled).

ready([choice(Choices)|Items], State) :- !,
    member(Choice, Choices), append(Choice, Items, Chosen), ready(Chosen, State).
ready(Items, Items).
ready([star|Items], State) :- ready(Items, State).

expand_file_name(Pattern, Files) :-
    '$text_codes'(Pattern, Given, expand_file_name/2),
    (   Given = [0'~|Rest], ( Rest == [] ; Rest = [0'/|_] )
    ->  atom_codes('$HOME', Home), append(Home, Rest, Spelled)
    ;   Spelled = Given
    ),
    phrase(with_variables(Codes), Spelled),
    atom_codes(Name, Codes),
    (   has_wildcard(Name)
    ->  atomic_list_concat(Parts, /, Name),
        findall(File, found(Parts, '', File), Found),
        sort(Found, Files)
    ;   Files = [Name]
    ).

with_variables(Codes) -->
    "$", ( "{", identifier(Letters), "}" ; identifier(Letters) ), !,
    { atom_codes(Name, Letters),
      (   getenv(Name, Value) -> format(codes(Codes, Rest), '~w', [Value])
      ;   '$raise'(existence_error(variable, Name), expand_file_name/2)
      ) },
    with_variables(Rest).
with_variables([Code|Codes]) --> [Code], !, with_variables(Codes).
with_variables([]) --> [].

identifier([Code|Codes]) -->
    [Code], { code_type(Code, csym) }, ( identifier(Codes) -> [] ; { Codes = [] } ).

has_wildcard(Name) :- member(Mark, [*, ?, '[', '{']), sub_atom(Name, _, _, _, Mark), !.

found([Part|Parts], Prefix, File) :-
    entry(Part, Prefix, Entry),
    atom_concat(Prefix, Entry, Path),
    (   Parts == []
    ->  access_file(Path, exist), File = Path
    ;   atom_concat(Path, /, Directory), found(Parts, Directory, File)
    ).

% Only a pattern that starts with a dot finds a name that does.
entry(Part, _, Part) :- \+ has_wildcard(Part), !.
entry(Part, Prefix, Entry) :-
    atom_concat(Prefix, '.', Directory),
    exists_directory(Directory),
    access_file(Directory, read),
    directory_files(Directory, Entries),
    atom_codes(Part, Pattern),
    parsed(Pattern, Items),
    member(Entry, Entries),
    atom_codes(Entry, Codes),
    ( Codes = [0'.|_] -> Pattern = [0'.|_] ; true ),
    matches(Items, Codes).
