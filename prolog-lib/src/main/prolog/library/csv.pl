% Comma-separated values, after RFC 4180.

:- module(csv, [csv//1, csv//2, csv_options/2, csv_read_file/2, csv_read_file/3, csv_read_stream/3,
                csv_read_file_row/3, csv_read_row/3, csv_write_file/2, csv_write_file/3,
                csv_write_stream/3]).

% Arity is unbound until the first row has been read, unless the options give it.
csv_options(settings(Separator, Quotes, Strip, Convert, Case, Functor, Arity, Match), Options) :-
    option(separator(Separator), Options, 0',),
    option(ignore_quotes(Ignore), Options, false),
    option(strip(Strip), Options, false),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    option(functor(Functor), Options, row),
    option(arity(Arity), Options, _),
    option(match_arity(Match), Options, true),
    must_be(code, Separator),
    maplist(must_be(boolean), [Ignore, Strip, Convert, Match]),
    must_be(oneof([preserve, up, down]), Case),
    ( Ignore == true -> Quotes = false ; Quotes = true ).

csv(Rows, S0, S) :- csv(Rows, [], S0, S).

csv(Rows, Options, S0, S) :-
    csv_options(Settings, Options),
    (   ground(Rows)
    ->  arg(1, Settings, Separator),
        foldl(put_row(Separator), Rows, S0, S)
    ;   skip_header(Options, S0, S1),
        rows(S1, Settings, 1, Found),
        Rows = Found,
        S = []
    ).

% Reading

csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    with_file(File, read, Options, Stream, All, csv_read_stream(Stream, Rows, All)).

csv_read_stream(Stream, Rows, Options) :-
    read_stream_to_codes(Stream, Codes),
    csv(Found, Options, Codes, []),
    Rows = Found.

csv_read_file_row(File, Row, Options) :-
    select_option(line(Line), Options, Others, _),
    with_file(File, read, Others, Stream, All, each_row(Stream, All, Line, Row)).

each_row(Stream, Options, Line, Row) :-
    csv_options(Settings, Options),
    between(1, inf, Number),
    ( csv_read_row(Stream, Next, Settings) -> true ; syntax_error(illegal_csv_row(Number)) ),
    ( Next == end_of_file -> !, fail ; Line = Number, Row = Next ).

csv_read_row(Stream, Row, Settings) :-
    read_line_to_codes(Stream, Codes, []),
    ( Codes == [] -> Row = end_of_file ; complete_row(Codes, Stream, Settings, Row) ).

% A quoted field may hold line ends, so a row that does not parse is given more lines.
complete_row(Line, Stream, Settings, Row) :-
    (   row(Line, [], Settings, Stream, Found)
    ->  true
    ;   arg(1, Settings, Separator),
        through_quotes(Line, start, Separator, Stream, Codes),
        once(row(Codes, [], Settings, Stream, Found))
    ),
    Row = Found.

% Line, and the lines after it up to one that ends outside quotes. Fails if none does.
through_quotes(Line, State0, Separator, Stream, Codes) :-
    foldl(after_code(Separator), Line, State0, State),
    (   State == quoted
    ->  append(Line, Rest, Codes),
        read_line_to_codes(Stream, [Code|More], []),
        through_quotes([Code|More], quoted, Separator, Stream, Rest)
    ;   Codes = Line
    ).

% A quote opens at the start of a field, and straight after one that closes.
after_code(Separator, Code, State0, State) :-
    (   State0 == quoted -> ( Code == 0'" -> State = start ; State = quoted )
    ;   Code == Separator -> State = start
    ;   State0 == start, Code == 0'" -> State = quoted
    ;   State = bare
    ).

with_file(File, Mode, Options, Stream, All, Goal) :-
    must_be(list, Options),
    (   atomic(File), file_name_extension(_, Extension, File), downcase_atom(Extension, tsv)
    ->  append(Options, [separator(0'\t)], All)
    ;   All = Options
    ),
    findall(encoding(Encoding), option(encoding(Encoding), Options), OpenOptions),
    setup_call_cleanup(open(File, Mode, Stream, OpenOptions), Goal, close(Stream)).

skip_header(Options, S0, S) :-
    (   option(skip_header(Lead), Options)
    ->  ( is_list(Lead) -> Codes = Lead ; atom_codes(Lead, Codes) ),
        skip_comments(Codes, S0, S)
    ;   S = S0
    ).

skip_comments(Lead, S0, S) :-
    (   append(Lead, S1, S0), append(_, [0'\n|S2], S1)
    ->  skip_comments(Lead, S2, S)
    ;   skip_empty_lines(S0, S)
    ).

skip_empty_lines(S0, S) :- ( S0 = [_|_], row_end(S0, S1) -> skip_empty_lines(S1, S) ; S = S0 ).

rows([], _, _, []).
rows([Code|Codes], Settings, Number, [Row|Rows]) :-
    row([Code|Codes], Rest, Settings, Number, Row),
    Next is Number + 1,
    rows(Rest, Settings, Next, Rows).

% Place is the number of the row, or the stream that it was just read from.
row(S0, S, Settings, Place, Row) :-
    Settings = settings(Separator, _, _, _, _, Functor, Arity, Match),
    fields(S0, S, Separator, Settings, Fields),
    length(Fields, Count),
    ( ( Match == false ; Arity = Count ) -> true ; uneven(Place, Arity, Count) ),
    Row =.. [Functor|Fields].

uneven(Place, Arity, Count) :-
    (   integer(Place)
    ->  Unit = row, Number = Place
    ;   Unit = line, line_count(Place, Next), line_position(Place, Column),
        ( Column =:= 0 -> Number is Next - 1 ; Number = Next )
    ),
    format(atom(Remark), 'the number of fields in ~w ~d: see the options separator and match_arity',
           [Unit, Number]),
    throw(error(domain_error(row_arity(Arity), Count), context(_, Remark))).

fields(S0, S, Separator, Settings, [Field|Fields]) :-
    field(S0, S1, Settings, Field),
    (   S1 = [Separator|S2]
    ->  fields(S2, S, Separator, Settings, Fields)
    ;   row_end(S1, S),
        Fields = []
    ).

row_end([], []).
row_end([Code|S0], S) :-
    (   Code == 0'\n -> S = S0
    ;   Code == 0'\r, ( S0 = [0'\n|S1] -> S = S1 ; S = S0 )
    ).

field(S0, S, settings(Separator, Quotes, Strip, Convert, Case, _, _, _), Field) :-
    (   Quotes == true, S0 = [0'"|S1]
    ->  quoted(S1, S, Codes)
    ;   bare(S0, S, Separator, Raw),
        ( Strip == true -> stripped(Raw, Codes) ; Codes = Raw )
    ),
    ( Convert == true, numeral(Codes, Number) -> Field = Number ; in_case(Case, Codes, Field) ).

quoted([Code|S0], S, Codes) :-
    (   Code \== 0'" -> Codes = [Code|Rest], quoted(S0, S, Rest)
    ;   S0 = [0'"|S1] -> Codes = [Code|Rest], quoted(S1, S, Rest)
    ;   Codes = [], S = S0
    ).

bare(S0, S, Separator, Codes) :-
    (   S0 = [Code|S1], Code \== Separator, Code \== 0'\n, Code \== 0'\r
    ->  Codes = [Code|Rest],
        bare(S1, S, Separator, Rest)
    ;   Codes = [],
        S = S0
    ).

stripped(Codes, Stripped) :-
    after_blanks(Codes, Tail),
    reverse(Tail, Reversed),
    after_blanks(Reversed, Core),
    reverse(Core, Stripped).

after_blanks(Codes, Rest) :-
    ( Codes = [Code|Others], code_type(Code, white) -> after_blanks(Others, Rest) ; Rest = Codes ).

% Prolog's numbers, and also those like 1e3, which other programs write.
numeral([First|Codes], Number) :-
    ( First >= 0'0, First =< 0'9 -> true ; memberchk(First, [0'-, 0'+]) ),
    (   spelt_number([First|Codes], Number)
    ->  true
    ;   append(Whole, [Letter|Exponent], Codes),
        memberchk(Letter, [0'e, 0'E])
    ->  append(Whole, [0'., 0'0, 0'e|Exponent], Float),
        spelt_number([First|Float], Number)
    ).

spelt_number(Codes, Number) :- name(Value, Codes), number(Value), Number = Value.

in_case(preserve, Codes, Atom) :- atom_codes(Atom, Codes).
in_case(up, Codes, Atom) :- atom_codes(Plain, Codes), upcase_atom(Plain, Atom).
in_case(down, Codes, Atom) :- atom_codes(Plain, Codes), downcase_atom(Plain, Atom).

% Writing

csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    must_be(list(compound), Rows),
    with_file(File, write, Options, Stream, All, csv_write_stream(Stream, Rows, All)).

csv_write_stream(Stream, Rows, Options) :-
    must_be(list(compound), Rows),
    option(separator(Separator), Options, 0',),
    forall(member(Row, Rows), ( put_row(Separator, Row, Codes, []), format(Stream, '~s', [Codes]) )).

put_row(Separator, Row, S0, S) :-
    Row =.. [_|Fields],
    foldl(put_field(Separator), Fields, [_|S0], [0'\r, 0'\n|S]).

% A field comes after a separator; put_row/4 drops the first.
put_field(Separator, Field, [Separator|S0], S) :-
    must_be(atomic, Field),
    format(codes(Codes), '~w', [Field]),
    (   member(Code, Codes), memberchk(Code, [Separator, 0'", 0'\n, 0'\r])
    ->  S0 = [0'"|S1],
        foldl(put_quoted, Codes, S1, [0'"|S])
    ;   append(Codes, S, S0)
    ).

put_quoted(Code, [Code|S0], S) :- ( Code == 0'" -> S0 = [Code|S] ; S0 = S ).
