% The less common questions about a term: its variables, its repeated parts, its hashes.

:- module(term_analysis,
          [ nonground/2, term_singletons/2, is_most_general_term/1, unifiable/3, copy_term/4,
            numbervars/4, var_number/2, functor/4, term_factorized/3, term_hash/4, variant_hash/2,
            variant_sha1/2
          ]).

nonground(Term, Variable) :- term_variables(Term, [First|_]), Variable = First.

term_singletons(Term, Singletons) :-
    '$must_be_acyclic'(Term, term_singletons/2),
    term_variables(Term, Variables),
    copy_term_nat(Variables-Term, Copies-Copy),
    occurrences(Copy, Occurrences, []),
    maplist(note_occurrence, Occurrences),
    pairs_keys_values(Pairs, Copies, Variables),
    convlist(if_single, Pairs, Singletons).

occurrences(Term, Variables, Tail) :-
    (   var(Term) -> Variables = [Term|Tail]
    ;   compound(Term) -> Term =.. [_|Arguments], foldl(occurrences, Arguments, Variables, Tail)
    ;   Variables = Tail
    ).

note_occurrence(Variable) :- ( var(Variable) -> Variable = seen(_) ; Variable = seen(again) ).

if_single(seen(Again)-Variable, Variable) :- var(Again).

is_most_general_term(Term) :-
    (   is_list(Term) -> Parts = Term
    ;   callable(Term), Term \= [_|_], Term =.. [_|Parts]
    ),
    term_variables(Parts, Variables),
    Variables == Parts,
    term_attvars(Parts, []).

% The bindings are found on a copy. Of variables that become one, the first stays unbound.
unifiable(Left, Right, Unifier) :-
    term_variables(Left-Right, Variables),
    copy_term_nat(Variables-Left-Right, Values-Same-Same),
    copy_term(Values, Marks),
    bindings(Marks, Values, Variables, Aliases, [], Bindings),
    maplist(call, Aliases),
    Unifier = Bindings.

bindings([], [], [], [], Bindings, Bindings).
bindings([Mark|Marks], [Value|Values], [Variable|Variables], Aliases, Before, After) :-
    (   var(Mark)
    ->  Mark = taken, Aliases = [Value = Variable|Rest], Next = Before
    ;   Aliases = Rest, Next = [Variable = Value|Before]
    ),
    bindings(Marks, Values, Variables, Rest, Next, After).

copy_term(Variables, Term, NewVariables, Copy) :-
    '$free_variables'(Variables, goal(Term), Shared, _),
    copy_term(Shared-Variables-Term, Copies-Fresh-Made),
    maplist(del_attrs, Copies),
    Copies = Shared,
    NewVariables-Copy = Fresh-Made.

numbervars(Term, Start, End, Options) :-
    '$must_be'(integer, Start, numbervars/4),
    option(functor_name(Name), Options, '$VAR'),
    '$must_be'(atom, Name, numbervars/4),
    option(attvar(Action), Options, error),
    (   option(singletons(true), Options), acyclic_term(Term)
    ->  term_singletons(Term, Singletons)
    ;   Singletons = []
    ),
    term_variables(Term, All),
    to_number(Action, Term, All, Wanted),
    exclude(attvar, Singletons, Plain),
    Blank =.. [Name, '_'],
    maplist(=(Blank), Plain),
    include(var, Wanted, Variables),
    foldl(number_variable(Name), Variables, Start, End).

to_number(Action, Term, All, Wanted) :-
    (   Action == skip -> exclude(attvar, All, Wanted)
    ;   Action == bind -> maplist(del_attrs, All), Wanted = All
    ;   Action \== error -> '$raise'(domain_error(numbervar_attvar_option, Action), numbervars/4)
    ;   term_attvars(All, []) -> Wanted = All
    ;   '$raise'(type_error(free_of_attvar, Term), numbervars/4)
    ).

number_variable(Name, Variable, Number, Next) :- Variable =.. [Name, Number], Next is Number + 1.

var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

functor(Term, Name, Arity, Type) :-
    ( var(Term), Arity == 0 -> '$must_be'(atom, Type, functor/4) ; true ),
    functor(Term, Name, Arity),
    (   compound(Term) -> Types = [compound, callable]
    ;   atom(Term) -> Types = [atom, callable, atomic]
    ;   Types = [atomic]
    ),
    memberchk(Type, Types).

% Each compound part that occurs twice, other than only inside one larger such part, gets a variable.
term_factorized(Term, Skeleton, Substitutions) :-
    '$must_be_acyclic'(Term, term_factorized/3),
    empty_assoc(Empty),
    count_parts(Term, Empty, Parts),
    factor(Parts, Term, Made),
    assoc_to_list(Parts, Entries),
    convlist(substitution(Parts), Entries, Found),
    Skeleton-Substitutions = Made-Found.

count_parts(Term, Parts0, Parts) :-
    (   \+ compound(Term) -> Parts = Parts0
    ;   get_assoc(Term, Parts0, Seen) -> Seen = again(_), Parts = Parts0
    ;   put_assoc(Term, Parts0, _, Parts1),
        Term =.. [_|Arguments],
        foldl(count_parts, Arguments, Parts1, Parts)
    ).

factor(Parts, Term, Factored) :-
    (   \+ compound(Term) -> Factored = Term
    ;   get_assoc(Term, Parts, Seen), nonvar(Seen) -> Seen = again(Factored)
    ;   mapargs(factor(Parts), Term, Factored)
    ).

substitution(Parts, Term-Seen, Variable = Value) :-
    nonvar(Seen),
    Seen = again(Variable),
    mapargs(factor(Parts), Term, Value).

term_hash(Term, Depth, Range, Hash) :-
    '$must_be'(nonneg, Depth, term_hash/4),
    '$must_be'(positive_integer, Range, term_hash/4),
    top(Depth, Term, Top),
    term_hash(Top, Full),
    ( var(Full) -> true ; Hash is Full mod Range ).

top(Depth, Term, Top) :-
    (   Depth =:= 0 -> Top = []
    ;   compound(Term) -> Below is Depth - 1, mapargs(top(Below), Term, Top)
    ;   Top = Term
    ).

variant_hash(Term, Hash) :-
    copy_term_nat(Term, Copy),
    numbervars(Copy, 0, _),
    term_hash(Copy, Made),
    Hash = Made.

variant_sha1(Term, Hash) :-
    '$must_be_acyclic'(Term, variant_sha1/2),
    term_variables(Term, Variables),
    foldl(variable_name, Variables, Names, 0, _),
    format(codes(Codes), '~W', [Term, [quoted(true), ignore_ops(true), variable_names(Names)]]),
    sha_hash(Codes, Bytes, []),
    hash_atom(Bytes, Hash).

variable_name(Variable, Name = Variable, Number, Next) :-
    atomic_list_concat(['V', Number], Name),
    Next is Number + 1.
