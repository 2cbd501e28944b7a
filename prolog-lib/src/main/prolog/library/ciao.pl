% What Ciao Prolog's programs expect: its packages, and its names for the database.

:- module(ciao, [asserta_fact/1, asserta_fact/2, assertz_fact/1, assertz_fact/2, current_fact/1,
                 current_fact/2, retract_fact/1, retractall_fact/1, set_fact/1,
                 ensure_agents/1, pause/1, '$use_packages'/2]).

:- meta_predicate
    asserta_fact(:), asserta_fact(:, -), assertz_fact(:), assertz_fact(:, -), current_fact(:),
    current_fact(:, ?), retract_fact(:), retractall_fact(:), set_fact(:).

asserta_fact(Fact) :- fact(Fact, Clause), asserta(Clause).

asserta_fact(Fact, Reference) :- fact(Fact, Clause), asserta(Clause, Reference).

assertz_fact(Fact) :- fact(Fact, Clause), assertz(Clause).

assertz_fact(Fact, Reference) :- fact(Fact, Clause), assertz(Clause, Reference).

fact(Qualified, Module:(Fact :- true)) :- strip_module(Qualified, Module, Fact).

current_fact(Fact) :- clause(Fact, true).

current_fact(Fact, Reference) :- clause(Fact, true, Reference).

retract_fact(Fact) :- retract(Fact).

retractall_fact(Fact) :- retractall(Fact).

set_fact(Qualified) :-
    strip_module(Qualified, Module, Fact),
    '$must_be'(callable, Fact, set_fact/1),
    functor(Fact, Name, Arity),
    functor(Any, Name, Arity),
    retractall(Module:Any),
    assertz_fact(Module:Fact).

% The agents are set for a whole query, and change only its speed.
ensure_agents(Count) :- '$must_be'(nonneg, Count, ensure_agents/1).

pause(Seconds) :- sleep(Seconds).

% '$use_packages'(+Packages, +Unknown). The third argument of module/3 may also name dialects, as
% in SWI-Prolog, so there an unknown name is ignored.
'$use_packages'(Packages, Unknown) :-
    forall(( is_list(Packages) -> member(Package, Packages) ; Package = Packages ),
           use_package(Package, Unknown)).

use_package(Package, Unknown) :-
    (   atom(Package), built_in(Package)
    ->  true
    ;   ( Package == fsyntax ; Package == functional )
    ->  print_message(warning,
                      format('Functional notation (the package ~w) is not supported: only clauses without it will work',
                             [Package]))
    ;   Unknown == ignore
    ->  true
    ;   var(Package)
    ->  throw(error(instantiation_error, context(use_package/1, _)))
    ;   throw(error(existence_error(package, Package), context(use_package/1, _)))
    ).

built_in(andprolog).
built_in(dcg).
built_in(default).
built_in(hiord).
built_in(iso).
