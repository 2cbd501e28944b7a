% Grammars on files and streams. A long file is read as its codes are looked at.
%
% The tail that has not been looked at has the attribute unread(Source, Offset, Block). Block is none
% until the file has been read that far, and from then on, in spite of backtracking, block(Text, Next).
% Nothing points backwards, so what a grammar has passed without leaving a choice is garbage.

:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            syntax_error//1, lazy_list_location//1, lazy_list_character_count//1, '$read_rest'/1
          ]).

:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

% A file that fits the first block is a plain list, on which every list predicate works.
first_block(65536).
later_block(4096).

phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    must_be(list, Options),
    first_block(Size),
    (   \+ memberchk(tail(_), Options), catch(size_file(File, Bytes), error(_, _), fail), Bytes > Size
    ->  setup_call_cleanup(open(File, read, Stream, Options),
                           parse_lazily(Grammar, source(Stream, File, Options)),
                           close(Stream))
    ;   read_file_to_codes(File, Codes, Options),
        parse(Grammar, File, Codes)
    ).

phrase_from_stream(Grammar, Stream) :-
    read_stream_to_codes(Stream, Codes),
    ( stream_property(Stream, file_name(File)) -> true ; File = stream ),
    parse(Grammar, File, Codes).

stream_to_lazy_list(Stream, Codes) :- read_stream_to_codes(Stream, Codes).

% A nonterminal knows only how much input is left. That becomes a place here, where all of it is known.
parse(Grammar, File, Codes) :-
    catch(phrase(Grammar, Codes),
          error(syntax_error(Cause), end_of_file-Left),
          throw_with_place(Cause, Left, File, Codes)).

throw_with_place(Cause, Left, File, Codes) :-
    length(Codes, Length),
    Offset is max(0, Length - Left),
    place(Offset, Codes, 1, Line, 0, Column),
    throw(error(syntax_error(Cause), file(File, Line, Column, Offset))).

place(0, _, Line, Line, Column, Column) :- !.
place(Offset, [Code|Codes], Line0, Line, Column0, Column) :-
    ( Code == 0'\n -> Line1 is Line0 + 1, Column1 = 0 ; Line1 = Line0, Column1 is Column0 + 1 ),
    Next is Offset - 1,
    place(Next, Codes, Line1, Line, Column1, Column).

% The file is about to be closed, so an unread tail in the result is read now.
parse_lazily(Grammar, Source) :-
    catch(phrase_from_start(Grammar, Source),
          error(syntax_error(Cause), end_of_file-Left),
          throw_from_end(Cause, Left, Source)),
    term_attvars(Grammar, Variables),
    maplist('$read_rest', Variables).

% The list is made here, where no choice point or environment keeps its start.
phrase_from_start(Grammar, Source) :-
    first_block(Size),
    block_codes(unread(Source, 0, none), Size, Codes),
    phrase(Grammar, Codes).

attr_unify_hook(Unread, Value) :-
    later_block(Size),
    block_codes(Unread, Size, Codes),
    Value = Codes.

block_codes(Unread, Size, Codes) :-
    ( arg(3, Unread, none) -> read_block(Unread, Size) ; true ),
    arg(3, Unread, block(Text, Next)),
    '$open_codes'(Text, Codes, Tail),
    ( Next == [] -> Tail = [] ; put_attr(Tail, '$pure_input', Next) ).

read_block(Unread, Size) :-
    Unread = unread(Source, Offset, _),
    arg(1, Source, Stream),
    read_string(Stream, Size, Text),
    string_length(Text, Length),
    End is Offset + Length,
    ( at_end_of_stream(Stream) -> Next = [] ; Next = unread(Source, End, none) ),
    nb_setarg(3, Unread, block(Text, Next)).

% Makes a plain list of one that ends in an unread tail.
'$read_rest'(List) :-
    '$skip_list'(_, List, Tail),
    (   get_attr(Tail, '$pure_input', Unread)
    ->  del_attr(Tail, '$pure_input'),
        attr_unify_hook(Unread, Tail),
        '$read_rest'(Tail)
    ;   true
    ).

syntax_error(Cause, S0, S) :-
    lazy_list_location(Location, S0, S),
    throw(error(syntax_error(Cause), Location)).

lazy_list_location(Location, S, S) :-
    '$skip_list'(Left, S, Tail),
    (   get_attr(Tail, '$pure_input', unread(Source, End, _))
    ->  Offset is max(0, End - Left),
        location(Source, Offset, Location)
    ;   Location = end_of_file-Left
    ).

lazy_list_character_count(Count, S, S) :-
    '$skip_list'(Left, S, Tail),
    ( get_attr(Tail, '$pure_input', unread(_, End, _)) -> Count is End - Left ; Count = end_of_file-Left ).

throw_from_end(Cause, Left, Source) :-
    reread(Source, inf, at(Length, _, _)),
    Offset is max(0, Length - Left),
    location(Source, Offset, Location),
    throw(error(syntax_error(Cause), Location)).

location(Source, Offset, file(File, Line, Column, Offset)) :-
    arg(2, Source, File),
    reread(Source, Offset, at(_, Line, Column)).

% The text before a place is gone, so its lines are counted in the file.
reread(source(_, File, Options), Offset, Place) :-
    exclude(subsumes_term(alias(_)), Options, Nameless),
    setup_call_cleanup(open(File, read, Stream, Nameless),
                       count_lines(Stream, Offset, at(0, 1, 0), Found),
                       close(Stream)),
    Place = Found.

count_lines(Stream, Goal, at(Offset0, Line0, Column0), Place) :-
    later_block(Most),
    ( Goal == inf -> Size = Most ; Size is min(Most, Goal - Offset0) ),
    read_string(Stream, Size, Text),
    string_codes(Text, Codes),
    length(Codes, Length),
    (   Length =:= 0
    ->  Place = at(Offset0, Line0, Column0)
    ;   place(Length, Codes, Line0, Line, Column0, Column),
        Offset is Offset0 + Length,
        count_lines(Stream, Goal, at(Offset, Line, Column), Place)
    ).
