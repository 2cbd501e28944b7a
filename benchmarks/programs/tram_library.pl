% Term rewriting under parallel E-strategies, after Parallel TRAM (Ogata, Kondo, Ioroi, Futatsugi).
%
% load_system(+Declarations) installs a rewriting system, a list of
%   strategy(Name/Arity, Steps)   I reduces argument I, {I, J, ...} reduces those arguments in
%                                 parallel, 0 tries the rules; arguments not named are lazy.
%                                 The default is every argument from the left, then 0.
%   rule(Left, Right)
%   rule(Left, Right, A = B)      applies if A and B reduce to the same term
%
% reduce(+Term, -Normal, -Rewrites) reduces a ground term to its E-normal form.
%
% Like TRAM's strategy lists, a plan fixes the order of work once for each right-hand side, and
% knows which variables already hold normal forms:
%   value(Term)   unplanned(Term)   argument(Plan, Value, Next)   parallel(Jobs, Next)   top(Term, Next)

:- dynamic(declared_strategy/3).
:- dynamic(planned_rule/4).

load_system(Declarations) :-
    retractall(declared_strategy(_, _, _)),
    retractall(planned_rule(_, _, _, _)),
    load_strategies(Declarations),
    load_rules(Declarations, 1).

reduce(Term, Normal, Rewrites) :- run_plan(unplanned(Term), Normal, 0, Rewrites).

load_strategies([]).
load_strategies([Declaration|Declarations]) :-
    (   Declaration = strategy(Name/Arity, Steps)
    ->  assertz(declared_strategy(Name, Arity, Steps))
    ;   true
    ),
    load_strategies(Declarations).

load_rules([], _).
load_rules([Declaration|Declarations], Number) :-
    load_rule(Declaration, Number),
    Next is Number + 1,
    load_rules(Declarations, Next).

load_rule(strategy(_, _), _) :- !.
load_rule(rule(Left, Right), Number) :- !,
    normal_variables(Left, [], Normal),
    plan(Right, Normal, Plan),
    assertz(planned_rule(Left, Number, always, Plan)).
load_rule(rule(Left, Right, A = B), Number) :- !,
    normal_variables(Left, [], Normal),
    plan(Right, Normal, Plan),
    plan(A, Normal, PlanA),
    plan(B, Normal, PlanB),
    assertz(planned_rule(Left, Number, same(PlanA, PlanB), Plan)).
load_rule(Other, _) :-
    throw(error(domain_error(rewriting_declaration, Other), load_system/1)).

strategy_of(Term, Steps) :-
    functor(Term, Name, Arity),
    (   declared_strategy(Name, Arity, Declared) -> Steps = Declared ; eager(Arity, [0], Steps) ).

eager(0, Steps, Steps) :- !.
eager(I, Later, Steps) :- J is I - 1, eager(J, [I|Later], Steps).

% The variables of a left-hand side that are reduced before any rule is tried.
normal_variables(Term, Vars0, Vars) :- var(Term), !, Vars = [Term|Vars0].
normal_variables(Term, Vars0, Vars) :- strategy_of(Term, Steps), normal_in(Steps, Term, Vars0, Vars).

normal_in([], _, Vars, Vars).
normal_in([0|_], _, Vars0, Vars) :- !, Vars = Vars0.
normal_in([{I, Is}|Steps], Term, Vars0, Vars) :- !, normal_in([I, {Is}|Steps], Term, Vars0, Vars).
normal_in([{I}|Steps], Term, Vars0, Vars) :- !, normal_in([I|Steps], Term, Vars0, Vars).
normal_in([I|Steps], Term, Vars0, Vars) :-
    arg(I, Term, Argument),
    normal_variables(Argument, Vars0, Vars1),
    normal_in(Steps, Term, Vars1, Vars).

% Planning

plan(Term, Normal, Plan) :- var(Term), !,
    (   among(Normal, Term) -> Plan = value(Term) ; Plan = unplanned(Term) ).
plan(Term, Normal, Plan) :- strategy_of(Term, Steps), plan_steps(Steps, Term, Normal, Plan).

among([V|Vs], Var) :- ( V == Var -> true ; among(Vs, Var) ).

plan_steps([], Term, _, value(Term)).
plan_steps([0|Steps], Term, Normal, Plan) :- !,
    Plan = top(Term, Next),
    plan_steps(Steps, Term, Normal, Next).
plan_steps([{Group}|Steps], Term0, Normal, Plan) :- !,
    Plan = parallel(Jobs, Next),
    plan_group(Group, Term0, Term, Normal, Jobs),
    plan_steps(Steps, Term, Normal, Next).
plan_steps([I|Steps], Term0, Normal, argument(Plan, Value, Next)) :-
    plan_argument(I, Term0, Term, Normal, Plan-Value),
    plan_steps(Steps, Term, Normal, Next).

plan_group((I, Is), Term0, Term, Normal, [Job|Jobs]) :- !,
    plan_argument(I, Term0, Term1, Normal, Job),
    plan_group(Is, Term1, Term, Normal, Jobs).
plan_group(I, Term0, Term, Normal, [Job]) :- plan_argument(I, Term0, Term, Normal, Job).

plan_argument(I, Term0, Term, Normal, Plan-Value) :-
    Term0 =.. [Name|Arguments0],
    exchange(I, Arguments0, Argument, Value, Arguments),
    Term =.. [Name|Arguments],
    plan(Argument, Normal, Plan).

exchange(1, [Old|Xs], Old, New, [New|Xs]) :- !.
exchange(I, [X|Xs], Old, New, [X|Ys]) :- J is I - 1, exchange(J, Xs, Old, New, Ys).

% Running

run_plan(value(Term), Term, N, N).
run_plan(unplanned(Term), Value, N0, N) :- plan(Term, [], Plan), run_plan(Plan, Value, N0, N).
run_plan(argument(Plan, Argument, Next), Value, N0, N) :-
    run_plan(Plan, Argument, N0, N1),
    run_plan(Next, Value, N1, N).
run_plan(parallel([Job|Jobs], Next), Value, N0, N) :-
    run_jobs(Jobs, Job, Rewrites),
    N1 is N0 + Rewrites,
    run_plan(Next, Value, N1, N).
run_plan(top(Term, Next), Value, N0, N) :- try_rules(Term, 0, Next, Value, N0, N).

run_jobs([], Plan-Value, N) :- run_plan(Plan, Value, 0, N).
run_jobs([Job|Jobs], Plan-Value, N) :-
    run_plan(Plan, Value, 0, A) & run_jobs(Jobs, Job, B),
    N is A + B.

% Moves on by rule number, not by backtracking, so that a false condition's rewrites count.
try_rules(Term, After, Next, Value, N0, N) :-
    planned_rule(Term, Number, Condition, Plan),
    Number > After, !,
    condition(Condition, A, B, N0, N1),
    (   A == B
    ->  N2 is N1 + 1, run_plan(Plan, Value, N2, N)
    ;   try_rules(Term, Number, Next, Value, N1, N)
    ).
try_rules(_, _, Next, Value, N0, N) :- run_plan(Next, Value, N0, N).

condition(always, true, true, N, N).
condition(same(PlanA, PlanB), A, B, N0, N) :- run_plan(PlanA, A, N0, N1), run_plan(PlanB, B, N1, N).
