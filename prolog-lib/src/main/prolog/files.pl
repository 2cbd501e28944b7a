% File names.

:- module(files, [absolute_file_name/3, directory_file_path/3]).

absolute_file_name(Name, Path, Options) :-
    must_be(list, Options),
    relative_name(Name, Options, Relative),
    (   extension(Options, Extension),
        file_name_extension(Relative, Extension, Candidate),
        absolute_file_name(Candidate, Found),
        acceptable(Found, Options)
    ->  Path = Found
    ;   \+ memberchk(file_errors(fail), Options),
        throw(error(existence_error(source_sink, Name), context(absolute_file_name/3, _)))
    ).

relative_name(Name, Options, Relative) :-
    (   memberchk(relative_to(Base), Options)
    ->  (   exists_file(Base)
        ->  file_directory_name(Base, Directory)
        ;   Directory = Base
        ),
        directory_file_path(Directory, Name, Relative)
    ;   Relative = Name
    ).

extension(Options, Extension) :-
    (   memberchk(extensions(Extensions), Options)
    ->  member(Extension, Extensions)
    ;   ( memberchk(file_type(prolog), Options) ; memberchk(file_type(source), Options) )
    ->  member(Extension, [pl, ''])
    ;   Extension = ''
    ).

acceptable(Path, Options) :-
    (   memberchk(file_type(directory), Options)
    ->  exists_directory(Path)
    ;   true
    ),
    forall(member(access(Mode), Options), access_file(Path, Mode)).

directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory),
        nonvar(File)
    ->  (   sub_atom(File, 0, _, _, /)
        ->  Path = File
        ;   sub_atom(Directory, _, _, 0, /)
        ->  atom_concat(Directory, File, Path)
        ;   atomic_list_concat([Directory, /, File], Path)
        )
    ;   file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ).
