% use_module(library(Name)). Every library predicate is visible without it, so all that is left to
% do is to tell whether Andiamo has what the program asks for.

:- module(libraries, ['$use_library'/3, '$has_library'/1]).

'$use_library'(Name, Module, Imports) :-
    (   \+ ground(Name)
    ->  throw(error(instantiation_error, _))
    ;   '$has_library'(Name)
    ->  rename(Imports, Module)
    ;   unsupported(Name, Feature)
    ->  throw(error(unsupported(Feature), _))
    ;   throw(error(existence_error(source_sink, library(Name)), _))
    ).

'$has_library'(Name) :- atom(Name), ( built_in(Name) -> true ; '$is_library_module'(Name) ).

rename(Imports, Module) :-
    (   Imports == all
    ->  true
    ;   ( nonvar(Imports), Imports = except(Items) -> true ; Items = Imports ),
        must_be(list, Items),
        forall(member(Predicate as Name, Items), '$import_as'(Predicate, Module, Name))
    ).

% Libraries of other systems whose everyday predicates are built in here.
built_in(aggregate).
built_in(apply_macros).
built_in(between).
built_in(charsio).
built_in(dcgs).
built_in(edinburgh).
built_in(format).
built_in(iso_ext).
built_in(main).
built_in(readutil).
built_in(solution_sequences).
built_in(sort).
built_in(statistics).
built_in(system).
built_in(terms).
built_in(thread).
built_in(time).

unsupported(tabling, tabling).
unsupported(Name, constraints) :-
    memberchk(Name, [chr, clpb, clpfd, clpq, clpr, clpz, clp/clpfd, dif, freeze, when]).
