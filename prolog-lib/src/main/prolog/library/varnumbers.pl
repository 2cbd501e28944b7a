% The inverse of numbervars/3.

:- module(varnumbers, [varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

varnumbers(Term, Copy) :- varnumbers(Term, 0, Copy).

varnumbers(Term, Start, Copy) :-
    '$must_be'(integer, Start, varnumbers/3),
    restore(Term, numbered_from(Start), Copy, _).

varnumbers_names(Term, Copy, Bindings) :-
    restore(Term, nonvar, Copy, Groups),
    maplist(binding, Groups, Bindings).

binding(Name-[Variable|_], Name = Variable).

numbered_from(Start, Number) :- integer(Number), Number >= Start.

restore(Term, IsName, Copy, Groups) :-
    '$must_be_acyclic'(Term, varnumbers/3),
    replace(IsName, Term, Result, Pairs, []),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(unite, Groups),
    Copy = Result.

unite(_-[Variable|Others]) :- maplist(=(Variable), Others).

replace(IsName, Term, Copy, Pairs, Tail) :-
    (   \+ compound(Term)
    ->  Copy = Term,
        Pairs = Tail
    ;   Term = '$VAR'(Name), call(IsName, Name)
    ->  Pairs = [Name-Copy|Tail]
    ;   Term =.. [Functor|Arguments],
        foldl(replace(IsName), Arguments, Copies, Pairs, Tail),
        Copy =.. [Functor|Copies]
    ).

max_var_number(Term, Start, Max) :-
    findall(Number, ( sub_term(Sub, Term), nonvar(Sub), Sub = '$VAR'(Number), integer(Number) ), Numbers),
    max_list([Start|Numbers], Max).
