% use_module(library(Name)). Only a library in a folder, such as dcg/basics, has to be imported. For
% any other it is enough to tell whether Andiamo has it, and to declare its operators.

:- module(libraries, ['$use_library'/4, '$has_library'/1]).

'$use_library'(Name, Module, Imports, Reexport) :-
    (   \+ ground(Name)
    ->  throw(error(instantiation_error, _))
    ;   other_name(Name, Usual)
    ->  '$use_library'(Usual, Module, Imports, Reexport)
    ;   in_folder(Name, Library)
    ->  '$import_library'(Library, Module, Imports, Reexport)
    ;   '$has_library'(Name)
    ->  forall(operator(Name, Priority, Type, Operator), op(Priority, Type, Module:Operator)),
        ( Name == clpfd -> '$expand_constraints' ; true ),
        rename(Imports, Module)
    ;   unsupported(Name, Feature)
    ->  % With its operators, the clauses that use it at least load.
        forall(operator(Feature, Priority, Type, Operator), op(Priority, Type, Module:Operator)),
        throw(error(unsupported(Feature), _))
    ;   throw(error(existence_error(source_sink, library(Name)), _))
    ).

'$has_library'(Name) :- ground(Name), other_name(Name, _), !.
'$has_library'(Name) :- in_folder(Name, _), !.
'$has_library'(Name) :- atom(Name), ( built_in(Name) -> true ; '$is_library_module'(Name) ).

other_name(Name, clpfd) :- memberchk(Name, [clp/clpfd, 'clp/clpfd', clpz]).

in_folder(Name, Library) :-
    (   atom(Name)
    ->  once(sub_atom(Name, _, _, _, /)),
        Library = Name
    ;   Name = Folder/File,
        atom(Folder),
        atom(File),
        atomic_list_concat([Folder, /, File], Library)
    ),
    '$is_library_module'(Library).

operator(record, 1150, fx, record).
operator(clpfd, 760, yfx, #<==>).
operator(clpfd, 750, xfy, #==>).
operator(clpfd, 750, yfx, #<==).
operator(clpfd, 740, yfx, #\/).
operator(clpfd, 730, yfx, #\).
operator(clpfd, 720, yfx, #/\).
operator(clpfd, 710, fy, #\).
operator(clpfd, 700, xfx, [#=, #\=, #<, #>, #=<, #>=, in, ins, in_set]).
operator(clpfd, 450, xfx, ..).
operator(clpb, 500, yfx, #).
operator(clpb, 300, fy, ~).

rename(Imports, Module) :-
    (   Imports == all
    ->  true
    ;   ( nonvar(Imports), Imports = except(Items) -> true ; Items = Imports ),
        must_be(list, Items),
        forall(member(Predicate as Name, Items), '$import_as'(Predicate, Module, Name))
    ).

% Libraries of other systems whose everyday predicates are built in here.
built_in(aggregates).
built_in(apll).
built_in(apply_macros).
built_in(arithpreds).
built_in(between).
built_in(datafacts).
built_in(dcgs).
built_in((dynamic)).
built_in(edinburgh).
built_in(format).
built_in(freeze).
built_in(iso_ext).
built_in(md5).
built_in(odd).
built_in(pio).
built_in(prolog_sys).
built_in(read).
built_in(readutil).
built_in(sha).
built_in(sort).
built_in(statistics).
built_in(system).
built_in(tables).
built_in(terms).
built_in(thread).
built_in(time).
built_in(wfs).
built_in(write).

unsupported(chr, chr).
unsupported(Name, Feature) :- libraries(Feature, Names), memberchk(Name, Names).

libraries(bounds, [bounds, clp/bounds, 'clp/bounds']).
libraries(clpb, [clpb, clp/clpb]).
libraries(clpr, [clpq, clpr, clp/clpq, clp/clpr, inclpr, simplex]).
libraries(dicts, [dicts]).
libraries(threads, [thread_pool, threadutil]).
libraries(foreign_code, [shlib, ffi, jpl, janus]).
libraries(packs, [prolog_pack]).
