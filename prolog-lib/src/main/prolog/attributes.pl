% The goals that stand for the attributes of variables.

:- module(attributes, [copy_term/3, frozen/2, call_residue_vars/2, '$residual_goals'/2]).

:- meta_predicate call_residue_vars(0, -).

% attribute_goals//1 may change attributes, to mark what it has shown. findall/3 undoes that.
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    (   Variables == []
    ->  copy_term(Term, Copy), Goals = []
    ;   findall(Plain, (all_goals(Variables, Found, []), copy_term_nat(Term-Found, Plain)), [Made]),
        Made = Copy-Goals
    ).

% '$residual_goals'(+Term, -Goals): the same goals, on the variables of Term themselves.
'$residual_goals'(Term, Goals) :-
    term_attvars(Term, Attributed),
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Term-Attributes, Variables),
    copy_term(Variables, Copies, Goals),
    maplist(rejoin, Copies, Variables).

rejoin(Copy, Variable) :- ( var(Copy), \+ attvar(Copy) -> Copy = Variable ; true ).

all_goals([]) --> [].
all_goals([Variable|Variables]) -->
    ( { get_attrs(Variable, Attributes) } -> chain_goals(Attributes, Variable) ; [] ),
    all_goals(Variables).

chain_goals([], _) --> [].
chain_goals(att(Module, Value, More), Variable) -->
    (   { nonvar(Variable) } -> []
    ;   goals(Module, Value, Variable) -> []
    ;   [put_attr(Variable, Module, Value)]
    ),
    chain_goals(More, Variable).

goals(freeze, Goals, Variable) --> !, frozen_goals(Goals, Variable).
goals(clpfd, _, Variable) --> !, clpfd_goals(Variable).
goals(Module, _, Variable) -->
    { '$has_attribute_goals'(Module) },
    call(Module:attribute_goals, Variable).

clpfd_goals(Variable) --> { '$fd_goals'(Variable, Goals) }, foldl(in_clpfd, Goals).

in_clpfd(Goal) --> [clpfd:Goal].

frozen_goals(Goals, Variable) -->
    (   { nonvar(Goals), Goals = '$and'(First, Second) }
    ->  frozen_goals(First, Variable), frozen_goals(Second, Variable)
    ;   [freeze(Variable, Goals)]
    ).

frozen(Term, Goal) :-
    '$residual_goals'(Term, Goals),
    conjunction(Goals, Joined),
    Goal = Joined.

conjunction([], true).
conjunction([Goal|Goals], Joined) :-
    ( Goals == [] -> Joined = Goal ; Joined = (Goal, Rest), conjunction(Goals, Rest) ).

% A copy gets its attributes without a change, so it is found only if the goal leads to it.
call_residue_vars(Goal, Variables) :-
    Key = '$residue',
    '$log_attributes'(Key),
    ( nb_current(Key, Outer) -> true ; Outer = off ),
    term_attvars(Goal, Before),
    b_setval(Key, []),
    call(Goal),
    b_getval(Key, Log),
    reverse(Log, InOrder),
    include(attvar, InOrder, Changed),
    include(attvar, Before, Left),
    term_variables(Left, Old),
    term_attvars(Goal, After),
    term_variables(Old-After, Both),
    same_length(Old, Skipped),
    append(Skipped, New, Both),
    term_variables(Changed-New, Found),
    ( Outer == off -> b_setval(Key, off) ; append(Log, Outer, All), b_setval(Key, All) ),
    Variables = Found.
