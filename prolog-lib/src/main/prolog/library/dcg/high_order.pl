% Nonterminals that take nonterminals.

:- module('dcg/high_order',
          [sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3]).

:- meta_predicate
    sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?), foreach(0, //, ?, ?), foreach(0, //, //, ?, ?).

% The longest sequence comes first.
sequence(Element, Items, S0, S) :- items(Items, Element, S0, S).

items([Item|Items], Element, S0, S) :- call(Element, Item, S0, S1), items(Items, Element, S1, S).
items([], _, S, S).

% A separator commits: another element must follow it.
sequence(Element, Separator, Items, S0, S) :-
    (   separated(Items, Element, Separator, S0, S, Progress)
    *-> Progress \== stuck
    ;   Items = [],
        S = S0
    ).

separated([Item|Items], Element, Separator, S0, S, Progress) :-
    call(Element, Item, S0, S1),
    (   Items = [_|_], phrase(Separator, S1, S2)
    ->  !,
        ( separated(Items, Element, Separator, S2, S, Progress) *-> true ; Progress = stuck )
    ;   Items = [],
        S = S1
    ).

sequence(Start, Element, Separator, End, Items, S0, S) :-
    phrase(Start, S0, S1),
    sequence(Element, Separator, Items, S1, S2),
    phrase(End, S2, S3), !,
    S = S3.

optional(Match, Default, S0, S) :- ( phrase(Match, S0, S1) -> S = S1 ; phrase(Default, S0, S) ).

foreach(Generator, Element, S0, S) :- foreach(Generator, Element, [], S0, S).

% The instances of Element share every variable that is not in Generator.
foreach(Generator, Element, Separator, S0, S) :-
    term_variables(Generator, Own),
    '$free_variables'(Own, body(Element), Shared, _),
    findall(Shared-Element, Generator, Instances),
    instances(Instances, Shared, Separator, S0, S).

instances([], _, _, S, S).
instances([Shared-Element|Instances], Shared, Separator, S0, S) :-
    phrase(Element, S0, S1),
    ( Instances == [] -> S2 = S1 ; phrase(Separator, S1, S2) ),
    instances(Instances, Shared, Separator, S2, S).
