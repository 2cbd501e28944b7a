% The rest of library(terms): walking terms, and comparing their shapes.

:- module(subterms,
          [ mapargs/3, mapsubterms/3, mapsubterms_var/3, foldsubterms/4, foldsubterms/5,
            same_functor/2, same_functor/3, same_functor/4, variant/2, subsumes/2, term_subsumer/3
          ]).

:- meta_predicate
    mapargs(2, ?, ?), mapsubterms(2, ?, ?), mapsubterms_var(2, ?, ?), foldsubterms(3, +, +, -),
    foldsubterms(4, +, ?, +, -).

mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    Term1 =.. [_|Arguments1],
    Term2 =.. [_|Arguments2],
    maplist(Goal, Arguments1, Arguments2).

mapsubterms(Goal, Term1, Term2) :- rewrite(map_bound(Goal), Term1, Term2, none, _).

mapsubterms_var(Goal, Term1, Term2) :- rewrite(map_any(Goal), Term1, Term2, none, _).

foldsubterms(Goal, Term, State0, State) :- rewrite(fold_bound(Goal), Term, _, State0, State).

foldsubterms(Goal, Term1, Term2, State0, State) :-
    rewrite(map_and_fold_bound(Goal), Term1, Term2, State0, State).

map_any(Goal, Term1, Term2, State, State) :- call(Goal, Term1, Term2).

map_bound(Goal, Term1, Term2, State, State) :- nonvar(Term1), call(Goal, Term1, Term2).

fold_bound(Goal, Term, _, State0, State) :- nonvar(Term), call(Goal, Term, State0, State).

map_and_fold_bound(Goal, Term1, Term2, State0, State) :-
    nonvar(Term1),
    call(Goal, Term1, Term2, State0, State).

% From the top down; it does not enter a subterm that Step accepts.
rewrite(Step, Term1, Term2, State0, State) :-
    (   call(Step, Term1, Term2, State0, State1)
    ->  State = State1
    ;   compound(Term1)
    ->  same_functor(Term1, Term2),
        Term1 =.. [_|Arguments1],
        Term2 =.. [_|Arguments2],
        foldl(rewrite(Step), Arguments1, Arguments2, State0, State)
    ;   Term2 = Term1,
        State = State0
    ).

same_functor(Term1, Term2) :- same_functor(Term1, Term2, _, _).

same_functor(Term1, Term2, Arity) :- same_functor(Term1, Term2, _, Arity).

same_functor(Term1, Term2, Name, Arity) :-
    ( nonvar(Term2) -> functor(Term2, Name, Arity) ; true ),
    functor(Term1, Name, Arity),
    functor(Term2, Name, Arity).

variant(Term1, Term2) :- Term1 =@= Term2.

subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

% Plotkin's least general generalisation: each pair of subterms that differ becomes one variable.
term_subsumer(Term1, Term2, General) :-
    '$must_be_acyclic'(Term1-Term2, term_subsumer/3),
    empty_assoc(None),
    generalise(Term1, Term2, Found, None, _),
    General = Found.

generalise(Term1, Term2, General, Pairs0, Pairs) :-
    (   Term1 == Term2
    ->  General = Term1,
        Pairs = Pairs0
    ;   compound(Term1), compound(Term2), same_functor(Term1, Term2)
    ->  Term1 =.. [Name|Arguments1],
        Term2 =.. [Name|Arguments2],
        foldl(generalise, Arguments1, Arguments2, Arguments, Pairs0, Pairs),
        General =.. [Name|Arguments]
    ;   get_assoc(Term1-Term2, Pairs0, General)
    ->  Pairs = Pairs0
    ;   put_assoc(Term1-Term2, Pairs0, General, Pairs)
    ).
