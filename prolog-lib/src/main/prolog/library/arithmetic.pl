% Functions that a program defines as predicates. Arithmetic that is loaded later calls them, by
% goal expansion.

:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2,
                       nth_integer_root_and_remainder/4]).

:- meta_predicate arithmetic_function(:), arithmetic_expression_value(:, ?).

:- dynamic function/3.

arithmetic_function(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    '$must_be'(ground, Indicator, arithmetic_function/1),
    (   Indicator = Name/Arity, is_predicate_indicator(Indicator) -> true
    ;   '$raise'(type_error(predicate_indicator, Indicator), arithmetic_function/1)
    ),
    (   ( function(Name, Arity, Module) ; is_built_in(Name, Arity) ) -> true
    ;   ( function(_, _, _) -> true ; add_hook ), assertz(function(Name, Arity, Module))
    ).

is_built_in(Name, Arity) :-
    findall(0, between(1, Arity, _), Zeros),
    Sample =.. [Name|Zeros],
    catch(_ is Sample, error(Formal, _), Formal \= type_error(evaluable, _)).

add_hook :-
    dynamic(system:goal_expansion/2),
    assertz(system:(goal_expansion(Goal, Expanded) :- '$arithmetic':expansion(Goal, Expanded))).

expansion(Goal, Expanded) :-
    Goal =.. [Name, Left, Right],
    memberchk(Name, [is, =:=, =\=, <, =<, >, >=]),
    '$load_module'(Module),
    (   Name == (is)
    ->  First = Left, Calls = Later
    ;   lifted(Module, Left, First, Calls, Later)
    ),
    lifted(Module, Right, Second, Later, [Plain]),
    Calls = [_, _|_],
    Plain =.. [Name, First, Second],
    comma_list(Expanded, Calls).

% lifted(+Module, +Expression, -Plain, -Calls, ?Tail): Plain has the results of Calls in place of the
% program's functions.
lifted(Module, Expression, Plain, Calls, Tail) :-
    (   \+ callable(Expression)
    ->  Plain = Expression, Calls = Tail
    ;   Expression =.. [Name|Arguments],
        length(Arguments, Arity),
        (   defining_module(Module, Name, Arity, Home)
        ->  foldl(evaluated(Module), Arguments, Values, Calls, [Home:Call|Tail]),
            append(Values, [Plain], All),
            Call =.. [Name|All]
        ;   foldl(lifted(Module), Arguments, Parts, Calls, Tail),
            Plain =.. [Name|Parts]
        )
    ).

defining_module(Module, Name, Arity, Home) :-
    ( Home = Module ; Home = user ),
    function(Name, Arity, Home).

evaluated(Module, Expression, Value, Calls, Tail) :-
    (   number(Expression)
    ->  Value = Expression, Calls = Tail
    ;   lifted(Module, Expression, Plain, Calls, [Value is Plain|Tail])
    ).

arithmetic_expression_value(Qualified, Value) :-
    strip_module(Qualified, Module, Expression),
    '$must_be_acyclic'(Expression, arithmetic_expression_value/2),
    evaluated(Module, Expression, Result, Calls, []),
    maplist(call, Calls),
    Value = Result.

nth_integer_root_and_remainder(N, Integer, Root, Remainder) :-
    '$must_be'(list(integer), [N, Integer], nth_integer_root_and_remainder/4),
    (   N < 1 -> '$raise'(domain_error(not_less_than_one, N), nth_integer_root_and_remainder/4)
    ;   Integer < 0, N mod 2 =:= 0
    ->  '$raise'(evaluation_error(undefined), nth_integer_root_and_remainder/4)
    ;   ( Integer =:= 0 ; msb(abs(Integer)) < N ) -> Found is sign(Integer)
    ;   Above is 1 << (msb(abs(Integer)) // N + 1),
        Size is abs(Integer),
        newton(N, Size, Above, Positive),
        Found is sign(Integer) * Positive
    ),
    Root = Found,
    Remainder is Integer - Found ^ N.

newton(N, Integer, Guess, Root) :-
    Next is ((N - 1) * Guess + Integer // Guess ^ (N - 1)) // N,
    ( Next < Guess -> newton(N, Integer, Next, Root) ; Root = Guess ).
