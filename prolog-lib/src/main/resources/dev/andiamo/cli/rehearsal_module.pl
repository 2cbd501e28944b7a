/* A small application in the habits of SWI-Prolog, for dev.andiamo.cli.Rehearsal: it reads sums
 * from text, differentiates and simplifies them, plans a route, and reports.
 */

:- module(rehearsal_module, [perform/1, op(700, xfx, ~>)]).

:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(apply)).
:- use_module(library(dcg/basics)).
:- dynamic visited/1, memo/2, setting/2.
:- discontiguous (~>)/2.
:- meta_predicate repeatedly(+, 0).
:- multifile user:portray/1.

:- if(current_prolog_flag(bounded, false)).
large(X) :- X is 7 ** 80 mod 1000003 + gcd(2 ** 70, 6 ** 40) - abs(-3).
:- else.
large(0).
:- endif.

user:portray(secret(_)) :- write('<hidden>').

term_expansion(roads(Count), Roads) :-
    prolog_load_context(module, rehearsal_module),
    findall(road(town(From), town(To), Length),
            ( between(1, Count, From), member(Step, [1, 7]),
              To is (From + Step) mod Count + 1, Length is From * Step mod 13 + 0.5
            ),
            Roads).

goal_expansion(twice(X, Y), Y is 2 * X).

roads(40).

perform(Times) :- repeatedly(Times, ( algebra, route, texts, records, terms )).

repeatedly(Times, Goal) :- forall(between(1, Times, _), Goal).

% Algebra.

sum(Sum) --> product(First), blanks, sum_rest(First, Sum).

sum_rest(Left, Sum) --> "+", !, product(Right), blanks, sum_rest(Left + Right, Sum).
sum_rest(Left, Sum) --> "-", !, product(Right), blanks, sum_rest(Left - Right, Sum).
sum_rest(Sum, Sum) --> [].

product(Product) -->
    blanks, factor(First), blanks,
    ( "*" -> product(Rest), { Product = First * Rest } ; { Product = First } ).

factor(N) --> integer(N), !.
factor(Name) --> [Code], { code_type(Code, alpha), !, atom_codes(Name, [Code]) }.
factor(Sum) --> "(", sum(Sum), ")".

slope(X, X, 1) :- !.
slope(Constant, _, 0) :- atomic(Constant).
slope(A + B, X, DA + DB) :- slope(A, X, DA), slope(B, X, DB).
slope(A - B, X, DA - DB) :- slope(A, X, DA), slope(B, X, DB).
slope(A * B, X, DA * B + A * DB) :- slope(A, X, DA), slope(B, X, DB).

0 + X ~> X.
X + 0 ~> X.
X - X ~> 0.
0 * _ ~> 0.
_ * 0 ~> 0.
1 * X ~> X.
X * 1 ~> X.
Term ~> Value :- Term =.. [_, A, B], number(A), number(B), Value is Term.

simpler(Term, Simple) :-
    (   compound(Term)
    ->  Term =.. [Name|Parts],
        maplist(simpler, Parts, Simpler),
        Next =.. [Name|Simpler],
        ( Next ~> Simple -> true ; Simple = Next )
    ;   Simple = Term
    ).

algebra :-
    string_codes("(x + 1) * (x * x - 2 * y) * (3 + x * (x - 4)) + 12 * x", Codes),
    phrase(sum(Sum), Codes),
    slope(Sum, x, First), slope(First, x, Second), !,
    simpler(Second, Simple),
    with_output_to(string(_), ( print([Simple, secret(1)]), portray_clause((f(X) :- X, \+ Sum)) )).

% A route, by best-first search.

route :-
    retractall(visited(_)),
    search([0-[town(1)]], town(23), Length, Path),
    length(Path, Towns),
    format(atom(_), "~1f km by ~d towns~n", [Length, Towns]),
    setof(To-Lengths, bagof(L, From^road(From, To, L), Lengths), [_|_]),
    aggregate_all(max(L), road(_, town(_), L), _).

search([Length-[Goal|Path]|_], Goal, Length, [Goal|Path]) :- !.
search([Length-[Here|Path]|Others], Goal, Total, Best) :-
    findall(Longer-[Next, Here|Path],
            ( road(Here, Next, Step), \+ visited(Next), Longer is Length + Step ),
            Steps),
    assertz(visited(Here)),
    append(Steps, Others, All),
    keysort(All, Sorted),
    search(Sorted, Goal, Total, Best).

texts :-
    split_string("one, two, 'three\tfour', 5", ",", " ", Parts),
    maplist([Part, Word]>>( string_upper(Part, Upper), atom_string(Word, Upper) ), Parts, Words),
    atomic_list_concat(Words, -, Joined),
    once(sub_atom(Joined, Before, _, _, 'TWO')),
    atom_chars(Joined, Chars), msort(Chars, Sorted), exclude(==(-), Sorted, Letters),
    foldl([_, N0, N]>>succ(N0, N), Letters, Before, Count),
    atom_number('12', Twelve), twice(Twelve, Double), number_codes(Double, _),
    term_to_atom(Term, 'p(X, [1.5, "s"|Y], X, -Y, 0''a)'),
    term_string(Term, Text), string_concat(Text, Count, _), string_length(Text, _).

fibonacci(N, F) :- memo(N, F), !.
fibonacci(N, F) :-
    ( N < 2 -> F = N ; A is N - 1, B is N - 2, fibonacci(A, FA), fibonacci(B, FB), F is FA + FB ),
    asserta(memo(N, F)).

records :-
    setup_call_cleanup(assertz(setting(depth, limit(30, _))),
                       ( setting(depth, limit(N, _)), fibonacci(N, _) ),
                       retract(setting(depth, _))),
    retractall(memo(_, _)),
    flag(runs, Runs, Runs + 1), gensym(run, Name),
    recorda(runs, Name, Reference), erase(Reference),
    b_setval(run, Name), b_getval(run, _),
    list_to_assoc([a-1, b-2], Tree), put_assoc(c, Tree, 3, Larger), get_assoc(a, Larger, _),
    statistics(cputime, _), get_time(_), random_between(1, 6, _).

terms :-
    large(Large),
    Term = node(X, [Y, Large|_], leaf(X, Y, 2.5)),
    copy_term(Term, Copy), Term =@= Copy,
    term_variables(Copy, Variables), length(Variables, 3), numbervars(Copy, 0, _),
    forall(arg(_, Copy, Part), ground(Part)),
    predicate_property(search(_, _, _, _), number_of_clauses(2)), current_op(_, xfx, is),
    sort(0, @>=, [c, 1, f(x), "s", b], Mixed), nth1(2, Mixed, _), last(Mixed, _),
    once(select(b, Mixed, Rest)), subtract(Rest, [c], _), sum_list([1, 2.0], _),
    catch(( atom_length(_, _), fail ), error(instantiation_error, _), true).
