% term_expansion/2 and goal_expansion/2. The hooks of the module being loaded come first, then
% those of user, then those of system; each takes what the one before gave.

:- module(expand,
          [ expand_term/2, expand_goal/2,
            '$expand_term'/3, '$expanded_by_hook'/3, '$has_term_expansion'/1
          ]).

expand_term(Term, Expanded) :- '$load_module'(Module), '$expand_term'(Term, Module, Expanded).

expand_goal(Goal, Expanded) :-
    '$load_module'(Module),
    hooks(Module, goal_expansion, Hooks),
    ( Hooks == [] -> Result = Goal ; goal(Goal, Module, Hooks, [], Result) ),
    Expanded = Result.

'$has_term_expansion'(Module) :- hooks(Module, term_expansion, [_|_]).

'$expand_term'(Term, Module, Expanded) :-
    hooks(Module, term_expansion, TermHooks),
    rewrite(TermHooks, Term, Rewritten),
    hooks(Module, goal_expansion, GoalHooks),
    clauses(Rewritten, Module, GoalHooks, Result),
    Expanded = Result.

% The same, but it fails if no term_expansion/2 succeeds.
'$expanded_by_hook'(Term, Module, Expanded) :-
    hooks(Module, term_expansion, TermHooks),
    first_rewrite(TermHooks, Term, Rewritten),
    hooks(Module, goal_expansion, GoalHooks),
    clauses(Rewritten, Module, GoalHooks, Expanded).

% hooks(+Module, +Name, -Modules): the modules whose hook Name/2 applies.

hooks(Module, Name, Hooks) :- '$expansion_hooks'(Module, Name, Hooks).

rewrite(Hooks, Term, Result) :-
    ( nonvar(Term), first_rewrite(Hooks, Term, Next) -> Result = Next ; Result = Term ).

first_rewrite([Hook|Hooks], Term, Result) :-
    (   Hook:term_expansion(Term, Next)
    ->  ( is_list(Next) -> rewrite_all(Next, Hooks, Result) ; rewrite(Hooks, Next, Result) )
    ;   first_rewrite(Hooks, Term, Result)
    ).

rewrite_all([], _, []).
rewrite_all([Term|Terms], Hooks, Results) :-
    rewrite(Hooks, Term, Result),
    ( is_list(Result) -> append(Result, Rest, Results) ; Results = [Result|Rest] ),
    rewrite_all(Terms, Hooks, Rest).

clauses(Term, _, _, Term) :- var(Term), !.
clauses([Term|Terms], Module, Hooks, [Clause|Clauses]) :-
    !,
    clauses(Term, Module, Hooks, Clause),
    clauses(Terms, Module, Hooks, Clauses).
clauses((Head --> Body), Module, Hooks, Clause) :-
    !,
    dcg_translate_rule((Head --> Body), Translated),
    clauses(Translated, Module, Hooks, Clause).
clauses((Head :- Body), Module, Hooks, (Head :- Expanded)) :-
    Hooks \== [],
    !,
    goal(Body, Module, Hooks, [], Expanded).
clauses((Left => Body), Module, Hooks, (Head => Expanded)) :-
    Hooks \== [],
    !,
    (   nonvar(Left), Left = (Plain, Guard)
    ->  goal(Guard, Module, Hooks, [], Test),
        Head = (Plain, Test)
    ;   Head = Left
    ),
    goal(Body, Module, Hooks, [], Expanded).
clauses((:- Goal), Module, Hooks, (:- Expanded)) :-
    Hooks \== [],
    !,
    goal(Goal, Module, Hooks, [], Expanded).
clauses(Term, _, _, Term).

% goal(+Goal, +Module, +Hooks, +Seen, -Expanded)
% A goal is expanded until no hook applies, but never again inside its own expansion.

goal(Goal, _, _, _, Goal) :- \+ callable(Goal), !.
goal(Goal, Module, Hooks, Seen, Expanded) :-
    \+ ( member(Earlier, Seen), Earlier =@= Goal ),
    member(Hook, Hooks),
    Hook:goal_expansion(Goal, Next),
    Next \== Goal,
    !,
    goal(Next, Module, Hooks, [Goal|Seen], Expanded).
goal(Module:Goal, _, _, Seen, Module:Expanded) :-
    !,
    (   atom(Module)
    ->  hooks(Module, goal_expansion, Hooks),
        goal(Goal, Module, Hooks, Seen, Expanded)
    ;   Expanded = Goal
    ).
goal(Goal, Module, Hooks, Seen, Expanded) :-
    '$meta_arguments'(Module, Goal, Declaration),
    !,
    Goal =.. [Name|Arguments],
    Declaration =.. [_|Specifiers],
    arguments(Arguments, Specifiers, Module, Hooks, Seen, Results),
    Expanded =.. [Name|Results].
goal(Goal, _, _, _, Goal).

arguments([], [], _, _, _, []).
arguments([Argument|Arguments], [Specifier|Specifiers], Module, Hooks, Seen, [Result|Results]) :-
    argument(Specifier, Argument, Module, Hooks, Seen, Result),
    arguments(Arguments, Specifiers, Module, Hooks, Seen, Results).

argument(^, Argument, Module, Hooks, Seen, Variables^Result) :-
    nonvar(Argument),
    Argument = Variables^Goal,
    !,
    argument(^, Goal, Module, Hooks, Seen, Result).
argument(Specifier, Argument, Module, Hooks, Seen, Result) :-
    (   ( Specifier == 0 ; Specifier == (^) )
    ->  goal(Argument, Module, Hooks, Seen, Result)
    ;   Result = Argument
    ).
