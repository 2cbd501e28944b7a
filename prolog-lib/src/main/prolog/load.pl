% Loading source texts. The '$load_...' steps are in the package dev.andiamo.lib.load.

:- module(load,
          [ consult/1, reconsult/1, '.'/2, ensure_loaded/1, load_files/1, load_files/2,
            use_module/1, use_module/2, reexport/1, reexport/2, make/0,
            (initialization)/1, (initialization)/2,
            prolog_load_context/2, source_location/2, source_file/1, exists_source/1,
            thread_local/1, expects_dialect/1, autoload/1, autoload/2, unload_file/1,
            source_file/2, module_property/2,
            '$load_text'/2, '$load_file'/1
          ]).

:- meta_predicate
    consult(:), reconsult(:), '.'(:, +), ensure_loaded(:), load_files(:), load_files(:, +),
    use_module(:), use_module(:, +), reexport(:), reexport(:, +),
    initialization(0), initialization(0, +), thread_local(:),
    autoload(:), autoload(:, +), source_file(:, ?).

consult(Files) :- load_all(Files, true, all, false).

reconsult(Files) :- consult(Files).

[Module:File|Files] :- consult(Module:File), consult(Module:Files).

ensure_loaded(Files) :- load_all(Files, not_loaded, all, false).

use_module(Files) :- load_all(Files, not_loaded, all, false).

use_module(File, Imports) :- load_all(File, not_loaded, Imports, false).

autoload(File) :- use_module(File).

autoload(File, Imports) :- use_module(File, Imports).

unload_file(File) :- ( exists_source(File) -> source_path(File, Path), '$unload'(Path) ; true ).

reexport(Files) :- load_all(Files, not_loaded, all, true).

reexport(File, Imports) :- load_all(File, not_loaded, Imports, true).

load_files(Files) :- consult(Files).

load_files(Module:Files, Options) :-
    must_be(list, Options),
    ( memberchk(if(When), Options) -> must_be(oneof([true, changed, not_loaded, exists]), When)
    ; When = true
    ),
    ( memberchk(imports(Imports), Options) -> true ; Imports = all ),
    ( memberchk(reexport(Reexport), Options) -> true ; Reexport = false ),
    (   memberchk(stream(Stream), Options)
    ->  load(stream(Files, Stream), Module, Imports, Reexport)
    ;   When == exists
    ->  ( exists_source(Files) -> load_all(Module:Files, changed, Imports, Reexport) ; true )
    ;   load_all(Module:Files, When, Imports, Reexport)
    ).

'$load_text'(Name, Text) :- load(text(Name, Text), user, all, false).

'$load_file'(Path) :- load(file(Path), user, all, false).

make :-
    '$sources'(Files),
    forall(( member(Module:Path, Files), exists_file(Path), '$source_state'(Path, Module, changed) ),
           ( load(file(Path), Module, [], false),
             print_message(informational, format('Reloaded ~w', [Path]))
           )),
    '$list_undefined'(_).

% load_all(:Files, +When, +Imports, +Reexport)

load_all(Module:Files, When, Imports, Reexport) :-
    (   var(Files)
    ->  throw(error(instantiation_error, _))
    ;   Files == []
    ->  true
    ;   Files = _:_
    ->  load_all(Files, When, Imports, Reexport)
    ;   Files = [File|Rest], \+ integer(File)
    ->  load_all(Module:File, When, Imports, Reexport),
        load_all(Module:Rest, When, Imports, Reexport)
    ;   load_one(Files, Module, When, Imports, Reexport)
    ).

load_one(user, Module, _, Imports, Reexport) :-
    !,
    load(stream(user, user_input), Module, Imports, Reexport).
load_one(library(Name), Module, _, Imports, Reexport) :-
    \+ own_library(Name),
    !,
    '$use_library'(Name, Module, Imports, Reexport).
load_one(File, Module, When, Imports, Reexport) :-
    source_path(File, Path),
    (   When \== true,
        '$source_state'(Path, Module, State),
        up_to_date(When, State)
    ->  import(Path, Module, Imports, Reexport)
    ;   load(file(Path), Module, Imports, Reexport)
    ).

up_to_date(_, current).
up_to_date(not_loaded, changed).

import(Source, Module, Imports, Reexport) :-
    (   '$declared_module'(Source, Module, From)
    ->  '$import_ops'(From, Module, Imports, Reexport),
        '$import'(Source, Module, Imports, Reexport)
    ;   true
    ).

% One that the program brings along, in a folder of file_search_path/2.
own_library(Name) :- ground(Name), \+ '$has_library'(Name), aliased(library(Name), _).

% A name in double quotes may arrive as a list.
source_path(File, Path) :-
    (   compound(File), functor(File, _, 1)
    ->  ( aliased(File, Name) -> true ; throw(error(existence_error(source_sink, File), _)) )
    ;   nonvar(File), File = [_|_]
    ->  atom_codes(Name, File)
    ;   Name = File
    ),
    '$source_path'(Name, Path).

aliased(File, Path) :-
    absolute_file_name(File, Path, [file_type(prolog), access(read), file_errors(fail)]).

exists_source(File) :-
    (   nonvar(File), File = library(Name), '$has_library'(Name)
    ->  true
    ;   catch(source_path(File, _), error(existence_error(source_sink, _), _), fail)
    ).

% load(+Origin, +Module, +Imports, +Reexport)

load(Origin, Module, Imports, Reexport) :-
    arg(1, Origin, Name),
    setup_call_cleanup(
        '$load_open'(Origin, Module),
        ( load_terms,
          '$load_finish',
          catch(import(Name, Module, Imports, Reexport), Problem, true),
          run_initialization
        ),
        '$load_close'),
    % A bad import is an error of the text that asked for it, so it waits until this one is closed.
    ( var(Problem) -> true ; throw(Problem) ).

load_terms :-
    repeat,
    '$catch_traced'(at_end_after_step, Ball, ( report(Ball), fail )),
    !,
    '$load_module'(Module),
    ( '$has_term_expansion'(Module) -> guard(load_term(end_of_file, Module)) ; true ).

at_end_after_step :-
    (   '$load_next'(Module, Term, IsOffered)
    ->  ( IsOffered == true -> offer(Term, Module) ; load_term(Term, Module) ),
        fail
    ;   true
    ).

offer(Clause, Module) :-
    ( '$expanded_by_hook'(Clause, Module, Expanded) -> add(Expanded) ; '$load_offered' ).

guard(Goal) :- '$catch_traced'(Goal, Ball, report(Ball)).

report(Ball) :-
    (   ends_load(Ball)
    ->  '$rethrow'(Ball)
    ;   '$has_message_hooks', catch('$hooked_load_error'(Ball), _, fail)
    ->  true
    ;   '$load_error'(Ball)
    ).

ends_load(time_limit_exceeded).
ends_load(time_limit_exceeded(_)).
ends_load(unwind(_)).
ends_load('$aborted').

load_term(Term, Module) :-
    (   nonvar(Term), Term = '$if'(Test)
    ->  ( call(Module:Test) -> '$load_take_branch' ; true )
    ;   nonvar(Term), Term = '$message'(Kind, Message, Text)
    ->  (   catch('$intercepted'(Message, Kind, ['~w'-[Text]]), _, fail)
        ->  '$load_message'(false)
        ;   '$load_message'(true)
        )
    ;   '$expand_term'(Term, Module, Expanded),
        (   nonvar(Term), Term = [_|_], Term == Expanded
        ->  throw(error(load_error('A list is not a clause; to load files, write :- [File].'), _))
        ;   add(Expanded)
        )
    ).

% The module is asked for each term, since the one before may have been module/2.
add(Term) :- var(Term), !, throw(error(instantiation_error, _)).
add([]) :- !.
add([Term|Terms]) :- !, guard(add(Term)), add(Terms).
add(end_of_file) :- !.
add((:- Goal)) :- !, '$load_module'(Module), directive(Goal, Module).
add((?- Goal)) :- !, add((:- Goal)).
add(Clause) :- '$load_module'(Module), '$load_clause'(Module, Clause).

% These directives are not predicates, so programs may use their names as they like.
directive(Goal, _) :- var(Goal), !, throw(error(instantiation_error, _)).
directive(include(File), _) :- !, source_path(File, Path), '$load_include'(Path).
directive(module(Name, Exports), _) :-
    !,
    (   var(Name)
    ->  prolog_load_context(source, Path),
        file_base_name(Path, File),
        file_name_extension(Name, _, File)
    ;   true
    ),
    '$declare_module'(Name, Exports),
    ( memberchk(op(_, _, _), Exports) -> '$export_ops'(Name, Exports) ; true ).
directive(module(Name, Exports, Packages), Module) :-
    !,
    directive(module(Name, Exports), Module),
    ( Packages == [] -> true ; '$use_packages'(Packages, ignore) ).
directive(table(Predicates), Module) :- !, table(Module:Predicates).
directive(mode(_), _) :- !.
directive(public(_), _) :- !.
directive(set_prolog_flag(Flag, _), _) :- Flag == multi_arity_warnings, !.
directive(encoding(Encoding), _) :- !, '$load_encoding'(Encoding).
directive(Goal, Module) :-
    (   callable(Goal),
        Goal \= _:_,
        functor(Goal, Name, Arity),
        \+ '$defined_in'(Module, Name, Arity, _),
        '$declaration'(Goal, Module, Meaning)
    ->  call(Meaning)
    ;   run(directive, Module:Goal)
    ).

run(What, Module:Goal) :-
    (   '$root'(Module:Goal)
    ->  true
    ;   '$has_message_hooks',
        '$intercepted'(goal_failed(directive, Module:Goal), warning, ['Goal failed: ~q'-[Goal]])
    ->  true
    ;   '$load_failed'(What, Goal)
    ).

% There is one thread.
thread_local(Predicates) :- dynamic(Predicates).

expects_dialect(Dialect) :-
    must_be(atom, Dialect),
    (   memberchk(Dialect, [iso, swi])
    ->  set_prolog_flag(dialect_mode, Dialect)
    ;   throw(error(domain_error(oneof([iso, swi]), Dialect), context(expects_dialect/1, _)))
    ).

initialization(Goal) :- initialization(Goal, after_load).

initialization(Module:Goal, When) :-
    (   \+ callable(Goal)
    ->  must_be(callable, Goal)
    ;   ( When == after_load ; When == program )
    ->  ( '$load_defer'(Module:Goal) -> true ; once(Module:Goal) )
    ;   When == now
    ->  once(Module:Goal)
    ;   atom(When), memberchk(When, [prepare_state, restore, restore_state])
    ->  ( When == restore -> initialization(Module:Goal, after_load) ; true )
    ;   When == main
    ->  '$set_main_goal'(Module:Goal)
    ;   must_be(oneof([after_load, now, main]), When)
    ).

run_initialization :-
    repeat,
    (   '$load_deferred'(Goal)
    ->  guard(run('initialization goal', Goal)),
        fail
    ;   !
    ).

prolog_load_context(Key, Value) :-
    (   var(Key)
    ->  member(Key, [module, source, file, line, dialect, term_position, directory])
    ;   atom(Key)
    ),
    '$load_context'(Key, Value).

source_location(File, Line) :- prolog_load_context(file, File), prolog_load_context(line, Line).

source_file(Path) :- '$sources'(Files), member(_:Path, Files).

source_file(Head, Path) :- predicate_property(Head, file(Path)).

module_property(Module, Property) :-
    current_module(Module),
    '$module_properties'(Module, Properties),
    ( nonvar(Property) -> memberchk(Property, Properties) ; member(Property, Properties) ).
