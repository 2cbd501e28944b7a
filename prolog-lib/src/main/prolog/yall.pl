% Lambda expressions: Parameters>>Body, Free/Parameters>>Body and Free/Body.
%
% A lambda is copied before each call, all but the variables of Free, so one call does not bind the
% variables of the next. The copy has no attributes. Arguments beyond the parameters
% are passed on to Body.

:- module(yall, [(>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9, (/)/2, (/)/3,
                 (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9, '$for_loop'/3]).

:- meta_predicate
    '>>'(?, 0), '>>'(?, 1, ?), '>>'(?, 2, ?, ?), '>>'(?, 3, ?, ?, ?), '>>'(?, 4, ?, ?, ?, ?),
    '>>'(?, 5, ?, ?, ?, ?, ?), '>>'(?, 6, ?, ?, ?, ?, ?, ?), '>>'(?, 7, ?, ?, ?, ?, ?, ?, ?),
    '/'(?, 0), '/'(?, 1, ?), '/'(?, 2, ?, ?), '/'(?, 3, ?, ?, ?), '/'(?, 4, ?, ?, ?, ?),
    '/'(?, 5, ?, ?, ?, ?, ?), '/'(?, 6, ?, ?, ?, ?, ?, ?), '/'(?, 7, ?, ?, ?, ?, ?, ?, ?).

'>>'(Head, Body) :- lambda(Head, Body, []).
'>>'(Head, Body, A) :- lambda(Head, Body, [A]).
'>>'(Head, Body, A, B) :- lambda(Head, Body, [A, B]).
'>>'(Head, Body, A, B, C) :- lambda(Head, Body, [A, B, C]).
'>>'(Head, Body, A, B, C, D) :- lambda(Head, Body, [A, B, C, D]).
'>>'(Head, Body, A, B, C, D, E) :- lambda(Head, Body, [A, B, C, D, E]).
'>>'(Head, Body, A, B, C, D, E, F) :- lambda(Head, Body, [A, B, C, D, E, F]).
'>>'(Head, Body, A, B, C, D, E, F, G) :- lambda(Head, Body, [A, B, C, D, E, F, G]).

'/'(Free, Body) :- lambda(Free/[], Body, []).
'/'(Free, Body, A) :- lambda(Free/[], Body, [A]).
'/'(Free, Body, A, B) :- lambda(Free/[], Body, [A, B]).
'/'(Free, Body, A, B, C) :- lambda(Free/[], Body, [A, B, C]).
'/'(Free, Body, A, B, C, D) :- lambda(Free/[], Body, [A, B, C, D]).
'/'(Free, Body, A, B, C, D, E) :- lambda(Free/[], Body, [A, B, C, D, E]).
'/'(Free, Body, A, B, C, D, E, F) :- lambda(Free/[], Body, [A, B, C, D, E, F]).
'/'(Free, Body, A, B, C, D, E, F, G) :- lambda(Free/[], Body, [A, B, C, D, E, F, G]).

lambda(Head, Body, Arguments) :-
    (   nonvar(Head), Head = Free/Parameters
    ->  copy_term_nat(Free-Parameters-Body, Free-Formals-Goal)
    ;   copy_term_nat(Head-Body, Formals-Goal)
    ),
    bind(Formals, Arguments, Goal, Head, Body).

bind(Formals, _, _, _, _) :- var(Formals), !, '$raise'(instantiation_error, (>>)/2).
bind([], Extra, Goal, _, _) :- !, ( Extra == [] -> call(Goal) ; apply(Goal, Extra) ).
bind([Formal|Formals], [Argument|Arguments], Goal, Head, Body) :- !,
    Formal = Argument,
    bind(Formals, Arguments, Goal, Head, Body).
bind(_, _, _, Head, Body) :- '$raise'(domain_error(lambda_parameters, Head>>Body), (>>)/2).

% '$for_loop'(+Module:Lambda, +Arguments, -Closure): Closure does what Lambda does, in a loop over
% the first of Arguments, but copies only the parts of a large lambda that have local variables.

'$for_loop'(Module:Lambda, Arguments, Closure) :-
    Lambda = (Head>>Body),
    (   nonvar(Head), Head = Free/Parameters -> true ; Free = [], Parameters = Head ),
    (   '$split_lambda'(Free, Parameters-Body, Arguments, Template, Holes, Parts),
        \+ '$redefines_lambda'(Module)
    ->  Closure = '$yall':split(split(Holes-Template, Parts, Module, Head, Body))
    ;   Closure = Module:Lambda
    ).

split(Split, A) :- instance(Split, [A]).
split(Split, A, B) :- instance(Split, [A, B]).
split(Split, A, B, C) :- instance(Split, [A, B, C]).
split(Split, A, B, C, D) :- instance(Split, [A, B, C, D]).
split(Split, A, B, C, D, E) :- instance(Split, [A, B, C, D, E]).
split(Split, A, B, C, D, E, F) :- instance(Split, [A, B, C, D, E, F]).

instance(split(Template, Parts, Module, Head, Body), Arguments) :-
    copy_term_nat(Template, Parts-(Formals-Goal)),
    bind(Formals, Arguments, Module:Goal, Head, Module:Body).
