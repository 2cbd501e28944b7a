% Calls with a limit on their inferences, or on the depth of their proof.

:- module(limits, [call_with_inference_limit/3, call_with_depth_limit/3]).

:- meta_predicate call_with_inference_limit(0, +, -), call_with_depth_limit(0, +, -).

% The limit holds anew for each answer.
call_with_inference_limit(Goal, Limit, Result) :-
    '$must_be_natural'(Limit, call_with_inference_limit/3),
    Calls is min(Limit, 1 << 59),
    '$counter'(Outer),
    '$catch_traced'(limited(Goal, Calls, Outer, Outcome), Ball, stopped(Ball, Outer, Outcome)),
    Result = Outcome.

limited(Goal, Calls, Outer, Outcome) :-
    (   call_cleanup(counted(Goal, Calls, Outer), Last = true),
        (   Last == true -> !, Outcome = !
        ;   Outcome = true
        ;   '$limit_calls'(Calls, Outer), fail
        )
    ;   '$restore_limit'(Outer), fail
    ).

counted(Goal, Calls, Outer) :- '$limit_calls'(Calls, Outer), call(Goal), '$restore_limit'(Outer).

stopped(Ball, Outer, Outcome) :-
    '$restore_limit'(Outer),
    (   Ball == inference_limit_exceeded -> Outcome = Ball ; '$rethrow'(Ball) ).

% No frame knows its depth, so the program's clauses are interpreted. The state holds the limit, and
% the greatest depth that has been asked for since the last answer.
call_with_depth_limit(Goal, Limit, Result) :-
    '$must_be_natural'(Limit, call_with_depth_limit/3),
    State =.. [depth, Limit, 1],
    (   prove([Goal], 1, State),
        arg(2, State, Deepest),
        '$keep'(2, State, 1),
        Result = Deepest
    ;   arg(2, State, Deepest),
        Deepest > max(Limit, 1),
        Result = depth_limit_exceeded
    ;   Limit =:= 0,
        Result = depth_limit_exceeded
    ).

% Goals with their modules, whose cuts go no further.
prove(Goals, Depth, State) :-
    until_cut(Goals, Depth, State, Rest),
    (   Rest == none -> true ; !, prove(Rest, Depth, State) ).

until_cut([], _, _, none).
until_cut([Qualified|Goals], Depth, State, Rest) :-
    strip_module(Qualified, Module, Goal),
    (   callable(Goal) -> step(Goal, Module, Goals, Depth, State, Rest) ; call(Goal) ).

step(!, _, Goals, _, _, Goals) :- !.
step(true, _, Goals, Depth, State, Rest) :- !, until_cut(Goals, Depth, State, Rest).
step(X = Y, _, Goals, Depth, State, Rest) :- !, X = Y, until_cut(Goals, Depth, State, Rest).
step(Construct, Module, Goals, Depth, State, Rest) :-
    is_construct(Construct), !,
    branch(Construct, Module, Depth, State, Goals, Next),
    until_cut(Next, Depth, State, Rest).
step(Goal, Module, Goals, Depth, State, Rest) :-
    State = depth(Limit, Deepest),
    (   Depth > Deepest -> '$keep'(2, State, Depth) ; true ),
    Depth =< Limit,
    Deeper is Depth + 1,
    solve(Goal, Module, Deeper, State),
    until_cut(Goals, Depth, State, Rest).

is_construct((_, _)).
is_construct((_ & _)).
is_construct((_ => _)).
is_construct((_ ; _)).
is_construct((_ -> _)).
is_construct((_ *-> _)).
is_construct(\+ _).

branch((A, B), M, _, _, Goals, [M:A, M:B|Goals]).
branch((A & B), M, _, _, Goals, [M:A, M:B|Goals]).
branch((_ => A), M, _, _, Goals, [M:A|Goals]).
branch((Either ; Or), M, Depth, State, Goals, [M:Chosen|Goals]) :-
    (   nonvar(Either), Either = (If -> Then)
    ->  ( prove([M:If], Depth, State) -> Chosen = Then ; Chosen = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( prove([M:If], Depth, State) *-> Chosen = Then ; Chosen = Or )
    ;   ( Chosen = Either ; Chosen = Or )
    ).
branch((If -> Then), M, Depth, State, Goals, [M:Then|Goals]) :- once(prove([M:If], Depth, State)).
branch((If *-> Then), M, Depth, State, Goals, [M:Then|Goals]) :- prove([M:If], Depth, State).
branch(\+ Goal, M, Depth, State, Goals, Goals) :- \+ prove([M:Goal], Depth, State).

solve(Goal, Module, Depth, State) :-
    (   '$program_home'(Module, Goal, Home, Qualified)
    ->  '$any_clause'(Home:Qualified, Body),
        until_cut([Home:Body], Depth, State, Rest),
        (   Rest == none -> true ; !, prove(Rest, Depth, State) )
    ;   Goal =.. [call, Closure|Extra]
    ->  extended(Module:Closure, Extra, Whole),
        Same is Depth - 1,
        prove([Whole], Same, State)
    ;   '$takes_goals'(Module, Goal),
        predicate_property(Module:Goal, meta_predicate(Declaration))
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Specs],
        maplist(watched(Module, Depth, State), Specs, Arguments, Watched),
        Call =.. [Name|Watched],
        call(Module:Call)
    ;   call(Module:Goal)
    ).

% The goals that a built-in is given are interpreted too.
watched(Module, Depth, State, Spec, Argument, Watched) :-
    (   Spec == (^), nonvar(Argument), Argument = Free^Inner
    ->  Watched = Free^Rest,
        watched(Module, Depth, State, Spec, Inner, Rest)
    ;   ( integer(Spec), Spec =< 5 ; Spec == (^) )
    ->  strip_module(deeper(Depth, State, Module:Argument), Here, Closure),
        Watched = Here:Closure
    ;   Watched = Argument
    ).

deeper(D, S, G) :- prove([G], D, S).
deeper(D, S, G, A) :- extended(G, [A], W), prove([W], D, S).
deeper(D, S, G, A, B) :- extended(G, [A, B], W), prove([W], D, S).
deeper(D, S, G, A, B, C) :- extended(G, [A, B, C], W), prove([W], D, S).
deeper(D, S, G, A, B, C, E) :- extended(G, [A, B, C, E], W), prove([W], D, S).
deeper(D, S, G, A, B, C, E, F) :- extended(G, [A, B, C, E, F], W), prove([W], D, S).

extended(Qualified, Extra, Module:Goal) :-
    strip_module(Qualified, Module, Closure),
    '$must_be'(callable, Closure, call/1),
    Closure =.. Own,
    append(Own, Extra, All),
    Goal =.. All.
