% Clauses as text that reads back, laid out as SWI-Prolog's users know it.

:- module(listing, [listing/0, listing/1, listing/2, portray_clause/1, portray_clause/2,
                    portray_clause/3, wam_listing/1]).

:- meta_predicate listing(:), listing(:, +), wam_listing(:).

listing :-
    forall(( current_predicate(user:Name/Arity), '$defined_in'(user, Name, Arity, user) ),
           list(user, Name, Arity)).

listing(Specification) :-
    forall(named(Specification, Module, Name, Arity), list(Module, Name, Arity)).

listing(Specification, Options) :- must_be(list, Options), listing(Specification).

wam_listing(Specification) :-
    forall(named(Specification, Module, Name, Arity),
           ( '$wam_listing'(Module, Name, Arity, Code),
             format('~q:~n~a', [Name/Arity, Code])
           )).

% named(:Specification, -Module, -Name, -Arity): Name, Name/Arity, Name//Arity, or a list of them.

named(Qualified, Module, Name, Arity) :-
    strip_module(Qualified, Context, Specification),
    (   var(Specification)
    ->  throw(error(instantiation_error, _))
    ;   is_list(Specification)
    ->  member(Item, Specification),
        named(Context:Item, Module, Name, Arity)
    ;   (   atom(Specification)
        ->  Name = Specification
        ;   Specification = Name//Short, integer(Short)
        ->  Arity is Short + 2
        ;   Specification = Name/Arity
        ->  true
        ;   throw(error(type_error(predicate_indicator, Specification), _))
        ),
        (   current_predicate(Context:Name/Arity), \+ '$defined_in'(Context, Name, Arity, system)
        *-> Module = Context
        ;   '$built_ins'(BuiltIns), memberchk(Name/Arity, BuiltIns)
        ->  throw(error(permission_error(access, private_procedure, Name/Arity), _))
        ;   throw(error(existence_error(procedure, Specification), _))
        )
    ).

list(Module, Name, Arity) :-
    '$properties'(Module, Name, Arity, Properties),
    findall(Kind, ( member(Kind, [dynamic, multifile]), memberchk(Kind, Properties) ), Kinds),
    ( memberchk(incremental, Properties) -> As = ' as incremental' ; As = '' ),
    forall(member(Kind, Kinds),
           ( ( Kind == (dynamic) -> Options = As ; Options = '' ),
             format(':- ~w ~q~w.~n', [Kind, Name/Arity, Options])
           )),
    (   memberchk(tabled_as(Modes), Properties)
    ->  term_variables(Modes, Indexed),
        maplist(=('$VAR'('_')), Indexed),
        format(':- table ~q~w.~n~n', [Modes, As])
    ;   Kinds == []
    ->  true
    ;   nl
    ),
    '$clauses'(Module, Name, Arity, Clauses),
    '$as_written'(Clauses, Written),
    forall(member(Clause, Written), portray_clause(Clause)),
    nl.

portray_clause(Clause) :- current_output(Stream), portray_clause(Stream, Clause).

portray_clause(Stream, Clause) :- portray_clause(Stream, Clause, []).

portray_clause(Stream, Clause, Options) :-
    must_be(list, Options),
    (   memberchk(variable_names(Given), Options) -> must_be(list, Given) ; Given = [] ),
    (   '$is_finite_text'(Clause)
    ->  \+ \+ ( variable_names(Clause, Given, Names), write_clause(Clause, out(Stream, Names)) )
    ;   throw(error(type_error(acyclic_term, Clause), context(portray_clause/2, _)))
    ).

% Variables are A, B, ... in order, and those that occur once are _.

variable_names(Term, Given, Names) :-
    term_variables(Term, Variables),
    copy_term_nat(Variables-Term, Counters-Copy),
    count_occurrences([Copy], _Mark),
    name_each(Variables, Counters, Given, 0, Made),
    append(Given, Made, Names).

% Binds each variable to seen(Mark, Again), where Again is bound at its second occurrence.
count_occurrences([], _).
count_occurrences([Term|Terms], Mark) :-
    (   var(Term)
    ->  Term = seen(Mark, _), Pending = Terms
    ;   Term = seen(Other, Again), Other == Mark
    ->  Again = again, Pending = Terms
    ;   Term =.. [_|Arguments],
        append(Arguments, Terms, Pending)
    ),
    count_occurrences(Pending, Mark).

name_each([], [], _, _, []).
name_each([Variable|Variables], [seen(_, Again)|Counters], Given, N, [Name = Variable|Names]) :-
    (   var(Again)
    ->  Name = '_', Next = N
    ;   member(Name = Named, Given), Named == Variable
    ->  Next = N
    ;   unused_name(N, Given, Name, Next)
    ),
    name_each(Variables, Counters, Given, Next, Names).

unused_name(N, Given, Name, Next) :-
    Letter is 0'A + N mod 26,
    Round is N // 26,
    ( Round =:= 0 -> Digits = [] ; number_codes(Round, Digits) ),
    atom_codes(Candidate, [Letter|Digits]),
    After is N + 1,
    (   memberchk(Candidate = _, Given)
    ->  unused_name(After, Given, Name, Next)
    ;   Name = Candidate, Next = After
    ).

write_clause(Clause, Out) :-
    (   var(Clause)
    ->  term(Clause, 1200, last, Out)
    ;   Clause = (Head :- Body), Body == true
    ->  term(Head, 1199, last, Out)
    ;   neck(Clause, Head, Neck, Body)
    ->  operand(Head, 1199, more, Out), text(Neck, Out), indent(4, Out), body(Body, 4, last, Out)
    ;   Clause = (:- Body)
    ->  text(':- ', Out), body(Body, 3, last, Out)
    ;   term(Clause, 1200, last, Out)
    ).

neck((Head :- Body), Head, ' :-', Body).
neck((Head --> Body), Head, ' -->', Body).
neck((Head => Body), Head, ' =>', Body).

% body(+Body, +Column, +Position, +Out). Position is last for what the full stop follows.

body(Body, Column, Position, Out) :-
    (   nonvar(Body), Body = (First, Rest)
    ->  conjunct(First, Column, more, Out),
        text(',', Out),
        indent(Column, Out),
        body(Rest, Column, Position, Out)
    ;   conjunct(Body, Column, Position, Out)
    ).

conjunct(Goal, Column, Position, Out) :-
    (   nonvar(Goal), Goal = (First & Rest)
    ->  goal(First, Column, more, Out),
        text(' &', Out),
        indent(Column, Out),
        conjunct(Rest, Column, Position, Out)
    ;   goal(Goal, Column, Position, Out)
    ).

goal(Goal, Column, Position, Out) :-
    (   nonvar(Goal), Goal = (_, _), is_swi
    ->  enclosed('( ', Goal, Column, Out),
        close_with(')', Position, Out)
    ;   is_block(Goal)
    ->  text('(   ', Out),
        alternatives(Goal, Column, Out),
        indent(Column, Out),
        close_with(')', Position, Out)
    ;   nonvar(Goal), Goal = {Inside}, is_swi
    ->  enclosed('{ ', Inside, Column, Out),
        close_with('}', Position, Out)
    ;   is_swi, takes_lines(Goal, Column, Out, Kinds)
    ->  Goal =.. [Name|Arguments],
        Out = out(Stream, _),
        format(Stream, '~q(', [Name]),
        write_length(Name, Width, [quoted(true)]),
        Inner is Column + Width + 1,
        arguments(Arguments, Kinds, Inner, Out),
        close_with(')', Position, Out)
    ;   nonvar(Goal), Goal = (\+ Negated)
    ->  text('\\+ ', Out),
        Inner is Column + 3,
        (   is_block(Negated)
        ->  goal(Negated, Inner, Position, Out)
        ;   operand(Negated, 900, Position, Out)
        )
    ;   operand(Goal, 949, Position, Out)
    ).

close_with(Bracket, Position, Out) :-
    text(Bracket, Out),
    ( Position == last -> text('.\n', Out) ; true ).

% The swi dialect gives a line to each argument of a goal that is long, or has a block as a goal.

is_swi :- current_prolog_flag(dialect_mode, swi).

enclosed(Opening, Body, Column, Out) :-
    text(Opening, Out),
    Inner is Column + 2,
    body(Body, Inner, more, Out),
    indent(Column, Out).

takes_lines(Goal, Column, out(_, Names), Kinds) :-
    compound(Goal),
    Goal =.. [Name|Arguments],
    Name \== '.',
    \+ current_op(_, _, Name),
    (   predicate_property(user:Goal, meta_predicate(Declaration))
    ->  Declaration =.. [_|Kinds]
    ;   same_length(Arguments, Kinds)
    ),
    (   nth1(N, Kinds, Kind), is_goal(Kind), nth1(N, Arguments, Argument), is_block(Argument)
    ->  true
    ;   Room is 78 - Column,
        \+ write_length(Goal, _, [ max_length(Room), quoted(true), numbervars(true),
                                   spacing(next_argument), variable_names(Names)
                                 ])
    ).

is_goal(Kind) :- ( Kind == 0 -> true ; Kind == (^) ).

arguments([Argument|Arguments], [Kind|Kinds], Column, Out) :-
    (   is_goal(Kind), is_block(Argument)
    ->  goal(Argument, Column, more, Out)
    ;   term(Argument, 999, more, Out)
    ),
    (   Arguments == []
    ->  true
    ;   text(',', Out), indent(Column, Out), arguments(Arguments, Kinds, Column, Out)
    ).

is_block(Goal) :- nonvar(Goal), block(Goal).

block((_, _)).
block((_ & _)).
block((_ ; _)).
block((_ -> _)).
block((_ *-> _)).
block((_ => _)).

alternatives(Goal, Column, Out) :-
    (   nonvar(Goal), Goal = (Either ; Or)
    ->  Inner is Column + 4,
        ( is_cge(Either) -> goal(Either, Inner, more, Out) ; branch(Either, Column, Out) ),
        indent(Column, Out),
        text(';   ', Out),
        ( is_cge(Or) -> goal(Or, Inner, more, Out) ; alternatives(Or, Column, Out) )
    ;   branch(Goal, Column, Out)
    ).

% A CGE binds more loosely than ;/2, so it keeps its own brackets.
is_cge(Goal) :- nonvar(Goal), Goal = (_ => _).

branch(Goal, Column, Out) :-
    Inner is Column + 4,
    (   nonvar(Goal), arrow(Goal, If, Arrow, Then)
    ->  body(If, Inner, more, Out),
        indent(Column, Out),
        text(Arrow, Out),
        body(Then, Inner, more, Out)
    ;   body(Goal, Inner, more, Out)
    ).

arrow((If -> Then), If, '->  ', Then).
arrow((If *-> Then), If, '*-> ', Then).
arrow((If => Then), If, '=>  ', Then).

% An atom that is an operator needs brackets beside another operator.
operand(Term, Priority, Position, Out) :-
    (   atom(Term), current_op(_, _, Term)
    ->  text('(', Out),
        term(Term, 1200, more, Out),
        close_with(')', Position, Out)
    ;   term(Term, Priority, Position, Out)
    ).

term(Term, Priority, Position, out(Stream, Names)) :-
    ( Position == last -> End = [fullstop(true), nl(true)] ; End = [] ),
    write_term(Stream, Term,
               [ quoted(true), numbervars(true), spacing(next_argument), priority(Priority),
                 variable_names(Names)
               | End
               ]).

text(Text, out(Stream, _)) :- write(Stream, Text).

indent(Column, out(Stream, _)) :- nl(Stream), tab(Stream, Column).
