% Parallel loops over lists, with the answers, output and errors of their sequential counterparts.
%
% A loop halves its list and joins the halves with &, so that an idle agent is offered the largest
% piece of work that is left. Halving stops at about 1,024 pieces, each of which is a plain loop.

:- module(concurrent, [concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
                       concurrent/3, concurrent_forall/2, concurrent_forall/3, concurrent_fold/4,
                       concurrent_map_fold/5, concurrent_include/3, concurrent_exclude/3,
                       concurrent_partition/4]).

:- meta_predicate
    concurrent_maplist(1, ?), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?),
    concurrent(?, :, ?), concurrent_forall(0, 0), concurrent_forall(0, 0, ?),
    concurrent_fold(3, ?, ?, ?), concurrent_map_fold(2, 3, ?, ?, ?),
    concurrent_include(1, ?, ?), concurrent_exclude(1, ?, ?), concurrent_partition(1, ?, ?, ?).

concurrent_maplist(Goal, As) :-
    (   common_length([As], Length) -> loop(Length, map(Goal, As)) ; maplist(Goal, As) ).

concurrent_maplist(Goal, As, Bs) :-
    (   common_length([As, Bs], Length)
    ->  loop(Length, map(Goal, As, Bs))
    ;   maplist(Goal, As, Bs)
    ).

concurrent_maplist(Goal, As, Bs, Cs) :-
    (   common_length([As, Bs, Cs], Length)
    ->  loop(Length, map(Goal, As, Bs, Cs))
    ;   maplist(Goal, As, Bs, Cs)
    ).

% Completes the lists to the length of the first that is proper. Where that cannot be done, the
% sequential loop decides how far to go.
common_length(Lists, Length) :-
    member(List, Lists),
    proper_length(List, Length), !,
    maplist(complete(Length), Lists).

complete(Length, List) :- is_of_type(list_or_partial_list, List), length(List, Length).

concurrent(Agents, Qualified, Options) :-
    '$must_be'(positive_integer, Agents, concurrent/3),
    strip_module(Qualified, Module, Goals),
    '$must_be'(list, Goals, concurrent/3),
    '$must_be'(list, Options, concurrent/3),
    concurrent_maplist(call_in(Module), Goals).

call_in(Module, Goal) :- call(Module:Goal).

concurrent_map_fold(Map, Fold, List, V0, V) :-
    concurrent_maplist(Map, List, Mapped),
    foldl(Fold, Mapped, V0, V).

concurrent_include(Test, List, Included) :-
    (   can_wait(Test, List, [Included])
    ->  sift(Test, List, Included, _)
    ;   include(Test, List, Included)
    ).

concurrent_exclude(Test, List, Others) :-
    (   can_wait(Test, List, [Others])
    ->  sift(Test, List, _, Others)
    ;   exclude(Test, List, Others)
    ).

concurrent_partition(Test, List, Included, Excluded) :-
    (   Included \== Excluded, can_wait(Test, List, [Included, Excluded])
    ->  sift(Test, List, Included, Excluded)
    ;   partition(Test, List, Included, Excluded)
    ).

% Whether nobody could tell that the results are bound only after the last test.
can_wait(Test, List, Results) :-
    is_list(List),
    forall(member(Result, Results), ( var(Result), \+ attvar(Result) )),
    indep(Results, Test-List).

sift(Test, List, Included, Excluded) :-
    concurrent_maplist(verdict(Test), List, Verdicts),
    divide(Verdicts, List, Included, Excluded).

verdict(Test, X, Verdict) :- ( call(Test, X) -> Verdict = true ; Verdict = false ).

divide([], [], [], []).
divide([Verdict|Verdicts], [X|Xs], In, Out) :-
    (   Verdict == true
    ->  In = [X|Rest], divide(Verdicts, Xs, Rest, Out)
    ;   Out = [X|Rest], divide(Verdicts, Xs, In, Rest)
    ).

grain(Length, Grain) :- Grain is (Length + 1023) >> 10.

loop(Length, Work) :- grain(Length, Grain), split(Length, Grain, Work).

% Does the first Count steps of Work.
split(Count, Grain, Work) :- Count =< Grain, !, steps(Work, Count).
split(Count, Grain, Work) :-
    Front is Count >> 1,
    Back is Count - Front,
    separate(Work, Other),
    split(Front, Grain, Work) & split_after(Front, Back, Grain, Other).

% The halves of a forall bind the same variables, so one gets a copy. It is made before the fork:
% two goals that so much as look at the same unbound variable do not run in parallel.
separate(check(test(Template, Parts), Source), Other) :- !,
    copy_term(Template, Copy),
    Other = check(test(Copy, Parts), Source).
separate(Work, Work).

% Finding the second half is left to the agent that takes it.
split_after(Front, Count, Grain, Work) :- advance(Work, Front, Rest), split(Count, Grain, Rest).

advance(map(Goal, As0), N, map(Goal, As)) :- drop(N, As0, As).
advance(map(Goal, As0, Bs0), N, map(Goal, As, Bs)) :- drop(N, As0, As), drop(N, Bs0, Bs).
advance(map(Goal, As0, Bs0, Cs0), N, map(Goal, As, Bs, Cs)) :-
    drop(N, As0, As), drop(N, Bs0, Bs), drop(N, Cs0, Cs).
advance(check(Test, Source0), N, check(Test, Source)) :- skip_items(Source0, N, Source).

skip_items(items(Items0), N, items(Items)) :- drop(N, Items0, Items).
skip_items(from(Low0), N, from(Low)) :- Low is Low0 + N.

drop(0, List, Rest) :- !, Rest = List.
drop(N, [_|List], Rest) :- Left is N - 1, drop(Left, List, Rest).

steps(map(Goal, As), N) :- map(N, Goal, As).
steps(map(Goal, As, Bs), N) :- map(N, Goal, As, Bs).
steps(map(Goal, As, Bs, Cs), N) :- map(N, Goal, As, Bs, Cs).
steps(check(test(Item-Holes-Action, Parts), Source), N) :-
    \+ ( Holes = Parts, item(Source, N, Item), \+ Action ).

item(items(Items), N, Item) :- among_first(N, Items, Item).
item(from(Low), N, Item) :- High is Low + N - 1, between(Low, High, Item).

map(0, _, _) :- !.
map(N, Goal, [A|As]) :- call(Goal, A), Left is N - 1, map(Left, Goal, As).

map(0, _, _, _) :- !.
map(N, Goal, [A|As], [B|Bs]) :- call(Goal, A, B), Left is N - 1, map(Left, Goal, As, Bs).

map(0, _, _, _, _) :- !.
map(N, Goal, [A|As], [B|Bs], [C|Cs]) :-
    call(Goal, A, B, C),
    Left is N - 1,
    map(Left, Goal, As, Bs, Cs).

among_first(N, [Item|_], Item) :- N > 0.
among_first(N, [_|Items], Item) :- N > 1, Left is N - 1, among_first(Left, Items, Item).

% The shape of the tree depends on the length alone, so even a Goal that is not associative, such
% as the sum of floats, gives the same result on any number of agents.
concurrent_fold(Goal, List, V0, V) :-
    '$must_be'(list, List, concurrent_fold/4),
    length([V0|List], Length),
    grain(Length, Grain),
    reduce(Length, Grain, Goal, [V0|List], Result),
    V = Result.

reduce(Count, Grain, Goal, [First|List], V) :- Count =< Grain, !, fold(Count, Goal, List, First, V).
reduce(Count, Grain, Goal, List, V) :-
    Front is Count >> 1,
    Back is Count - Front,
    reduce(Front, Grain, Goal, List, Left) & reduce_after(Front, Back, Grain, Goal, List, Right),
    call(Goal, Right, Left, V).

reduce_after(Front, Count, Grain, Goal, List, V) :-
    drop(Front, List, Rest),
    reduce(Count, Grain, Goal, Rest, V).

fold(1, _, _, V0, V) :- !, V = V0.
fold(N, Goal, [X|Xs], V0, V) :- call(Goal, X, V0, V1), Left is N - 1, fold(Left, Goal, Xs, V1, V).

concurrent_forall(Condition, Action, Options) :-
    '$must_be'(list, Options, concurrent_forall/3),
    concurrent_forall(Condition, Action).

% The solutions of Condition must be known before the actions start. Finding them early is
% invisible only if Condition has no effect, sees none of Action's, and ends; any other Condition
% runs in turn with Action.
concurrent_forall(Condition, Action) :-
    (   plan(Condition, Action, Count, Work) -> loop(Count, Work) ; forall(Condition, Action) ).

plan(Condition, Action, Count, check(Test, from(Low))) :-
    library_goal(Condition, between(Low, High, X)),
    integer(Low), integer(High), var(X), !,
    Count is max(0, High - Low + 1),
    test(X, Action, Test).
plan(Condition, Action, Count, check(Test, items(Items))) :-
    library_goal(Condition, member(X, Items)),
    proper_length(Items, Count),
    ground(Items), !,
    test(X, Action, Test).
plan(Condition, Action, Count, check(Test, items(Items))) :-
    acyclic_term(Condition),
    '$counter'(Budget),
    harmless(Condition, first, Budget, Generator),
    term_variables(Action, Variables),
    catch(findall(Variables, Generator, Items), Ball, give_up(Ball)),
    length(Items, Count),
    test(Variables, Action, Test).

% The sequential loop will meet the error again, if it gets that far. Other balls are interrupts.
give_up(Ball) :- Ball \= error(_, _), throw(Ball).

library_goal(Qualified, Pattern) :-
    strip_module(Qualified, Module, Goal),
    callable(Goal),
    Goal = Pattern,
    '$origin'(Module, Goal, library).

% Generator is Condition with a limit on its steps. Only the first goal may be dynamic: it sees the
% clauses that there were at the start, whatever Action does.
harmless(Condition, Place, Budget, Generator) :-
    strip_module(Condition, Module, Goal),
    callable(Goal),
    (   Goal = (Left, Right)
    ->  Generator = (First, Second),
        harmless(Module:Left, Place, Budget, First),
        harmless(Module:Right, later, Budget, Second)
    ;   '$origin'(Module, Goal, Origin),
        harmless_goal(Origin, Place, Module, Goal, Guard),
        Generator = (Guard, Module:Goal, spend(Budget))
    ).

harmless_goal(library, _, _, Goal, Guard) :- guard(Goal, Guard), !.
harmless_goal(facts, _, _, _, true).
harmless_goal((dynamic), first, Module, Goal, true) :-
    \+ ( clause(Module:Goal, Body), Body \== true ).

% Guard raises an error where Goal might not end, or might draw a random number.
guard(between(_, High, _), must_be(integer, High)).
guard(member(_, List), must_be(list, List)).
guard(nth0(_, List, _), must_be(list, List)).
guard(nth1(_, List, _), must_be(list, List)).
guard(Goal, true) :- functor(Goal, Name, 2), memberchk(Name, [=, \=, ==, \==, @<, @>, @=<, @>=]).
guard(Goal, must_be_repeatable(Goal)) :-
    functor(Goal, Name, 2),
    memberchk(Name, [is, =:=, =\=, <, >, =<, >=]).

must_be_repeatable(Goal) :-
    (   sub_term(Part, Goal), nonvar(Part), memberchk(Part, [random(_), random_float])
    ->  domain_error(repeatable, Goal)
    ;   true
    ).

spend(Budget) :-
    '$count'(Budget),
    arg(1, Budget, Steps),
    (   Steps > 250000 -> resource_error(steps) ; true ).

% Action will be copied for each piece of the loop. Its ground parts, which may be large, are
% replaced by holes, and put back in the copies.
test(Item, Action, test(Item-Holes-Skeleton, Parts)) :-
    skeleton(Action, 8, Skeleton, Pairs, []),
    pairs_keys_values(Pairs, Holes, Parts).

skeleton(Term, Depth, Skeleton, Pairs, Tail) :-
    (   ( \+ compound(Term) ; Depth =:= 0 )
    ->  Skeleton = Term, Pairs = Tail
    ;   ground(Term)
    ->  Pairs = [Skeleton-Term|Tail]
    ;   Term =.. [Name|Arguments],
        Deeper is Depth - 1,
        foldl(skeleton_at(Deeper), Arguments, Skeletons, Pairs, Tail),
        Skeleton =.. [Name|Skeletons]
    ).

skeleton_at(Depth, Term, Skeleton, Pairs, Tail) :- skeleton(Term, Depth, Skeleton, Pairs, Tail).
