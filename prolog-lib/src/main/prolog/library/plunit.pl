% Unit tests: reading them. plunit_run.pl runs them.
%
% The text of the unit Name goes into the module plunit_Name, which sees all of the module around it.
% There, each test becomes a clause of 'test case'(Name, File:Line, Options, Goal), and one of
% 'test body'/2 for Goal to call. They belong to their file, so that loading it again replaces them.

:- module(plunit,
          [ begin_tests/1, begin_tests/2, end_tests/1, load_test_files/1, set_test_options/1,
            current_test/5, current_test_unit/2, '$test_unit'/4, '$test_setting'/1
          ]).

% unit(Name, Module, Parent, Options); open_unit(Source, Name, Module, Parent), the innermost first.
:- dynamic unit/4, open_unit/4, outer_quotes/2, setting/1, last_body/1.

setting(load(normal)).
setting(silent(false)).
setting(output(always)).
setting(timeout(0)).

last_body(0).

set_test_options(Options) :-
    '$must_be'(list(compound), Options, set_test_options/1),
    forall(member(Option, Options), check_option(setting_type, Option)),
    forall(member(Option, Options),
           (   same_functor(Option, Old),
               retractall(setting(Old)),
               assertz(setting(Option))
           )).

'$test_setting'(Setting) :- setting(Setting), !.

setting_type(load, oneof([never, always, normal])).
setting_type(run, oneof([manual, make, make(all)])).
setting_type(silent, boolean).
setting_type(output, oneof([always, on_failure, never])).
setting_type(timeout, number).
setting_type(format, oneof([tty, log])).
setting_type(sto, boolean).
setting_type(occurs_check, oneof([false, true, error])).
setting_type(cleanup, boolean).
setting_type(concurrent, boolean).
setting_type(jobs, positive_integer).

unit_type(blocked, any).
unit_type(condition, callable).
unit_type(setup, callable).
unit_type(cleanup, callable).
unit_type(timeout, number).
unit_type(sto, oneof([finite_trees, rational_trees])).
unit_type(occurs_check, oneof([false, true, error])).
unit_type(concurrent, boolean).

test_type(fixme, any).
test_type(forall, callable).
test_type(true, callable).
test_type(all, compound).
test_type(set, compound).
test_type(throws, any).
test_type(Name, Type) :- unit_type(Name, Type).

check_option(Types, Option) :-
    (   Option =.. [Name, Value], call(Types, Name, Type)
    ->  must_be(Type, Value)
    ;   domain_error(test_option, Option)
    ).

begin_tests(Name) :- begin_tests(Name, []).

begin_tests(Name, Options) :-
    '$must_be'(atom, Name, begin_tests/2),
    '$must_be'(list(callable), Options, begin_tests/2),
    forall(member(Option, Options), check_option(unit_type, Option)),
    '$load_module'(Parent),
    atom_concat(plunit_, Name, Module),
    '$set_source_module'(Module),
    prolog_load_context(source, Source),
    retractall(open_unit(_, Name, _, _)),
    asserta(open_unit(Source, Name, Module, Parent)),
    reset_quotes(Name),
    retractall(unit(Name, _, _, _)),
    ( setting(load(never)) -> true ; assertz(unit(Name, Module, Parent, Options)) ),
    discontiguous([Module:'test case'/4, Module:'test body'/2]),
    dynamic([Module:term_expansion/2, Module:goal_expansion/2]),
    '$inherit'(Module, Parent),
    remove_hooks(Module),
    forall(hook(Module, Hook), assertz(Module:Hook)).

end_tests(Name) :-
    '$must_be'(atom, Name, end_tests/1),
    (   prolog_load_context(source, Source), open_unit(Source, Open, Module, Parent)
    ->  ( Open == Name -> true ; misplaced('end_tests(~q) is inside the unit ~q', [Name, Open]) ),
        retractall(open_unit(Source, Name, _, _)),
        remove_hooks(Module),
        forall(retract(outer_quotes(Name, Quotes)), set_prolog_flag(double_quotes, Quotes)),
        '$set_source_module'(Parent)
    ;   misplaced('end_tests(~q) has no begin_tests', [Name])
    ).

% In SWI-Prolog double_quotes belongs to a module, so a unit does not see what its program has set.
reset_quotes(Name) :-
    retractall(outer_quotes(Name, _)),
    (   current_prolog_flag(dialect_mode, swi)
    ->  current_prolog_flag(double_quotes, Quotes),
        assertz(outer_quotes(Name, Quotes)),
        set_prolog_flag(double_quotes, string)
    ;   true
    ).

misplaced(Format, Arguments) :-
    format(atom(Text), Format, Arguments),
    throw(error(load_error(Text), _)).

hook(Module, (term_expansion(Term, Clauses) :- '$plunit':expand(Term, Module, Clauses))).
hook(Module, (goal_expansion(assertion(Goal), Check) :- '$plunit':own_assertion(Module:Goal, Check))).

remove_hooks(Module) :- forall(hook(Module, Hook), ignore(retract(Module:Hook))).

% A failed assertion is noted and the test goes on, unless the program has an assertion/1 of its own.
own_assertion(Module:Goal, '$test_assertion'(Module:Goal)) :-
    '$defined_in'(Module, assertion, 1, system).

expand(Term, Module, Clauses) :-
    (   Term == end_of_file
    ->  open_unit(_, Name, Module, _),
        end_tests(Name),
        print_message(warning, format('The unit ~q has no end_tests', [Name])),
        fail
    ;   setting(load(never))
    ->  Term \= (:- end_tests(_)),
        Term \= (:- begin_tests(_)),
        Term \= (:- begin_tests(_, _)),
        Clauses = []
    ;   ( Term = (Head :- Body) -> true ; Head = Term, Body = true ),
        nonvar(Head),
        ( Head = test(Name) -> Given = [] ; Head = test(Name, Given) ),
        test_clauses(Name, Given, Body, Clauses)
    ).

test_clauses(Name, Given, Body, ['test case'(Name, File:Line, Options, Goal), (Goal :- Body)]) :-
    must_be(nonvar, Name),
    ( is_list(Given) -> Listed = Given ; Listed = [Given] ),
    maplist(test_option, Listed, Options),
    include(is_expectation, Options, Expectations),
    (   Expectations = [_, _|_], member(Expectation, Expectations), Expectation \= true(_)
    ->  misplaced('The options ~q exclude each other', [Expectations])
    ;   true
    ),
    source_location(File, Line),
    once(retract(last_body(Last))),
    Number is Last + 1,
    assertz(last_body(Number)),
    term_variables(Name-Options, Variables),
    Goal = 'test body'(Number, Variables).

test_option(Given, Option) :-
    must_be(callable, Given),
    ( synonym(Given, Option) -> true ; check_option(test_type, Given), Option = Given ).

synonym(nondet, nondet).
synonym(fail, fail).
synonym(false, fail).
synonym(true, true(true)).
synonym(exception(Ball), throws(Ball)).
synonym(error(Formal), throws(error(Formal, _))).
synonym(error(Formal, Context), throws(error(Formal, Context))).
synonym(Test, true(Test)) :- functor(Test, Name, 2), memberchk(Name, [=, ==, =:=, =@=]).

is_expectation(Option) :- functor(Option, Name, _), memberchk(Name, [true, fail, throws, all, set]).

'$test_unit'(Name, Module, Parent, Options) :-
    unit(Name, Module, Parent, Options).

current_test_unit(Name, Options) :- unit(Name, _, _, Options).

current_test(Unit, Name, Line, Module:Goal, Options) :-
    unit(Unit, Module, _, _),
    Module:'test case'(Name, _:Line, Options, Goal).

% Loads x.plt for each x.pl that has been loaded, into the module of x.pl.
load_test_files(Options) :-
    '$must_be'(list, Options, load_test_files/1),
    '$sources'(Sources),
    forall(( member(_:Path, Sources),
             file_name_extension(Base, _, Path),
             file_name_extension(Base, plt, Tests),
             Tests \== Path,
             exists_file(Tests)
           ),
           ( '$source_module'(Path, Module), load_files(Module:Tests, [if(changed)]) )).
