% labeling/2 of library(clpfd). The class Labelling takes each step, and numbers the rules and ways.
% The search keeps all its state in arguments and choice points, but for the best cost so far.

:- module(fd_search, [indomain/1, label/1, labeling/2]).

:- op(700, xfx, (#=, #\=, #>)).

indomain(X) :- label([X]).

label(Xs) :- all_finite(Xs), split(Xs, 0, 0).

labeling(Options, Xs) :-
    catch(must_be(list, Options), error(Formal, _), '$raise'(Formal, labeling/2)),
    all_finite(Xs),
    Chosen = chosen(Variable, Order, Branching),
    foldl(option(Options, Chosen), Options, Costs, []),
    ( var(Variable) -> Variable = leftmost ; true ),
    ( var(Order) -> Order = up ; true ),
    ( var(Branching) -> Branching = step ; true ),
    strategy(Variable, Order, Branching, Strategy),
    optimise(Costs, Xs, Strategy).

all_finite(Xs) :-
    (   '$fd_first_infinite'(Xs, Place)
    ->  nth1(Place, Xs, X),
        fd_dom(X, Domain),
        with_output_to(atom(Shown), write_domain(Domain)),
        format(atom(Why), 'variable ~d of the list has the infinite domain ~w', [Place, Shown]),
        throw(error(instantiation_error, context(labeling/2, Why)))
    ;   true
    ).

% The caller's module may not have the operators.
write_domain(Left \/ Right) :- !, write_domain(Left), write(\/), write_domain(Right).
write_domain('..'(Least, Greatest)) :- !, format('~w..~w', [Least, Greatest]).
write_domain(Value) :- write(Value).

option(Options, Chosen, Option, Costs, Rest) :-
    (   var(Option) -> '$raise'(instantiation_error, labeling/2)
    ;   Option = min(Expression) -> Cost #= Expression, Costs = [Cost|Rest]
    ;   Option = max(Expression) -> Cost #= -Expression, Costs = [Cost|Rest]
    ;   Option == upto_ground -> Costs = Rest
    ;   sort_of(Option, Sort)
    ->  arg(Sort, Chosen, Earlier),
        (   var(Earlier) -> Earlier = Option, Costs = Rest
        ;   Earlier == Option -> '$raise'(domain_error(nonrepeating_labeling_options, Options), labeling/2)
        ;   '$raise'(domain_error(consistent_labeling_options, Options), labeling/2)
        )
    ;   '$raise'(domain_error(labeling_option, Option), labeling/2)
    ).

sort_of(Option, 1) :- rule(Option, _).
sort_of(random_variable(_), 1).
sort_of(Option, 2) :- memberchk(Option, [up, down, random_value(_)]).
sort_of(Option, 3) :- memberchk(Option, [step, enum, bisect]).

rule(leftmost, 0).
rule(ff, 1).
rule(ffc, 2).
rule(min, 3).
rule(max, 4).

% A strategy is split(Rule, Way), or general(Rule, Way, Branching), where either may be random.
strategy(Variable, Order, Branching, Strategy) :-
    ( Variable = random_variable(Seed) -> set_random(seed(Seed)), Rule = random ; rule(Variable, Rule) ),
    (   Order = random_value(Start)
    ->  set_random(seed(Start)),
        Strategy = general(Rule, 0, random)
    ;   ( Order == down -> Down = 1 ; Down = 0 ),
        ( Branching == bisect -> Way is Down + 2 ; Way = Down ),
        (   Branching \== enum, Rule \== random
        ->  Strategy = split(Rule, Way)
        ;   Strategy = general(Rule, Way, Branching)
        )
    ).

split(Xs, Rule, Way) :-
    '$fd_select'(Xs, Rule, Rest, X),
    (   X == []
    ->  true
    ;   ( '$fd_first'(X, Way) ; '$fd_others'(X, Way) ),
        split(Rest, Rule, Way)
    ).

% search(+Xs, +Rule, +Way, +Branching, +Bound): Bound is none, or below(Cost, Incumbent).
search(Xs, Rule, Way, Branching, Bound) :-
    ( Bound = below(Cost, Incumbent) -> '$fd_improve'(Cost, Incumbent) ; true ),
    (   Rule == random
    ->  include(var, Xs, Rest),
        ( Rest == [] -> X = [] ; random_member(X, Rest) )
    ;   '$fd_select'(Xs, Rule, Rest, X)
    ),
    (   X == []
    ->  true
    ;   branch(Branching, X, Way),
        search(Rest, Rule, Way, Branching, Bound)
    ).

branch(step, X, Way) :- ( '$fd_first'(X, Way) ; '$fd_others'(X, Way) ).
branch(bisect, X, Way) :- ( '$fd_first'(X, Way) ; '$fd_others'(X, Way) ).
branch(enum, X, Way) :-
    ( Way == 0 -> fd_inf(X, Value) ; fd_sup(X, Value) ),
    values_from(Value, X, Way).
branch(random, X, _) :-
    fd_size(X, Size),
    random_between(1, Size, Place),
    fd_dom(X, Domain),
    from_end(Domain, Place, Value),
    ( X = Value ; X #\= Value ).

values_from(Value, X, Way) :-
    (   '$fd_next'(X, Way, Value, Next)
    ->  ( '$fd_assign'(X, Value) ; values_from(Next, X, Way) )
    ;   '$fd_assign'(X, Value)
    ).

from_end(Domain, Place, Value) :-
    ( Domain = Earlier \/ Last -> true ; Last = Domain ),
    ( Last = '..'(Least, Greatest) -> true ; Least = Last, Greatest = Last ),
    Left is Place - (Greatest - Least + 1),
    ( Left > 0 -> from_end(Earlier, Left, Value) ; Value is Greatest - Place + 1 ).

% All solutions, in the order of their costs. Branch and bound finds each next cost.
optimise([], Xs, Strategy) :-
    (   Strategy = split(Rule, Way)
    ->  split(Xs, Rule, Way)
    ;   bounded(Strategy, Xs, none)
    ).
optimise([Cost|Costs], Xs, Strategy) :-
    Incumbent = best(none, none),
    (   bounded(Strategy, Xs, below(Cost, Incumbent)),
        (   integer(Cost)
        ->  nb_setarg(1, Incumbent, Cost), nb_setarg(2, Incumbent, Xs)
        ;   throw(error(instantiation_error,
                        context(labeling/2, 'labelling the variables leaves the objective unknown')))
        ),
        fail
    ;   Incumbent = best(Best, Found),
        integer(Best),
        (   Cost = Best,
            (   Costs == [], is_static(Strategy)
            ->  ( Xs = Found ; optimise([], Xs, Strategy), Xs \== Found )
            ;   optimise(Costs, Xs, Strategy)
            )
        ;   Cost #> Best, optimise([Cost|Costs], Xs, Strategy)
        )
    ).

% In a fixed order, the last solution that improved the cost is the first with that cost.
is_static(split(0, _)).
is_static(general(0, _, enum)).

bounded(split(Rule, Way), Xs, Bound) :- search(Xs, Rule, Way, step, Bound).
bounded(general(Rule, Way, Branching), Xs, Bound) :- search(Xs, Rule, Way, Branching, Bound).
