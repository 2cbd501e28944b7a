% The options of a command line. main/0 is in runtime.pl.
%
% A program that defines opt_type(Flag, Name, Type) has its options checked. It may describe them with
% opt_help(Name, Text) and opt_meta(Name, Placeholder).

:- module(main, [argv_options/3, argv_options/4, argv_usage/1, cli_parse_debug_options/2]).

:- meta_predicate argv_options(:, -, -), argv_options(:, -, -, +), argv_usage(:).

argv_options(Arguments, Positional, Options) :-
    argv_options(Arguments, Positional, Options, []).

argv_options(Qualified, Positional, Options, Settings) :-
    strip_module(Qualified, Module, Arguments),
    '$must_be'(list(atomic), Arguments, argv_options/4),
    (   current_predicate(Module:opt_type/3)
    ->  option(on_error(OnError), Settings, halt(1)),
        option(options_after_arguments(Mixed), Settings, true),
        catch(typed(Arguments, Module, Mixed, Plain, Found),
              error(opt_error(Problem), _),
              refuse(OnError, Problem))
    ;   untyped(Arguments, Plain, Found)
    ),
    Positional = Plain,
    Options = Found.

untyped([], [], []).
untyped([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments,
        Options = []
    ;   long_flag(Argument, Flag, Given)
    ->  (   Given = [Text] -> Name = Flag, ( atom_number(Text, Value) -> true ; Value = Text )
        ;   atom_concat(no_, Name, Flag) -> Value = false
        ;   Name = Flag, Value = true
        ),
        Option =.. [Name, Value],
        Options = [Option|Rest],
        untyped(Arguments, Positional, Rest)
    ;   Positional = [Argument|Rest],
        untyped(Arguments, Rest, Options)
    ).

% --max-size=3 has the flag max_size, and Given is ['3'].
long_flag(Argument, Flag, Given) :-
    atom(Argument),
    atom_concat(--, Text, Argument),
    (   sub_atom(Text, Before, _, After, =)
    ->  sub_atom(Text, 0, Before, _, Spelt),
        sub_atom(Text, _, After, 0, Value),
        Given = [Value]
    ;   Spelt = Text,
        Given = []
    ),
    atomic_list_concat(Words, -, Spelt),
    atomic_list_concat(Words, '_', Flag).

typed([], _, _, [], []).
typed([Argument|Arguments], Module, Mixed, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments,
        Options = []
    ;   long_flag(Argument, Flag, Given)
    ->  long_option(Flag, Given, Module, Arguments, Rest, Option),
        Options = [Option|Others],
        typed(Rest, Module, Mixed, Positional, Others)
    ;   atom(Argument), atom_chars(Argument, [-, Letter|Letters])
    ->  short_options([Letter|Letters], Module, Arguments, Rest, Options, Others),
        typed(Rest, Module, Mixed, Positional, Others)
    ;   Mixed == false
    ->  Positional = [Argument|Arguments],
        Options = []
    ;   Positional = [Argument|Rest],
        typed(Arguments, Module, Mixed, Rest, Options)
    ).

long_option(Flag, Given, Module, Arguments, Rest, Option) :-
    (   Given == [],
        \+ Module:opt_type(Flag, _, _),
        ( atom_concat(no_, Positive, Flag) ; atom_concat(no, Positive, Flag) ),
        Module:opt_type(Positive, Name, Type),
        switch(Type, On)
    ->  ( On == true -> Value = false ; Value = true ),
        Rest = Arguments
    ;   declaration(Flag, Module, Name, Type),
        value(Given, Flag, Type, Arguments, Rest, Value)
    ),
    Option =.. [Name, Value].

short_options([], _, Arguments, Arguments, Options, Options).
short_options([Flag|Letters], Module, Arguments, Rest, [Option|Options], Tail) :-
    declaration(Flag, Module, Name, Type),
    Option =.. [Name, Value],
    (   switch(Type, Value)
    ->  short_options(Letters, Module, Arguments, Rest, Options, Tail)
    ;   ( Letters == [] -> Given = [] ; atom_chars(Text, Letters), Given = [Text] ),
        value(Given, Flag, Type, Arguments, Rest, Value),
        Options = Tail
    ).

declaration(Flag, Module, Name, Type) :-
    (   Module:opt_type(Flag, Name, Type) -> true
    ;   memberchk(Flag, [h, ?, help]) -> argv_usage(Module:debug), halt(0)
    ;   problem(unknown_option(Module:Flag))
    ).

switch(boolean, true).
switch(boolean(Value), Value).

value(Given, Flag, Type, Arguments, Rest, Value) :-
    (   Given == [], switch(Type, Value)
    ->  Rest = Arguments
    ;   append(Given, Arguments, [Text|Rest])
    ->  ( convert(Type, Text, Value) -> true ; problem(value_type(Flag, Type, Text)) )
    ;   problem(missing_value(Flag, Type))
    ).

convert('|'(First, Second), Text, Value) :-
    ( convert(First, Text, Value) ; convert(Second, Text, Value) ).
convert(boolean(_), Text, Value) :- convert(boolean, Text, Value).
convert(boolean, Text, Value) :-
    downcase_atom(Text, Word),
    (   memberchk(Word, [true, on, yes, y, '1']) -> Value = true
    ;   memberchk(Word, [false, off, no, n, '0']) -> Value = false
    ).
convert(number, Text, Value) :- atom_number(Text, Value).
convert(integer, Text, Value) :- atom_number(Text, Value), integer(Value).
convert(nonneg, Text, Value) :- convert(integer, Text, Value), Value >= 0.
convert(natural, Text, Value) :- convert(integer, Text, Value), Value >= 1.
convert(float, Text, Value) :- atom_number(Text, Number), Value is float(Number).
convert(between(Low, High), Text, Value) :-
    ( ( float(Low) ; float(High) ) -> convert(float, Text, Value) ; convert(integer, Text, Value) ),
    Value >= Low,
    ( High == inf -> true ; Value =< High ).
convert(atom, Text, Text).
convert(oneof(Atoms), Text, Text) :- memberchk(Text, Atoms).
convert(string, Text, Value) :- atom_string(Text, Value).
convert(file, Text, Text).
convert(file(Access), Text, Text) :- ( Text == (-) -> true ; access_file(Text, Access) ).
convert(directory, Text, Text).
convert(directory(Access), Text, Text) :- exists_directory(Text), access_file(Text, Access).
convert(term, Text, Value) :- catch(term_to_atom(Value, Text), error(syntax_error(_), _), fail).
convert(term(Options), Text, Value) :-
    catch(read_term_from_atom(Text, Value, Options), error(syntax_error(_), _), fail).

problem(Problem) :- throw(error(opt_error(Problem), _)).

refuse(error, Problem) :- problem(Problem).
refuse(halt(Status), Problem) :-
    wording(Problem, Flag, Format, Arguments),
    spelling(Flag, Spelt),
    print_message(error, format(Format, [Spelt|Arguments])),
    halt(Status).

wording(unknown_option(_:Flag), Flag, 'There is no option ~w; --help lists the options', []).
wording(missing_value(Flag, Type), Flag, 'The option ~w needs a value of type ~q', [Type]).
wording(value_type(Flag, Type, Text), Flag,
        'The option ~w needs a value of type ~q, not ~w', [Type, Text]).

spelling(Flag, Spelt) :-
    atomic_list_concat(Words, '_', Flag),
    atomic_list_concat(Words, -, Dashed),
    ( atom_length(Flag, 1) -> atom_concat(-, Flag, Spelt) ; atom_concat(--, Dashed, Spelt) ).

argv_usage(Qualified) :-
    strip_module(Qualified, Module, _),
    forall(help_text(Module, help(header), Header), format(user_error, '~w~n~n', [Header])),
    ( help_text(Module, help(usage), Usage) -> true ; Usage = ' [options]' ),
    format(user_error, 'Usage: andiamo FILE --~w~n~nOptions:~n', [Usage]),
    usage_line('-h, -?, --help', 'Show this help'),
    findall(Name, declared(Module, opt_type(_, Name, _)), All),
    list_to_set(All, Names),
    forall(member(Name, Names), describe(Module, Name)),
    forall(help_text(Module, help(footer), Footer), format(user_error, '~n~w~n', [Footer])).

describe(Module, Name) :-
    findall(Spelt, ( Module:opt_type(Flag, Name, _), spelling(Flag, Spelt) ), Spellings),
    atomic_list_concat(Spellings, ', ', Flags),
    once(Module:opt_type(_, Name, Type)),
    (   switch(Type, _)
    ->  Left = Flags
    ;   (   declared(Module, opt_meta(Name, Meta)) -> true
        ;   functor(Type, Kind, _), upcase_atom(Kind, Meta)
        ),
        plain_text(Meta, Placeholder),
        atomic_list_concat([Flags, ' ', Placeholder], Left)
    ),
    ( help_text(Module, Name, Help) -> true ; Help = '' ),
    usage_line(Left, Help).

usage_line(Flags, Help) :- format(user_error, '  ~w~t~28|  ~w~n', [Flags, Help]).

help_text(Module, Name, Text) :- declared(Module, opt_help(Name, Help)), plain_text(Help, Text).

plain_text(Text, Atom) :-
    ( is_of_type(codes, Text) -> atom_codes(Atom, Text) ; format(atom(Atom), '~w', [Text]) ).

declared(Module, Fact) :-
    functor(Fact, Name, Arity),
    current_predicate(Module:Name/Arity),
    Module:Fact.

cli_parse_debug_options([], []).
cli_parse_debug_options([Option|Options], Rest) :-
    (   Option = debug(Text)
    ->  term_to_atom(Topic, Text),
        debug(Topic),
        Rest = Others
    ;   Rest = [Option|Others]
    ),
    cli_parse_debug_options(Options, Others).
