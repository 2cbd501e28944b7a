% The parallelism of a program whose parallel goals are independent, whatever the scheduler.
%
% instrument/2 rewrites a program so that each procedure carries two counts of goals, in four more
% arguments: the work, and the longest chain of goals that must run one after another. Goals that
% are backtracked over, and those inside findall/3, are in neither.

instrument(Program, Instrumented) :-
    read_file_to_terms(Program, Clauses, []),
    findall(Name/Arity, ( member(C, Clauses), parts(C, Head, _), functor(Head, Name, Arity) ), Own),
    open(Instrumented, write, Out),
    forall(( member(Clause, Clauses), counting(Clause, Own, New) ), portray_clause(Out, New)),
    close(Out).

parts((Head :- Body), Head, Body) :- !.
parts(Head, Head, true).

counting(Clause, Own, (Counting :- Goals)) :-
    parts(Clause, Head, Body),
    extended(Head, Before, After, Counting),
    count(Body, Own, Before, After, Goals).

extended(Goal, Work0-Path0, Work-Path, Extended) :-
    Goal =.. [Name|Arguments],
    append(Arguments, [Work0, Path0, Work, Path], All),
    Extended =.. [Name|All].

count((A, B), Own, C0, C, (X, Y)) :- !, count(A, Own, C0, C1, X), count(B, Own, C1, C, Y).
count((A -> B), Own, C0, C, (X -> Y)) :- !, count(A, Own, C0, C1, X), count(B, Own, C1, C, Y).
count((A ; B), Own, C0, C, (X ; Y)) :- !, count(A, Own, C0, C, X), count(B, Own, C0, C, Y).
count((A & B), Own, Work0-Path0, Work-Path, (X, Y, Path is max(Left, Right))) :- !,
    count(A, Own, Work0-Path0, Work1-Left, X),
    count(B, Own, Work1-Path0, Work-Right, Y).
count(findall(Template, Goal, List), Own, C0, C, Counted) :- !,
    count(Goal, Own, 0-0, _, Inner),
    step(C0, C, findall(Template, Inner, List), Counted).
count(Goal, Own, C0, C, Counted) :-
    functor(Goal, Name, Arity),
    (   memberchk(Name/Arity, Own)
    ->  extended(Goal, C1, C, Call), step(C0, C1, Call, Counted)
    ;   step(C0, C, Goal, Counted)
    ).

step(Work0-Path0, Work-Path, Goal, (Work is Work0 + 1, Path is Path0 + 1, Goal)).
