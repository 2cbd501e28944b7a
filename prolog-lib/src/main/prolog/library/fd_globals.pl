% The constraints of library(clpfd) that are put together from others.

:- module(fd_globals,
          [ global_cardinality/2, global_cardinality/3, cumulative/1, cumulative/2, serialized/2,
            disjoint2/1, automaton/3, automaton/8, lex_chain/1, chain/2, zcompare/3, transpose/2
          ]).

:- op(760, yfx, #<==>).
:- op(740, yfx, #\/).
:- op(720, yfx, #/\).
:- op(700, xfx, (#=, #<, #>, #=<, #>=, in, ins)).
:- op(450, xfx, ..).

% unknowns(+List, +Culprit): it holds only variables and integers.
unknowns(List, Culprit) :-
    list(List, Culprit),
    (   member(X, List), nonvar(X), \+ integer(X)
    ->  '$raise'(type_error(integer, X), Culprit)
    ;   true
    ).

list(List, Culprit) :- checked(list, List, Culprit).

checked(Type, Term, Culprit) :- catch(must_be(Type, Term), error(Formal, _), '$raise'(Formal, Culprit)).

global_cardinality(Xs, Pairs) :- global_cardinality(Xs, Pairs, []).

global_cardinality(Xs, Pairs, Options) :-
    unknowns(Xs, global_cardinality/3),
    list(Pairs, global_cardinality/3),
    list(Options, global_cardinality/3),
    maplist(key_and_count, Pairs, Keys, Counts),
    (   sort(Keys, Distinct), same_length(Keys, Distinct)
    ->  true
    ;   '$raise'(domain_error(gcc_unique_key_pairs, Pairs), global_cardinality/3)
    ),
    foldl(widen, Keys, 1..0, Domain),
    Xs ins Domain,
    length(Xs, Length),
    Counts ins 0..Length,
    sum(Counts, #=, Length),
    ( member(Option, Options), Option == consistency(value) -> Strong = 0 ; Strong = 1 ),
    append(Counts, Xs, All),
    '$fd_global_cardinality'(Keys, All, Strong),
    (   member(Priced, Options), nonvar(Priced), Priced = cost(Cost, Matrix)
    ->  checked(list(list(integer)), Matrix, global_cardinality/3),
        maplist(price(Keys), Xs, Matrix, Prices),
        sum(Prices, #=, Cost)
    ;   true
    ).

key_and_count(Pair, Key, Count) :-
    (   Pair = Key-Count
    ->  checked(integer, Key, global_cardinality/3),
        unknowns([Count], global_cardinality/3)
    ;   '$raise'(domain_error(gcc_pair, Pair), global_cardinality/3)
    ).

widen(Key, Domain, Domain \/ Key).

price(Keys, X, Row, Price) :- element(Index, Keys, X), element(Index, Row, Price).

cumulative(Tasks) :- cumulative(Tasks, [limit(1)]).

cumulative(Tasks, Options) :-
    list(Tasks, cumulative/2),
    list(Options, cumulative/2),
    (   Options = []
    ->  Limit = 1
    ;   Options = [limit(Limit)]
    ->  checked(integer, Limit, cumulative/2)
    ;   '$raise'(domain_error(cumulative_options_empty_or_limit, Options), cumulative/2)
    ),
    foldl(task(Limit), Tasks, Numbers, []),
    (   Tasks == []
    ->  true
    ;   maplist(is_modest, [Limit|Numbers])
    ->  '$fd_cumulative'(Numbers, Limit)
    ;   maplist(load_at_start(Tasks, Limit), Tasks)
    ).

task(Limit, task(Start, Duration, End, Use, _), [Start, Duration, End, Use|Numbers], Numbers) :-
    unknowns([Start, Duration, End, Use], cumulative/2),
    Duration #> 0,
    Use in 0..Limit,
    Start + Duration #= End.

is_modest(X) :-
    fd_inf(X, Least), integer(Least), Least > -(1 << 40),
    fd_sup(X, Greatest), integer(Greatest), Greatest < 1 << 40.

% The load can rise only where a task starts.
load_at_start(Tasks, Limit, task(Time, _, _, _, _)) :-
    maplist(use_at(Time), Tasks, Uses),
    sum(Uses, #=<, Limit).

use_at(Time, task(Start, _, End, Use, _), Used) :-
    Runs #<==> Start #=< Time #/\ Time #< End,
    Used #= Runs * Use.

serialized(Starts, Durations) :-
    unknowns(Starts, serialized/2),
    checked(list(integer), Durations, serialized/2),
    Durations ins 0..sup,
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, in_turn).

in_turn(X-A, Y-B) :-
    (   max(A, B) < 1 << 58
    ->  '$fd_serialized'(X, A, Y, B)
    ;   X + A #=< Y #\/ Y + B #=< X
    ).

each_pair([], _).
each_pair([X|Xs], Relation) :- maplist(call(Relation, X), Xs), each_pair(Xs, Relation).

disjoint2(Rectangles) :-
    list(Rectangles, disjoint2/1),
    maplist(rectangle, Rectangles, Extents),
    each_pair(Extents, apart).

rectangle(Rectangle, Extent) :-
    checked(callable, Rectangle, disjoint2/1),
    Rectangle =.. [_|Extent],
    Extent = [_, _, _, _],
    unknowns(Extent, disjoint2/1).

apart([X, W, Y, H], [U, A, V, B]) :- X + W #=< U #\/ U + A #=< X #\/ Y + H #=< V #\/ V + B #=< Y.

automaton(Signature, Nodes, Arcs) :- automaton(_, _, Signature, Nodes, Arcs, [], [], _).

% Each step is a tuple of a state, a label, the next state and, if there are counters, the arc's number.
automaton(Sequence, Template, Signature, Nodes, Arcs, Counters, Initials, Finals) :-
    unknowns(Signature, automaton/8),
    forall(member(List, [Nodes, Arcs, Counters, Initials]), list(List, automaton/8)),
    ( var(Sequence) -> Sequence = Signature ; list(Sequence, automaton/8) ),
    maplist(arc(Counters), Arcs, Moves, Updates),
    findall(Name, (member([From, _, To], Moves), member(Name, [From, To])
                  ; member(source(Name), Nodes) ; member(sink(Name), Nodes)), All),
    sort(All, Names),
    foldl(numbered, Names, Numbered, 0, _),
    list_to_assoc(Numbered, Numbers),
    foldl(row(Numbers, Counters), Moves, Rows, 1, _),
    state_among(source, Nodes, Numbers, First),
    state_among(sink, Nodes, Numbers, Last),
    foldl(step(Counters), Signature, Steps, First, End),
    End = Last,
    tuples_in(Steps, Rows),
    (   Counters == []
    ->  Finals = Initials
    ;   foldl(count(Template-Counters-Updates), Sequence, Steps, Initials, Finals)
    ).

arc(Counters, Arc, [From, Label, To], Update) :-
    ( Arc = arc(From, Label, To) -> Update = Counters ; Arc = arc(From, Label, To, Update) ),
    checked(integer, Label, automaton/8).

numbered(Name, Name-Number, Number, Next) :- Next is Number + 1.

row(Numbers, Counters, [From, Label, To], [Before, Label, After|Extra], Arc, Next) :-
    get_assoc(From, Numbers, Before),
    get_assoc(To, Numbers, After),
    ( Counters == [] -> Extra = [] ; Extra = [Arc] ),
    Next is Arc + 1.

state_among(Role, Nodes, Numbers, State) :-
    Node =.. [Role, Name],
    findall(Number, (member(Node, Nodes), get_assoc(Name, Numbers, Number)), States),
    foldl(widen, States, 1..0, Domain),
    State in Domain.

step(Counters, Label, [Before, Label, After|Extra], Before, After) :-
    ( Counters == [] -> Extra = [] ; Extra = [_] ).

count(Template-Counters-Updates, Item, [_, _, _, Arc], Before, After) :-
    term_variables(Template-Counters, Own),
    copy_term(Own, Template-Counters-Updates, _, Item-Before-Expressions),
    maplist(maplist(#=), ByArc, Expressions),
    transpose(ByArc, ByCounter),
    maplist(element(Arc), ByCounter, After).

lex_chain(Lists) :-
    list(Lists, lex_chain/1),
    forall(member(List, Lists), unknowns(List, lex_chain/1)),
    ( Lists = [First|Rest] -> foldl(no_earlier, Rest, First, _) ; true ).

no_earlier(Later, Earlier, Later) :-
    same_length(Earlier, Later),
    append(Earlier, Later, Both),
    '$fd_lex_chain'(Both).

chain(Xs, Relation) :-
    unknowns(Xs, chain/2),
    (   var(Relation) -> '$raise'(instantiation_error, chain/2)
    ;   memberchk(Relation, [#=, #=<, #>=, #<, #>]) -> true
    ;   '$raise'(domain_error(chain_relation, Relation), chain/2)
    ),
    ( Xs = [First|Rest] -> foldl(link(Relation), Rest, First, _) ; true ).

link(Relation, Next, Previous, Next) :- call(Relation, Previous, Next).

zcompare(Order, X, Y) :-
    (   integer(X), integer(Y)
    ->  compare(Found, X, Y), Order = Found
    ;   unknowns([X, Y], zcompare/3),
        (   var(Order)
        ->  '$fd_zcompare'(Order, X, Y),
            ( var(Order) -> freeze(Order, clpfd:zcompare(Order, X, Y)) ; true )
        ;   ordered(Order, X, Y)
        )
    ).

ordered(<, X, Y) :- X #< Y.
ordered(=, X, Y) :- X #= Y.
ordered(>, X, Y) :- X #> Y.

transpose(Rows, Columns) :-
    (   is_list(Rows), maplist(is_list, Rows)
    ->  true
    ;   nonvar(Rows), Rows \= [_|_]
    ->  '$raise'(type_error(list(list), Rows), transpose/2)
    ;   checked(list(list), Rows, transpose/2)
    ),
    ( Rows = [First|_] -> columns(First, Rows, Columns) ; Columns = [] ).

columns([], Rows, []) :- maplist(==([]), Rows).
columns([_|More], Rows, [Column|Columns]) :- heads(Rows, Column, Rests), columns(More, Rests, Columns).

heads([], [], []).
heads([[Head|Rest]|Rows], [Head|Heads], [Rest|Rests]) :- heads(Rows, Heads, Rests).
