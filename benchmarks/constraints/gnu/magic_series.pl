% magic_series.pl, for GNU Prolog's solver.

bench([A, B, C]) :-
    length(Series, 44),
    fd_domain(Series, 0, 43),
    findall(Value, between(0, 43, Value), Values),
    maplist(occurs(Series), Values, Series),
    adds_up(Series, 44),
    once(fd_labeling(Series)),
    Series = [A, B, C|_].

occurs(Series, Value, Times) :- maplist(is_value(Value), Series, Flags), adds_up(Flags, Times).

is_value(Value, Element, Flag) :- Flag #<=> (Element #= Value).

adds_up(Items, Total) :- sum_of(Items, Sum), Sum #= Total.

sum_of([], 0).
sum_of([Item|Items], Item + Sum) :- sum_of(Items, Sum).
