% Declarations of SWI-Prolog and Ciao that need little or nothing here. They are not predicates, so
% the loader turns to them only if the program has no predicate of the name.

:- module(directives, ['$declaration'/3]).

% '$declaration'(+Directive, +Module, -Goal)
'$declaration'(Directive, _, true) :- advice(Directive), !.
'$declaration'(dynamic(Predicates, Options), Module, dynamic(Module:Declared)) :-
    (   is_list(Options), memberchk(incremental(true), Options)
    ->  Declared = as(Predicates, incremental)
    ;   Declared = Predicates
    ).
'$declaration'(thread_initialization(Goal), Module, initialization(Module:Goal)).
'$declaration'(import(From:Predicate), Module, '$import_from'(From, Predicate, Module)).
'$declaration'(data(Predicates), Module, dynamic(Module:Predicates)).
'$declaration'(use_package(Packages), _, '$use_packages'(Packages, error)).
'$declaration'(fun_eval(_), _, throw(error(unsupported(functional_notation), _))).

advice(det(_)).
advice(license(_)).
advice(license(_, _)).
advice(module_transparent(_)).
advice(non_terminal(_)).
advice(noprofile(_)).
advice(predicate_options(_, _, _)).
advice(redefine_system_predicate(_)).
advice(require(_)).
advice(set_module(_)).
advice(volatile(_)).
advice(push_prolog_flag(Flag, _)) :- Flag == multi_arity_warnings.
advice(pop_prolog_flag(Flag)) :- Flag == multi_arity_warnings.
