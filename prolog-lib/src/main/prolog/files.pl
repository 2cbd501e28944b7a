% File names, and specifications such as Alias(Path).

:- module(files,
          [ absolute_file_name/2, absolute_file_name/3, directory_file_path/3, file_search_path/2,
            library_directory/1
          ]).

% A program may assert into these, or have clauses of its own in module user.
:- dynamic file_search_path/2, library_directory/1.

absolute_file_name(Name, Path) :-
    (   is_alias(Name)
    ->  absolute_file_name(Name, Path, [])
    ;   plain_name(Name, Plain),
        '$absolute_file_name'(Plain, Path)
    ).

absolute_file_name(Name, Options, Path) :-
    var(Path),
    is_list(Options),
    !,
    absolute_file_name(Name, Path, Options).
absolute_file_name(Name, Path, Options) :-
    must_be(list, Options),
    (   memberchk(solutions(all), Options)
    ->  findall(Found, file(Name, Options, Found), All),
        list_to_set(All, Paths)
    ;   file(Name, Options, Found)
    ->  Paths = [Found]
    ;   Paths = []
    ),
    (   Paths == []
    ->  \+ memberchk(file_errors(fail), Options),
        throw(error(existence_error(source_sink, Name), context(absolute_file_name/3, _)))
    ;   member(Path, Paths)
    ).

file(Name, Options, Path) :-
    expanded(Name, 0, Expanded),
    relative_name(Expanded, Options, Relative),
    extension(Options, Extension),
    file_name_extension(Relative, Extension, Candidate),
    '$absolute_file_name'(Candidate, Path),
    acceptable(Path, Options).

is_alias(Name) :- compound(Name), functor(Name, _, 1).

% expanded(+Specification, +Depth, -Name)
expanded(Specification, Depth, Name) :-
    (   is_alias(Specification)
    ->  Specification =.. [Alias, Rest],
        plain_name(Rest, File),
        (   Depth < 100
        ->  Deeper is Depth + 1
        ;   throw(error(load_error('The aliases of file_search_path/2 form a loop'), _))
        ),
        search_path(Alias, Base),
        expanded(Base, Deeper, Directory),
        directory_file_path(Directory, File, Name)
    ;   plain_name(Specification, Name)
    ).

search_path(Alias, Base) :-
    '$has_own_clauses'(user, file_search_path, 2),
    user:file_search_path(Alias, Base).
search_path(Alias, Base) :- file_search_path(Alias, Base).
search_path(library, Base) :-
    '$has_own_clauses'(user, library_directory, 1),
    user:library_directory(Base).
search_path(library, Base) :- library_directory(Base).
search_path(path, Base) :-
    getenv('PATH', Path),
    atomic_list_concat(Bases, :, Path),
    member(Base, Bases).

% Segments, as in lib/parser, are joined.
plain_name(Name, Plain) :-
    (   nonvar(Name), Name = Folder/File
    ->  plain_name(Folder, First),
        atomic_list_concat([First, /, File], Plain)
    ;   nonvar(Name), Name = [_|_]
    ->  format(atom(Plain), '~s', [Name])
    ;   atomic(Name), \+ atom(Name), \+ number(Name)
    ->  format(atom(Plain), '~w', [Name])
    ;   Plain = Name
    ).

relative_name(Name, Options, Relative) :-
    (   memberchk(relative_to(Given), Options)
    ->  plain_name(Given, Base),
        ( exists_file(Base) -> file_directory_name(Base, Directory) ; Directory = Base ),
        directory_file_path(Directory, Name, Relative)
    ;   atom(Name),
        \+ sub_atom(Name, 0, _, _, ~),
        prolog_load_context(directory, Directory)
    ->  directory_file_path(Directory, Name, Beside),
        (   current_prolog_flag(dialect_mode, swi)
        ->  member(Relative, [Beside, Name])
        ;   member(Relative, [Name, Beside])
        )
    ;   Relative = Name
    ).

extension(Options, Extension) :-
    (   memberchk(extensions(Extensions), Options)
    ->  member(Extension, Extensions)
    ;   ( memberchk(file_type(prolog), Options) ; memberchk(file_type(source), Options) )
    ->  member(Extension, [pl, prolog, ''])
    ;   Extension = ''
    ).

acceptable(Path, Options) :-
    (   memberchk(file_type(directory), Options)
    ->  exists_directory(Path)
    ;   memberchk(file_type(_), Options), memberchk(access(_), Options)
    ->  \+ exists_directory(Path)
    ;   true
    ),
    forall(member(access(Mode), Options), access_file(Path, Mode)).

directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory),
        nonvar(File)
    ->  plain_name(Directory, Folder),
        plain_name(File, Name),
        (   sub_atom(Name, 0, _, _, /)
        ->  Path = Name
        ;   sub_atom(Folder, _, _, 0, /)
        ->  atom_concat(Folder, Name, Path)
        ;   atomic_list_concat([Folder, /, Name], Path)
        )
    ;   file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ).
