% Collecting, counting and choosing among the solutions of a goal.

:- module(solutions, [bagof/3, setof/3, (^)/2, aggregate_all/3, aggregate_all/4, aggregate/3,
                      limit/2, offset/2, call_nth/2, order_by/2, foreach/2]).

:- meta_predicate
    bagof(?, ^, ?), setof(?, ^, ?), ^(?, 0), aggregate_all(?, 0, ?), aggregate_all(?, ?, 0, ?),
    aggregate(?, ^, ?), limit(?, 0), offset(?, 0), call_nth(0, ?), order_by(?, 0), foreach(0, 0).

bagof(Template, Goal, Bag) :-
    may_be_list(Bag, bagof/3),
    bag(Template, Goal, Instances),
    Bag = Instances.

setof(Template, Goal, Set) :-
    may_be_list(Set, setof/3),
    bag(Template, Goal, Instances),
    sort(Instances, Sorted),
    Set = Sorted.

may_be_list(List, _) :- var(List), !.
may_be_list(List, Indicator) :- '$must_be'(list_or_partial_list, List, Indicator).

bag(Template, Quantified, Instances) :-
    '$free_variables'(Template, Quantified, Free, Goal),
    (   Free == []
    ->  findall(Template, Goal, Instances),
        Instances \== []
    ;   (   Free = [Witness] -> true ; Witness =.. [witness|Free] ),
        findall(Witness-Template, Goal, Pairs),
        '$bags'(Pairs, Bags),
        member(Witness-Instances, Bags)
    ).

_ ^ Goal :- call(Goal).

aggregate_all(Spec, Goal, Result) :-
    Spec == count, !,
    '$count_all'(Goal, Result).
aggregate_all(Spec, Goal, Result) :-
    nonvar(Spec), Spec = sum(Expression), compound(Expression), !,
    aggregate_all(sum(Value), ( Goal, Value is Expression ), Result).
aggregate_all(Spec, Goal, Result) :-
    running(Spec, State), !,
    \+ (   '$each'(Spec, Goal, Instances),
           ( var(Instances) -> step(Spec, State) ; steps(Instances, State) ),
           fail
       ),
    outcome(Spec, State, Outcome),
    Result = Outcome.
aggregate_all(Spec, Goal, Result) :-
    template(Spec, Template),
    findall(Template, Goal, Instances),
    summarise(Spec, Instances, Result).

aggregate_all(Spec, Discriminator, Goal, Result) :-
    template(Spec, Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Instances),
    summarise(Spec, Instances, Result).

aggregate(Spec, Goal, Result) :-
    template(Spec, Template),
    bag(Template, Goal, Instances),
    summarise(Spec, Instances, Result).

% The aggregates that need no list have a state, which backtracking does not restore.
running(Spec, State) :- nonvar(Spec), simple_template(Spec, _), !, start(Spec, State).
running(Spec, several(States)) :-
    compound(Spec),
    Spec =.. [_|Specs],
    maplist(nonvar, Specs),
    maplist(start, Specs, States).

start(count, State) :- '$counter'(State).
start(sum(_), State) :- '$counter'(State).
start(max(_), State) :- no_extreme(State).
start(min(_), State) :- no_extreme(State).
start(max(_, _), State) :- no_extreme(State).
start(min(_, _), State) :- no_extreme(State).

% The best by value, until a term cannot be evaluated, and the best in the standard order. Each is
% paired with its witness.
no_extreme(State) :- State =.. [extreme, empty, 0-0, 0-0].

steps([], _).
steps([Instance|Instances], State) :- step(Instance, State), steps(Instances, State).

step(count, State) :- !, step(sum(1), State).
step(sum(X), State) :- !, arg(1, State, Old), Sum is Old + X, '$keep_own'(1, State, Sum).
step(max(X), State) :- !, compete(>, X, 0, State).
step(min(X), State) :- !, compete(<, X, 0, State).
step(max(X, Witness), State) :- !, compete(>, X, Witness, State).
step(min(X, Witness), State) :- !, compete(<, X, Witness, State).
step(Spec, several(States)) :- Spec =.. [_|Specs], maplist(step, Specs, States).

compete(Better, X, Witness, State) :-
    State = extreme(Kind, Value-_, Term-_),
    (   Kind == terms -> true
    ;   evaluated(X, New)
    ->  (   ( Kind == empty ; Better == (>), New > Value ; Better == (<), New < Value )
        ->  '$keep_own'(1, State, values), '$keep_own'(2, State, New-Witness)
        ;   true
        )
    ;   '$keep_own'(1, State, terms)
    ),
    (   ( Kind == empty ; compare(Better, X, Term) )
    ->  '$keep_own'(3, State, X-Witness)
    ;   true
    ).

evaluated(X, Value) :- number(X), !, Value = X.
evaluated(X, Value) :- catch(Value is X, error(type_error(evaluable, _), _), fail).

outcome(Spec, several(States), Outcome) :- !,
    Spec =.. [Name|Specs],
    maplist(outcome, Specs, States, Outcomes),
    Outcome =.. [Name|Outcomes].
outcome(_, count(Total), Total) :- !.
outcome(Spec, extreme(Kind, Value-OfValue, Term-OfTerm), Outcome) :-
    (   Kind == values -> Best = Value, Witness = OfValue
    ;   Kind == terms, Best = Term, Witness = OfTerm
    ),
    (   functor(Spec, Name, 2) -> Outcome =.. [Name, Best, Witness] ; Outcome = Best ).

% What to keep of each solution. Any other compound term combines several aggregates.
template(Spec, _) :- var(Spec), !, '$raise'(instantiation_error, aggregate_all/3).
template(Spec, Template) :- simple_template(Spec, Simple), !, Template = Simple.
template(Spec, Templates) :-
    compound(Spec),
    Spec =.. [_|Specs],
    maplist(nonvar, Specs),
    maplist(simple_template, Specs, Templates), !.
template(Spec, _) :- '$raise'(domain_error(aggregate_template, Spec), aggregate_all/3).

simple_template(count, 1).
simple_template(sum(X), X).
simple_template(bag(X), X).
simple_template(set(X), X).
simple_template(max(X), X).
simple_template(min(X), X).
simple_template(max(X, Witness), X-Witness).
simple_template(min(X, Witness), X-Witness).

summarise(count, Xs, Count) :- !, length(Xs, Length), Count = Length.
summarise(sum(_), Xs, Sum) :- !, sum_list(Xs, Sum).
summarise(bag(_), Xs, Bag) :- !, Bag = Xs.
summarise(set(_), Xs, Set) :- !, sort(Xs, Sorted), Set = Sorted.
summarise(max(_), Xs, Max) :- !, extreme(Xs, max_list, max_member, Max).
summarise(min(_), Xs, Min) :- !, extreme(Xs, min_list, min_member, Min).
summarise(max(_, _), Pairs, max(Max, Witness)) :- !, best_pair(Pairs, max(_), Max, Witness).
summarise(min(_, _), Pairs, min(Min, Witness)) :- !, best_pair(Pairs, min(_), Min, Witness).
summarise(Spec, Rows, Result) :-
    \+ simple_template(Spec, _),
    Spec =.. [Name|Specs],
    summarise_columns(Specs, Rows, Results),
    Result =.. [Name|Results].

summarise_columns([], _, []).
summarise_columns([Spec|Specs], Rows, [Result|Results]) :-
    maplist(head_and_tail, Rows, Column, Rests),
    summarise(Spec, Column, Result),
    summarise_columns(Specs, Rests, Results).

head_and_tail([Head|Tail], Head, Tail).

% By value if all the terms can be evaluated, and otherwise in the standard order.
extreme(Xs, ByValue, ByOrder, Best) :-
    catch(call(ByValue, Xs, Found), error(type_error(evaluable, _), _), call(ByOrder, Found, Xs)),
    Best = Found.

best_pair(Pairs, Spec, Best, Witness) :-
    pairs_keys(Pairs, Keys),
    summarise(Spec, Keys, Found),
    member(Key-First, Pairs),
    (   number(Found) -> catch(Key =:= Found, error(type_error(_, _), _), fail) ; Key == Found ), !,
    Best = Found,
    Witness = First.

limit(Count, Goal) :- Count == infinite, !, call(Goal).
limit(Count, Goal) :-
    '$must_be'(integer, Count, limit/2),
    Count > 0,
    numbered(Goal, Nth),
    (   Nth =:= Count -> ! ; true ).

offset(Count, Goal) :-
    '$must_be_natural'(Count, offset/2),
    numbered(Goal, Nth),
    Nth > Count.

call_nth(Goal, Nth) :- var(Nth), !, numbered(Goal, Nth).
call_nth(Goal, Nth) :-
    '$must_be_natural'(Nth, call_nth/2),
    Nth > 0,
    numbered(Goal, Nth), !.

numbered(Goal, Nth) :-
    '$counter'(Counter),
    call(Goal),
    '$count'(Counter),
    arg(1, Counter, Nth).

order_by(Specs, Goal) :-
    '$must_be'(list(nonvar), Specs, order_by/2),
    term_variables(Goal, Variables),
    maplist(ordering, Specs, Orders, Keys),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    sort_rows(Orders, 2, Rows, Sorted),
    member(Row, Sorted).

ordering(asc(Key), @=<, Key) :- !.
ordering(desc(Key), @>=, Key) :- !.
ordering(Spec, _, _) :- '$raise'(domain_error(order_specifier, Spec), order_by/2).

% The sort is stable, so sorting on the last key first leaves the first key in charge.
sort_rows([], _, Rows, Rows).
sort_rows([Order|Orders], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Orders, Next, Rows, Partly),
    sort(Column, Order, Partly, Sorted).

% The instances of Goal share every variable that is not in Generator. The template is made before
% any of those is bound, and has holes for the large parts that all instances have in common.
foreach(Generator, Goal) :-
    term_variables(Generator, Own),
    '$free_variables'(Own, goal(Goal), Shared, _),
    findall(Own, Generator, Solutions),
    (   '$split_lambda'(Shared, Own-Goal, [Solutions], Skeleton, Holes, Parts)
    ->  copy_term_nat(Holes-Skeleton, Template)
    ;   copy_term_nat(Shared-(Own-Goal), Template), Parts = Shared
    ),
    prove_instances(Solutions, Template, Parts).

prove_instances([], _, _).
prove_instances([Solution|Solutions], Template, Parts) :-
    copy_term_nat(Template, Parts-(Solution-Goal)),
    call(Goal),
    prove_instances(Solutions, Template, Parts).
