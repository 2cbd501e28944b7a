% Trees of directories, and copies between streams.

% Runs Goal in a new directory that holds a.pl, .hidden and sub/deep/b.txt.
in_tree(Goal) :-
    scratch_file(tree, Tree),
    setup_call_cleanup(( make_directory_path(Tree), working_directory(Old, Tree) ),
                       ( fill, once(Goal) ),
                       ( working_directory(_, Old), delete_directory_and_contents(Tree) )).
fill :- make_directory_path('sub/deep'), maplist(make, ['a.pl', '.hidden', 'sub/deep/b.txt']).
make(File) :- open(File, write, S), write(S, File), close(S).
content(File, Atom) :- read_file_to_codes(File, Codes, []), atom_codes(Atom, Codes).
members(Directory, Options, Paths) :- findall(P, directory_member(Directory, P, Options), Paths).

case(in_tree(members('.', [], L)), L = ['.hidden', 'a.pl', sub]).
case(in_tree(members(sub, [recursive(true)], L)), L = ['sub/deep', 'sub/deep/b.txt']).
case(in_tree(members('.', [recursive(true), extensions([txt])], L)), L = ['sub/deep/b.txt']).
case(in_tree(members('.', [recursive(true), hidden(false), exclude_directory('d*')], L)),
     L = ['a.pl', sub, 'sub/deep']).
case(in_tree(members('.', [matches('*.*'), exclude('a*')], L)), L = ['.hidden']).
case(in_tree(members('.', [file_type(directory)], L)), L = [sub]).
case(in_tree(members(none, [], L)), L = []).
case(in_tree(members(none, [file_errors(error)], _)), error(existence_error(directory, none))).

case(in_tree(expand_file_name(*, L)), L = ['a.pl', sub]).
case(in_tree(expand_file_name('s*/*/?.{txt,pl}', L)), L = ['sub/deep/b.txt']).
case(in_tree((expand_file_name(none, A), expand_file_name('n*', B))), A-B = [none]-[]).
case(expand_file_name('$ANDIAMO_NOT_SET/a', _), error(existence_error(variable, 'ANDIAMO_NOT_SET'))).

case(in_tree((copy_file('a.pl', sub), content('sub/a.pl', C))), C = 'a.pl').
case(in_tree((catch(copy_file('a.pl', '.'), error(E, _), true), content('a.pl', C))),
     E-C = permission_error(copy, file, 'a.pl')-'a.pl').
case(in_tree((copy_directory(sub, 'sub/again'), content('sub/again/deep/b.txt', C))),
     C = 'sub/deep/b.txt').
case(in_tree((delete_directory_contents(sub), members(sub, [file_errors(error)], L))), L = []).
case(in_tree((delete_directory_and_contents(sub), members('.', [], L))), L = ['.hidden', 'a.pl']).
case(in_tree(delete_directory_contents('')), error(existence_error(directory, ''))).
case(in_tree((same_file('a.pl', 'sub/../a.pl'), \+ same_file('a.pl', sub))), true).
case(in_tree(read_link('a.pl', _, _)), false).

case(relative_file_name('/no/b/c', '/no/d/e', R), R = '../b/c').
case(relative_file_name(P, '/no/d/e', '../x'), P = '/no/x').
case((is_absolute_file_name('/a'), \+ is_absolute_file_name(a)), true).
case(prolog_to_os_filename("a/b", N), N = 'a/b').
case((tmp_file_stream(F, S, [extension(txt)]), write(S, a), close(S), content(F, C), delete_file(F),
      file_name_extension(_, E, F)), C-E = a-txt).
case((tmp_file_stream(binary, F, S), put_byte(S, 1), byte_count(S, N), close(S), delete_file(F)), N = 1).

case((open_string(abc, S), current_output(O), copy_stream_data(S, O), close(S)), writes(abc)).
case((open_string(abc, S), current_output(O), copy_stream_data(S, O, 2), close(S)), writes(ab)).
case((open_string('a\nb', S), skip(S, 0'b), stream_property(S, position(P)), close(S),
      stream_position_data(line_count, P, N)), N = 2).
