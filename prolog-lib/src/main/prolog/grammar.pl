% Definite clause grammars.

:- module(grammar, [phrase/2, phrase/3, call_dcg/3, dcg_translate_rule/2]).

:- meta_predicate phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?).

phrase(Body, List) :- phrase(Body, List, []).

phrase(Qualified, List, Rest) :-
    strip_module(Qualified, Module, Body),
    (   var(Body)
    ->  throw(error(instantiation_error, context(phrase/3, _)))
    ;   \+ callable(Body), \+ string(Body)
    ->  throw(error(type_error(callable, Body), context(phrase/3, _)))
    ;   true
    ),
    check_list(List),
    check_list(Rest),
    parse(Module, Body, List, Rest).

call_dcg(Qualified, State0, State) :-
    strip_module(Qualified, Module, Body),
    '$must_be'(callable, Body, call_dcg/3),
    parse(Module, Body, State0, State).

parse(Module, Body, List, Rest) :-
    (   ( is_construct(Body) ; string(Body) )
    ->  body(Body, S0, S, Goal),
        S0 = List,
        S = Rest,
        call(Module:Goal)
    ;   call(Module:Body, List, Rest)
    ).

% Only the first cell is checked: a parser may call phrase/3 at every token.
check_list(List) :-
    (   var(List)
    ->  true
    ;   List = [_|_]
    ->  true
    ;   List == []
    ->  true
    ;   throw(error(type_error(list, List), context(phrase/3, _)))
    ).

is_construct((_, _)).
is_construct((_ & _)).
is_construct((_ => _)).
is_construct((_ ; _)).
is_construct('|'(_, _)).
is_construct((_ -> _)).
is_construct((_ *-> _)).
is_construct(\+ _).
is_construct({_}).
is_construct({}).
is_construct(!).
is_construct([]).
is_construct([_|_]).
is_construct(_:_).

dcg_translate_rule((Left --> Body), Clause) :-
    (   nonvar(Left), Left = (NonTerminal, PushBack)
    ->  head(NonTerminal, S0, S, Head),
        body(Body, S0, S1, Goal),
        push_back(PushBack, S, S1, Push),
        Clause = (Head :- Goal, Push)
    ;   head(Left, S0, S, Head),
        rule(Body, S0, S, Head, Clause)
    ).

% SWI-Prolog takes any body as a push-back, and runs it to make the rest.
push_back(PushBack, S, Rest, Goal) :-
    (   callable(PushBack), \+ is_terminals(PushBack), current_prolog_flag(dialect_mode, swi)
    ->  body(PushBack, S, Rest, Goal)
    ;   terminals(PushBack, Rest, Pushed),
        Goal = (S = Pushed)
    ).

% Terminals that open a rule go into its head, where they are indexed.
rule(Body, S0, S, Head, Clause) :-
    (   is_terminals(Body)
    ->  terminals(Body, S, S0),
        Clause = Head
    ;   nonvar(Body), Body = (First, Rest), is_terminals(First)
    ->  terminals(First, S1, S0),
        rule(Rest, S1, S, Head, Clause)
    ;   body(Body, S0, S, Goal),
        Clause = (Head :- Goal)
    ).

is_terminals(Body) :- nonvar(Body), ( Body == [] -> true ; string(Body) -> true ; Body = [_|_] ).

head(NonTerminal, S0, S, Head) :-
    (   nonvar(NonTerminal), NonTerminal = Module:Plain
    ->  Head = Module:Inner,
        head(Plain, S0, S, Inner)
    ;   nonvar(NonTerminal), is_construct(NonTerminal)
    ->  throw(error(permission_error(define, dcg_nonterminal, NonTerminal), _))
    ;   non_terminal(NonTerminal, S0, S, Head)
    ).

% body(+Body, ?S0, ?S, -Goal) never binds S0 or S: other branches share them.

body(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
body((A, B), S0, S, (GoalA, GoalB)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB).
body((A & B), S0, S, (GoalA & GoalB)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB).
body((Tests => A), S0, S, (Tests => Goal)) :- !, body(A, S0, S, Goal).
body((A ; B), S0, S, (GoalA ; GoalB)) :- !, body(A, S0, S, GoalA), body(B, S0, S, GoalB).
body('|'(A, B), S0, S, Goal) :- !, body((A ; B), S0, S, Goal).
body((A -> B), S0, S, (GoalA -> GoalB)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB).
body((A *-> B), S0, S, (GoalA *-> GoalB)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB).
body(\+ A, S0, S, (\+ Goal, S0 = S)) :- !, body(A, S0, _, Goal).
body({Goal}, S0, S, (Goal, S0 = S)) :- !.
body({}, S0, S, S0 = S) :- !.
body(!, S0, S, (!, S0 = S)) :- !.
body([], S0, S, S0 = S) :- !.
body([First|Rest], S0, S, S0 = List) :- !, terminals([First|Rest], S, List).
body(Text, S0, S, S0 = List) :- string(Text), !, terminals(Text, S, List).
body(Module:A, S0, S, Module:Goal) :- !, body(A, S0, S, Goal).
body(NonTerminal, S0, S, Goal) :- non_terminal(NonTerminal, S0, S, Goal).

non_terminal(NonTerminal, S0, S, Goal) :-
    (   callable(NonTerminal)
    ->  NonTerminal =.. Parts,
        append(Parts, [S0, S], Extended),
        Goal =.. Extended
    ;   must_be(callable, NonTerminal)
    ).

terminals(Terminals, Rest, List) :-
    (   is_list(Terminals) -> append(Terminals, Rest, List)
    ;   string(Terminals) -> string_codes(Terminals, Codes), append(Codes, Rest, List)
    ;   must_be(list, Terminals)
    ).
