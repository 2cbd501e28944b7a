% Random numbers and choices. They draw on the same generator as the evaluable random/1.

:- module(random, [set_random/1, random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2,
                   random_member/2, random_select/3, random_permutation/2, randseq/3, randset/3]).

set_random(Option) :- var(Option), !, '$raise'(instantiation_error, set_random/1).
set_random(seed(Seed)) :- !,
    '$must_be'(ground, Seed, set_random/1),
    (   Seed == random -> get_time(Now), Number is truncate(Now * 1000000) xor random(1 << 60)
    ;   integer(Seed) -> Number is Seed mod (1 << 63)
    ;   term_hash(Seed, Number)
    ),
    '$seed_random'(Number).
set_random(Option) :- '$raise'(domain_error(random_option, Option), set_random/1).

random(X) :- X is random_float.

random(Low, High, X) :- integer(Low), integer(High), !, Low < High, X is Low + random(High - Low).
random(Low, High, X) :-
    '$must_be'(number, Low, random/3),
    '$must_be'(number, High, random/3),
    X is Low + (High - Low) * random_float.

random_between(Low, High, X) :- integer(Low), integer(High), !,
    Low =< High,
    X is Low + random(High - Low + 1).
random_between(Low, High, _) :-
    '$must_be'(integer, Low, random_between/3),
    '$must_be'(integer, High, random_between/3).

maybe :- random(2) =:= 0.

maybe(Probability) :-
    '$must_be'(between(0.0, 1.0), Probability, maybe/1),
    random_float < Probability.

maybe(Chances, Total) :-
    '$must_be'(positive_integer, Total, maybe/2),
    '$must_be'(between(0, Total), Chances, maybe/2),
    random(Total) < Chances.

random_member(X, List) :-
    '$must_be'(list, List, random_member/2),
    length(List, Length),
    Length > 0,
    Index is random(Length),
    nth0(Index, List, X).

random_select(X, List, Others) :-
    (   proper_length(List, Length)
    ->  Length > 0
    ;   '$must_be'(list, Others, random_select/3),
        length([X|Others], Length)
    ),
    Index is random(Length),
    nth0(Index, List, X, Others).

random_permutation(List, Permuted) :-
    (   is_list(List) -> shuffle(List, Permuted)
    ;   is_list(Permuted) -> shuffle(Permuted, List)
    ;   '$must_be'(list, List, random_permutation/2)
    ).

shuffle(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :- Key is random_float.

randseq(Count, Max, List) :- randset(Count, Max, Set), shuffle(Set, List).

% Floyd's sampling: Count draws, however large Max is.
randset(Count, Max, Set) :-
    '$must_be'(nonneg, Count, randset/3),
    '$must_be'(nonneg, Max, randset/3),
    Count =< Max,
    '$require_room'(Count),
    First is Max - Count + 1,
    empty_assoc(None),
    sample(First, Max, None, Chosen),
    assoc_to_keys(Chosen, Set).

sample(Top, Max, Chosen0, Chosen) :- Top > Max, !, Chosen = Chosen0.
sample(Top, Max, Chosen0, Chosen) :-
    Drawn is 1 + random(Top),
    (   get_assoc(Drawn, Chosen0, _) -> New = Top ; New = Drawn ),
    put_assoc(New, Chosen0, true, Chosen1),
    Next is Top + 1,
    sample(Next, Max, Chosen1, Chosen).
