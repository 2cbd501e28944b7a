% Trees of directories, and copies of files.

:- module(filesex,
          [ directory_member/3, make_directory_path/1, ensure_directory/1, copy_file/2,
            copy_directory/2, delete_directory_contents/1, delete_directory_and_contents/1,
            relative_file_name/3, is_absolute_file_name/1, prolog_to_os_filename/2,
            tmp_file_stream/3
          ]).

directory_member(Directory, Member, Options) :-
    '$must_be'(list, Options, directory_member/3),
    name_of(Directory, Name, directory_member/3),
    below(Name, [], Options, Path),
    Member = Path.

% Above holds the directories on the way here, so that a link back to one is not followed.
below(Directory, Above, Options, Member) :-
    (   exists_directory(Directory) -> true
    ;   option(file_errors(error), Options),
        '$raise'(existence_error(directory, Directory), directory_member/3)
    ),
    \+ ( member(Earlier, Above), same_file(Earlier, Directory) ),
    entry(Directory, Entry, Path),
    \+ ( option(hidden(false), Options), sub_atom(Entry, 0, _, _, '.') ),
    (   \+ ( member(Option, Options), rejects(Option, Entry, Path) ),
        Member = Path
    ;   option(recursive(true), Options),
        exists_directory(Path),
        \+ ( option(follow_links(false), Options), read_link(Path, _, _) ),
        \+ ( option(exclude_directory(Pattern), Options), wildcard_match(Pattern, Entry) ),
        below(Path, [Directory|Above], Options, Member)
    ).

rejects(matches(Pattern), Entry, _) :- \+ wildcard_match(Pattern, Entry).
rejects(exclude(Pattern), Entry, _) :- wildcard_match(Pattern, Entry).
rejects(access(Mode), _, Path) :- \+ access_file(Path, Mode).
rejects(extensions(Extensions), Entry, _) :-
    \+ ( member(Extension, Extensions), file_name_extension(_, Extension, Entry) ).
rejects(file_type(directory), _, Path) :- \+ exists_directory(Path).
rejects(file_type(Type), Entry, Path) :-
    memberchk(Type, [prolog, source]),
    rejects(extensions([pl, prolog]), Entry, Path).

entry(Directory, Entry, Path) :-
    directory_files(Directory, Entries),
    member(Entry, Entries),
    Entry \== '.',
    Entry \== '..',
    ( Directory == '.' -> Path = Entry ; directory_file_path(Directory, Entry, Path) ).

% The empty name would stand for the working directory, or with a slash for the root.
name_of(Text, Name, Indicator) :-
    '$text_codes'(Text, Codes, Indicator),
    atom_codes(Name, Codes),
    ( Name == '' -> '$raise'(existence_error(directory, Text), Indicator) ; true ).

ensure_directory(Directory) :- ( exists_directory(Directory) -> true ; make_directory(Directory) ).

make_directory_path(Directory) :- exists_directory(Directory), !.
make_directory_path(Directory) :-
    file_directory_name(Directory, Parent),
    ( Parent == Directory -> true ; make_directory_path(Parent) ),
    ensure_directory(Directory).

copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Base), name_of(To, Name, copy_file/2),
        directory_file_path(Name, Base, Target)
    ;   Target = To
    ),
    (   exists_file(From), same_file(From, Target)
    ->  '$raise'(permission_error(copy, file, From), copy_file/2)
    ;   setup_call_cleanup(open(From, read, In, [type(binary)]), copy_to(In, Target), close(In))
    ).

copy_to(In, Target) :-
    setup_call_cleanup(open(Target, write, Out, [type(binary)]), copy_stream_data(In, Out),
                       close(Out)).

% What to copy is listed first, since To may lie inside From.
copy_directory(From, To) :-
    name_of(From, Given, copy_directory/2),
    name_of(To, Target, copy_directory/2),
    absolute_file_name(Given, Source),
    findall(Path, below(Source, [], [recursive(true), file_errors(error)], Path), Paths),
    ensure_directory(Target),
    forall(member(Path, Paths), copy_entry(Source, Target, Path)).

copy_entry(Source, Target, Path) :-
    atom_concat(Source, Relative, Path),
    atomic_list_concat([Target, /, Relative], Copy),
    ( exists_directory(Path) -> ensure_directory(Copy) ; copy_file(Path, Copy) ).

delete_directory_contents(Directory) :-
    name_of(Directory, Name, delete_directory_contents/1),
    forall(entry(Name, _, Path), delete_entry(Path)).

delete_directory_and_contents(Directory) :-
    name_of(Directory, Name, delete_directory_and_contents/1),
    ( exists_directory(Name) -> delete_entry(Name) ; delete_directory(Name) ).

% A link is deleted, and never what it leads to.
delete_entry(Path) :-
    (   exists_directory(Path)
    ->  ( read_link(Path, _, _) -> true ; delete_directory_contents(Path) ),
        delete_directory(Path)
    ;   delete_file(Path)
    ).

relative_file_name(Path, Base, Relative) :-
    absolute_file_name(Base, Absolute),
    ( exists_directory(Absolute) -> Directory = Absolute ; file_directory_name(Absolute, Directory) ),
    (   nonvar(Path)
    ->  maplist(segments, [Directory, Path], [From, To]),
        way(From, To, Steps),
        atomic_list_concat(Steps, /, Made),
        Relative = Made
    ;   name_of(Relative, Name, relative_file_name/3),
        directory_file_path(Directory, Name, Joined),
        absolute_file_name(Joined, Path)
    ).

segments(Name, Segments) :-
    absolute_file_name(Name, Path),
    atomic_list_concat(Parts, /, Path),
    delete(Parts, '', Segments).

way([Same|From], [Same|To], Steps) :- !, way(From, To, Steps).
way(From, To, Steps) :- findall('..', member(_, From), Steps, To).

is_absolute_file_name(Name) :-
    ( compound(Name), functor(Name, _, 1) -> true ; atomic(Name), atom_codes(Name, [0'/|_]) ).

prolog_to_os_filename(Name, Native) :-
    (   nonvar(Name) -> '$text_codes'(Name, Codes, prolog_to_os_filename/2), atom_codes(Native, Codes)
    ;   '$text_codes'(Native, Codes, prolog_to_os_filename/2), atom_codes(Name, Codes)
    ).

tmp_file_stream(Encoding, File, Stream) :-
    atom(Encoding), !,
    tmp_file(stream, File),
    temporary_options(Encoding, Options),
    open(File, write, Stream, Options).
tmp_file_stream(File, Stream, Options) :-
    option(encoding(Encoding), Options, text),
    option(extension(Extension), Options, ''),
    tmp_file(stream, Base),
    file_name_extension(Base, Extension, File),
    temporary_options(Encoding, Opening),
    open(File, write, Stream, Opening).

temporary_options(text, []) :- !.
temporary_options(binary, [type(binary)]) :- !.
temporary_options(Encoding, [encoding(Encoding)]).
