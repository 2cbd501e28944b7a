% Grammars on files and streams. The whole input is read before the grammar starts.

:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            syntax_error//1, lazy_list_location//1, lazy_list_character_count//1
          ]).

:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    read_file_to_codes(File, Codes, Options),
    parse(Grammar, File, Codes).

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

syntax_error(Cause, S0, S) :-
    lazy_list_location(Location, S0, S),
    throw(error(syntax_error(Cause), Location)).

lazy_list_location(Location, S0, S) :- lazy_list_character_count(Location, S0, S).

lazy_list_character_count(end_of_file-Left, S, S) :- '$skip_list'(Left, S, _).
