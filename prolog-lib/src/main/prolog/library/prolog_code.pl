% Taking goals apart, and making them.

:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1, is_predicate_indicator/1
          ]).

comma_list(Term, List) :- operands(',', Term, List, comma_list/2).

semicolon_list(Term, List) :- operands(;, Term, List, semicolon_list/2).

operands(Operator, Term, List, Indicator) :-
    (   nonvar(Term) -> leaves(Operator, Term, Leaves, []), List = Leaves
    ;   var(List) -> List = [Term]
    ;   '$must_be'(list, List, Indicator), List = [First|Rest], chain(Rest, First, Operator, Term)
    ).

leaves(Operator, Term, Leaves, Tail) :-
    (   compound(Term), Term =.. [Operator, Left, Right]
    ->  leaves(Operator, Left, Leaves, Middle),
        leaves(Operator, Right, Middle, Tail)
    ;   Leaves = [Term|Tail]
    ).

chain([], Last, _, Last).
chain([Next|Rest], First, Operator, Term) :-
    Term =.. [Operator, First, Right],
    chain(Rest, Next, Operator, Right).

mkconj(Left, Right, Both) :- join(',', [true], Left, Right, Both).

mkdisj(Left, Right, Either) :- join(;, [fail, false], Left, Right, Either).

join(Operator, Units, Left, Right, Joined) :-
    (   atom(Left), memberchk(Left, Units) -> Joined = Right
    ;   atom(Right), memberchk(Right, Units) -> Joined = Left
    ;   leaves(Operator, Left, [First|Rest], [Right]), chain(Rest, First, Operator, Joined)
    ).

pi_head(Indicator, Head) :-
    (   ( qualified(Indicator) ; qualified(Head) )
    ->  Indicator = Module:Plain, Head = Module:Goal, pi_head(Plain, Goal)
    ;   nonvar(Indicator), Indicator = Name//Short
    ->  (   var(Short) -> functor(Head, Name, Arity), Short is Arity - 2, Short >= 0
        ;   Arity is Short + 2, functor(Head, Name, Arity)
        )
    ;   Indicator = Name/Arity
    ->  functor(Head, Name, Arity)
    ;   '$raise'(type_error(predicate_indicator, Indicator), pi_head/2)
    ).

qualified(Term) :- nonvar(Term), Term = _:_.

head_name_arity(Head, Name, Arity) :- functor(Head, Name, Arity).

most_general_goal(Goal, General) :-
    '$must_be'(callable, Goal, most_general_goal/2),
    (   Goal = Module:Plain
    ->  General = Module:Inner, most_general_goal(Plain, Inner)
    ;   functor(Goal, Name, Arity), functor(General, Name, Arity)
    ).

extend_goal(Goal, Extra, Extended) :-
    (   var(Goal) -> Extended =.. [call, Goal|Extra]
    ;   Goal = Module:Plain -> Extended = Module:Inner, extend_goal(Plain, Extra, Inner)
    ;   '$must_be'(callable, Goal, extend_goal/3),
        '$must_be'(list, Extra, extend_goal/3),
        Goal =.. Parts, append(Parts, Extra, All), Extended =.. All
    ).

is_control_goal(Goal) :-
    compound(Goal),
    functor(Goal, Name, Arity),
    memberchk(Name/Arity, [(',')/2, (;)/2, ('|')/2, (->)/2, (*->)/2, (\+)/1, (&)/2]).

is_predicate_indicator(Term) :-
    nonvar(Term),
    (   Term = Module:Plain -> atom(Module), is_predicate_indicator(Plain)
    ;   ( Term = Name/Arity -> true ; Term = Name//Arity ),
        atom(Name), integer(Arity), Arity >= 0
    ).
