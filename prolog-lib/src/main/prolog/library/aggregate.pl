% The rest of library(aggregate); its everyday predicates are in solutions.pl.

:- module(aggregate, [aggregate/4, free_variables/4]).

:- meta_predicate aggregate(?, ?, ^, ?).

aggregate(Spec, Discriminator, Goal, Result) :-
    term_variables(Spec, Variables),
    setof(Discriminator-Variables, Goal, Solutions),
    aggregate_all(Spec, member(_-Variables, Solutions), Result).

% Free is Known, and then the variables that Goal may bind and Template does not hold.
free_variables(Goal, Template, Known, Free) :-
    free(Template, Goal, Found, []),
    term_variables(Known-Found, Free).

free(Bound, Term, Found, Tail) :-
    (   var(Term)
    ->  ( sub_var(Term, Bound) -> Found = Tail ; Found = [Term|Tail] )
    ;   ( Term = (\+ _) ; Term = not(_) )
    ->  Found = Tail
    ;   quantifier(Term, Local, Scope)
    ->  free(Bound-Local, Scope, Found, Tail)
    ;   Term =.. [_|Arguments],
        foldl(free(Bound), Arguments, Found, Tail)
    ).

quantifier(Variables^Goal, Variables, Goal).
quantifier(setof(Template, Goal, Set), Template, Goal-Set).
quantifier(bagof(Template, Goal, Bag), Template, Goal-Bag).
