% Solutions a few at a time, and the first of several goals.

:- module(chunks, [findnsols/4, findnsols/5, first_solution/3]).

:- meta_predicate findnsols(?, ?, 0, ?), findnsols(?, ?, 0, ?, ?), first_solution(?, :, ?).

findnsols(Size, Template, Goal, List) :- findnsols(Size, Template, Goal, List, []).

% A chunk is the tree node(Count, A, B, C, D), which backtracking does not restore. Each node below
% its root holds a solution, and the digits of a solution's number lead to it.
findnsols(Size, Template, Goal, List, Tail) :-
    size(Size, First),
    (   First =:= 0
    ->  List = Tail
    ;   Chunk =.. [node, 0, [], [], [], []],
        (   call_cleanup(Goal, IsLast = true),
            add(Template, Chunk, Count),
            (   IsLast == true -> ! ; size(Size, Wanted), Count >= Wanted )
        ;   true
        ),
        take(Chunk, Taken, Tail),
        List = Taken
    ).

size(Size, Count) :-
    ( nonvar(Size), Size = count(Count) -> true ; Count = Size ),
    '$must_be_natural'(Count, findnsols/5).

add(Solution, Chunk, Count) :-
    '$count'(Chunk),
    arg(1, Chunk, Count),
    place(Count, Chunk, Parent, Branch),
    '$keep'(Branch, Parent, node(Solution, [], [], [], [])).

place(Number, Node, Parent, Branch) :-
    Digit is 2 + ((Number - 1) /\ 3),
    Rest is (Number - 1) >> 2,
    (   Rest =:= 0
    ->  Parent = Node, Branch = Digit
    ;   arg(Digit, Node, Child), place(Rest, Child, Parent, Branch)
    ).

take(Chunk, Solutions, Tail) :-
    arg(1, Chunk, Count),
    findall(Solution, ( between(1, Count, Number), held(Number, Chunk, Solution) ), Solutions, Tail),
    '$keep'(1, Chunk, 0).

held(Number, Chunk, Solution) :-
    place(Number, Chunk, Parent, Branch),
    arg(Branch, Parent, node(Solution, _, _, _, _)).

% The goals take their turns in order, and the first to end decides unless an option says to go on.
first_solution(Template, Qualified, Options) :-
    strip_module(Qualified, Module, Goals),
    '$must_be'(list, Goals, first_solution/3),
    option(on_fail(OnFail), Options, stop),
    option(on_error(OnError), Options, stop),
    member(Goal, Goals),
    catch(findall(Template, once(Module:Goal), Found), Ball, true),
    (   nonvar(Ball) -> ( OnError == continue, \+ stops_all(Ball) -> fail ; throw(Ball) )
    ;   Found == [] -> OnFail \== continue
    ;   true
    ), !,
    Found = [Template].

% In SWI-Prolog these go to the caller's thread, and not to a goal's.
stops_all(time_limit_exceeded).
stops_all(time_limit_exceeded(_)).
