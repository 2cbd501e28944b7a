% Lists of options, each Name(Value) or Name = Value. The first of a name counts.

:- module(option, [option/2, option/3, select_option/3, select_option/4, merge_options/3,
                   meta_options/3]).

:- meta_predicate meta_options(1, :, -).

option(Option, Options) :- select_option(Option, Options, _).

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

select_option(Option, Options, Rest) :-
    take(Option, Options, Found, Others),
    Option-Rest = Found-Others.

select_option(Option, Options, Rest, Default) :-
    (   take(Option, Options, Found, Others)
    ->  Option-Rest = Found-Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

take(Option, Options, Found, Rest) :-
    '$must_be'(callable, Option, option/2),
    '$must_be'(list_or_partial_list, Options, option/2),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Rest)
    ->  true
    ;   Arity == 1,
        arg(1, Found, Value),
        selectchk(Name = Value, Options, Rest)
    ).

merge_options(New, Old, Merged) :-
    maplist(canonical, New, First),
    maplist(canonical, Old, Second),
    (   First == [] -> Merged = Second
    ;   Second == [] -> Merged = First
    ;   exclude(is_named_in(First), Second, Kept),
        append(First, Kept, All),
        sort(All, Merged)
    ).

canonical(Option, Canonical) :-
    '$must_be'(callable, Option, merge_options/3),
    ( Option = (Name = Value) -> Canonical =.. [Name, Value] ; Canonical = Option ).

is_named_in(Options, Option) :-
    functor(Option, Name, Arity),
    functor(Any, Name, Arity),
    memberchk(Any, Options).

meta_options(IsMeta, Qualified, Options) :-
    strip_module(Qualified, Module, Plain),
    maplist(qualify(IsMeta, Module), Plain, Options).

qualify(IsMeta, Module, Option, Qualified) :-
    (   Option = (Name = Value), call(IsMeta, Name)
    ->  Qualified = (Name = Module:Value)
    ;   Option =.. [Name, Value], call(IsMeta, Name)
    ->  Qualified =.. [Name, Module:Value]
    ;   Qualified = Option
    ).
