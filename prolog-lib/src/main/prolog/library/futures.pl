% Futures, and Ciao's forms for determinate goals. These clauses are what they mean; the compiler
% turns them into forks where it sees what follows them.

:- module(futures, ['&>'/2, '<&'/1, '&!'/2, '&!>'/2, '<&!'/1]).

:- meta_predicate '&>'(0, ?), '&!'(0, 0), '&!>'(0, ?).

'&>'(Goal, Handle) :- call(Goal), Handle = '$future'.

'<&'(Handle) :-
    (   Handle == '$future'
    ->  true
    ;   var(Handle)
    ->  throw(error(instantiation_error, context('<&'/1, _)))
    ;   throw(error(type_error(future, Handle), context('<&'/1, _)))
    ).

'&!'(Left, Right) :- once(Left) & once(Right).

'&!>'(Goal, Handle) :- once(Goal), Handle = '$future'.

'<&!'(Handle) :- '<&'(Handle).
