% Where the time of a goal goes, on all agents.

:- module(prolog_profile, [profile/1, profile/2]).

:- meta_predicate profile(0), profile(0, +).

profile(Goal) :- profile(Goal, []).

profile(Goal, Options) :-
    '$must_be'(list, Options, profile/2),
    option(top(Top), Options, 25),
    option(cumulative(Cumulative), Options, false),
    '$must_be_natural'(Top, profile/2),
    '$must_be'(boolean, Cumulative, profile/2),
    Rows is min(Top, 1 << 30),
    setup_call_cleanup('$profile_start', '$root'(Goal), report(Rows, Cumulative)),
    !.

report(Rows, Cumulative) :- '$profile_stop'(Rows, Cumulative, Text), format('~N~w', [Text]).
