% The FD sets of library(clpfd). A set is a domain in the form that fd_dom/2 gives, or 1..0.

:- module(fd_sets,
          [ in_set/2, fd_set/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_parts/4,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2, fdset_intersect/2,
            fdset_intersection/3, fdset_member/2, fdset_eq/2, fdset_subset/2, fdset_subtract/3,
            fdset_union/3, fdset_union/2, fdset_complement/2
          ]).

:- op(450, xfx, ..).

in_set(X, Set) :- in(X, Set).

fd_set(X, Set) :- fd_dom(X, Set).

range_to_fdset(Domain, Set) :- '$fd_range_to_fdset'(Domain, Set).

fdset_to_range(Set, Domain) :- range_to_fdset(Set, Domain).

is_fdset(Set) :- ground(Set), catch(range_to_fdset(Set, Set), error(domain_error(_, _), _), fail).

empty_fdset(1..0).

empty_interval(Least, Greatest) :-
    ( ( Least == sup ; Greatest == inf ) -> true ; range_to_fdset(Least..Greatest, 1..0) ).

fdset_interval(Set, Least, Greatest) :-
    ( var(Set) -> \+ empty_interval(Least, Greatest) ; Set \== 1..0 ),
    Set = Least..Greatest.

fdset_singleton(Set, Element) :- fdset_interval(Set, Element, Element).

fdset_parts(Set, Least, Greatest, Rest) :-
    (   var(Set)
    ->  \+ empty_interval(Least, Greatest),
        fdset_union(Least..Greatest, Rest, Whole),
        fdset_parts(Whole, Least, Greatest, Rest),
        Set = Whole
    ;   intervals(Set, [Least..Greatest|Others]),
        fdset_union(Others, Rest)
    ).

intervals(Set, Intervals) :-
    range_to_fdset(Set, Normal),
    ( Normal == 1..0 -> Intervals = [] ; intervals(Normal, [], Intervals) ).

intervals(Set, Later, Intervals) :-
    (   Set = Left \/ Right -> intervals(Right, Later, More), intervals(Left, More, Intervals)
    ;   integer(Set) -> Intervals = [Set..Set|Later]
    ;   Intervals = [Set|Later]
    ).

fdset_min(Set, Least) :- intervals(Set, [Least.._|_]).

fdset_max(Set, Greatest) :- intervals(Set, Intervals), last(Intervals, Last), Last = _..Greatest.

fdset_size(Set, Size) :- ( in(X, Set) -> fd_size(X, Size) ; Size = 0 ).

list_to_fdset(List, Set) :- must_be(list(integer), List), fdset_union(List, Set).

fdset_to_list(Set, List) :- findall(X, fdset_member(X, Set), List).

fdset_member(X, Set) :- in(X, Set), indomain(X).

fdset_add_element(Set, Element, Larger) :- must_be(integer, Element), fdset_union(Set, Element, Larger).

fdset_del_element(Set, Element, Smaller) :-
    must_be(integer, Element),
    fdset_subtract(Set, Element, Smaller).

fdset_complement(Set, Complement) :- range_to_fdset(\ Set, Complement).

fdset_union(A, B, Union) :- range_to_fdset(A \/ B, Union).

fdset_union(Sets, Union) :- must_be(list, Sets), foldl(join, Sets, 1..0, All), range_to_fdset(All, Union).

join(Set, Others, Others \/ Set).

fdset_subtract(A, B, Difference) :- fdset_complement(\ A \/ B, Difference).

fdset_intersection(A, B, Common) :- fdset_subtract(A, \ B, Common).

fdset_disjoint(A, B) :- fdset_intersection(A, B, 1..0).

fdset_intersect(A, B) :- \+ fdset_disjoint(A, B).

fdset_subset(A, B) :- fdset_subtract(A, B, 1..0).

fdset_eq(A, B) :- range_to_fdset(A, Set), range_to_fdset(B, Set).
