% Inspecting and comparing terms.

:- module(terms, [(\=@=)/2, (?=)/2, cyclic_term/1, numbervars/1, compound_name_arity/3,
                  subsumes_term/2, subsumes_chk/2, sub_term/2, sub_var/2]).

X \=@= Y :- \+ X =@= Y.

?=(X, Y) :- '$deciding_variables'(X, Y, []).

cyclic_term(Term) :- \+ acyclic_term(Term).

numbervars(Term) :- numbervars(Term, 0, _).

compound_name_arity(Term, Name, Arity) :-
    (   var(Term) -> '$must_be'(positive_integer, Arity, compound_name_arity/3)
    ;   '$must_be'(compound, Term, compound_name_arity/3)
    ),
    functor(Term, Name, Arity).

subsumes_term(General, Specific) :-
    '$subsumes'(General, Specific, Wakes),
    ( Wakes == true -> \+ \+ General = Specific ; true ).

subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

sub_term(Sub, Term) :-
    '$must_be_acyclic'(Term, sub_term/2),
    descendant(Term, Sub).

descendant(Term, Term).
descendant(Term, Sub) :-
    compound(Term),
    functor(Term, _, Arity),
    between(1, Arity, Position),
    arg(Position, Term, Argument),
    descendant(Argument, Sub).

sub_var(Wanted, Term) :-
    var(Wanted), !,
    '$must_be_acyclic'(Term, sub_term/2),
    term_variables(Term, Variables),
    member(Variable, Variables), Variable == Wanted, !.
sub_var(Wanted, Term) :- sub_term(Sub, Term), Sub == Wanted, !.
