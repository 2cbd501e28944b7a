% The rest of library(solution_sequences); limit/2 and its kin are in solutions.pl.

:- module(solution_sequences, [distinct/1, distinct/2, reduced/1, reduced/3, group_by/4]).

:- meta_predicate distinct(0), distinct(?, 0), reduced(0), reduced(?, 0, +), group_by(?, ?, 0, -).

distinct(Goal) :- distinct(Goal, Goal).

distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    remember(Witness, Seen).

reduced(Goal) :- reduced(Goal, Goal, []).

% Forgets all that it has seen whenever that passes the limit.
reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    '$must_be_natural'(Limit, reduced/3),
    empty_nb_set(Seen),
    call(Goal),
    remember(Witness, Seen),
    arg(1, Seen, Count),
    (   Count < Limit
    ->  Next is Count + 1, '$keep'(1, Seen, Next)
    ;   '$keep'(1, Seen, 0), '$keep'(2, Seen, [])
    ).

% No other goal can reach this set, so it is updated by '$keep'/3, for which a parallel goal does not
% wait. That needs it to be ground.
remember(Witness, Seen) :-
    (   ground(Witness)
    ->  Key = Witness
    ;   copy_term_nat(Witness, Key),
        term_variables(Key, Variables),
        foldl(name_variable, Variables, 0, _)
    ),
    '$nb_set_place'(Key, Seen, Parent, Index, Leaf),
    '$keep'(Index, Parent, Leaf).

name_variable('$distinct_variable'(Number), Number, Next) :- Next is Number + 1.

group_by(By, Template, Goal, Bag) :-
    term_variables(By-Template, Named),
    '$free_variables'(Named, goal(Goal), Others, _),
    bagof(Template, Others^Goal, Bag).
