% A simulator of or-parallel Prolog. It follows the description of orsim in Shen and Hermenegildo's
% paper; the original is not available, and this is not its code.
%
% It interprets object programs to build their search trees, with and-parallelism over the branches,
% then plays each tree on teams of virtual workers and reports their speed-ups.

bench(Answer) :- bench(3, Answer).

bench(Size, Digest) :- simulate(Size, Reports), digest(Reports, 0, Digest).

% simulate(+Size, -Reports): report(Name, Solutions, Work, [Workers-Time, ...]) for each query.
simulate(Size, Reports) :-
    findall(Name-Goal, query(Name, Size, Goal), Queries),
    studies(Queries, Reports).

studies([], []).
studies([Name-Goal|Queries], [Report|Reports]) :-
    study(Name, Goal, Report) & studies(Queries, Reports).

study(Name, Goal, report(Name, Solutions, Work, Times)) :-
    explore([Goal], 0, Tree, Solutions, Work),
    teams([2, 4, 8, 16], Tree, Times).

teams([], _, []).
teams([Workers|Teams], Tree, [Workers-Time|Times]) :-
    schedule(Tree, Workers, Time) & teams(Teams, Tree, Times).

digest([], D, D).
digest([report(_, Solutions, Work, Times)|Reports], D0, D) :-
    digest_times([Solutions-Work|Times], D0, D1),
    digest(Reports, D1, D).

digest_times([], D, D).
digest_times([A-B|Pairs], D0, D) :-
    D1 is (D0 * 961 + A * 31 + B) mod 1000003,
    digest_times(Pairs, D1, D).

print_reports([]).
print_reports([report(Name, Solutions, Work, Times)|Reports]) :-
    write(Name), write(': '), write(Solutions), write(' solutions in '), write(Work),
    write(' steps; speed-up'),
    print_speed_ups(Times, Work),
    print_reports(Reports).

print_speed_ups([], _) :- nl.
print_speed_ups([Workers-Time|Times], Work) :-
    Whole is Work // Time,
    Tenths is Work * 10 // Time mod 10,
    write(' '), write(Whole), write('.'), write(Tenths), write(' on '), write(Workers),
    print_speed_ups(Times, Work).

% The search tree: node(Steps, Branches), a run of determinate steps and then a choice. A leaf has
% no branches. Each branch gets its own copy of the resolvent, as an or-parallel worker would.

% explore(+Goals, +StepsSoFar, -Tree, -Solutions, -Work)
explore([], Steps, node(Steps, []), 1, Steps).
explore([Goal|Goals], Steps0, Tree, Solutions, Work) :-
    Steps is Steps0 + 1,
    alternatives(Goal, Goals, Resolvents),
    (   Resolvents = [Only]
    ->  explore(Only, Steps, Tree, Solutions, Work)
    ;   Tree = node(Steps, Branches),
        branches(Resolvents, Branches, Solutions, Below),
        Work is Steps + Below
    ).

branches([], [], 0, 0).
branches([Goals|Resolvents], [Tree|Trees], Solutions, Work) :-
    explore(Goals, 0, Tree, S1, W1) & branches(Resolvents, Trees, S2, W2),
    Solutions is S1 + S2,
    Work is W1 + W2.

alternatives({Test}, Goals, Resolvents) :- !,
    (   primitive(Test) -> Resolvents = [Goals] ; Resolvents = [] ).
alternatives(Goal, Goals, Resolvents) :-
    findall(x, object(Goal, _, _), Matches),
    resolvents(Matches, Goal, Goals, Resolvents).

resolvents([], _, _, []).
resolvents([_|Others], Goal, Goals, Resolvents) :-
    (   Others == []
    ->  once(object(Goal, Body, Goals)), Resolvents = [Body]
    ;   findall(Body, object(Goal, Body, Goals), Resolvents)
    ).

primitive(X is E) :- X is E.
primitive(X < Y) :- X < Y.
primitive(X =< Y) :- X =< Y.
primitive(X =\= Y) :- X =\= Y.

% Scheduling: a discrete-event simulation. A busy worker is the stack of branches it has yet to
% try, queued by the time at which it next needs one. A worker with branches to spare gives its
% oldest to an idle worker, which must first copy the state.

migration_steps(12).

schedule(Tree, Workers, Time) :-
    Idle is Workers - 1,
    events(queue(0, [Tree], empty, empty), Idle, 0, Time).

events(empty, _, Time, Time).
events(queue(Now, Stack, Left, Right), Idle0, _, Time) :-
    merge_queues(Left, Right, Queue0),
    advance(Stack, Now, Queue0, Queue, Idle0, Idle),
    events(Queue, Idle, Now, Time).

advance([], _, Queue, Queue, Idle0, Idle) :- Idle is Idle0 + 1.
advance([node(Steps, Branches)|Spare], Now, Queue0, Queue, Idle0, Idle) :-
    share(Idle0, Spare, Now, Kept, Queue0, Queue1, Idle),
    push_all(Branches, Kept, Stack),
    Then is Now + Steps,
    merge_queues(queue(Then, Stack, empty, empty), Queue1, Queue).

share(Idle0, [Branch|Branches], Now, Kept, Queue0, Queue, Idle) :- Idle0 > 0, !,
    oldest(Branches, Branch, Oldest, Spare),
    migration_steps(Steps),
    Then is Now + Steps,
    merge_queues(queue(Then, [Oldest], empty, empty), Queue0, Queue1),
    Idle1 is Idle0 - 1,
    share(Idle1, Spare, Now, Kept, Queue1, Queue, Idle).
share(Idle, Kept, _, Kept, Queue, Queue, Idle).

oldest([], Oldest, Oldest, []).
oldest([Next|Branches], Branch, Oldest, [Branch|Rest]) :- oldest(Branches, Next, Oldest, Rest).

push_all([], Stack, Stack).
push_all([X|Xs], Stack0, [X|Stack]) :- push_all(Xs, Stack0, Stack).

% A skew heap.
merge_queues(empty, Queue, Queue).
merge_queues(queue(T, S, L, R), Other, Queue) :-
    (   Other = queue(U, Stack, Left, Right), U < T
    ->  Queue = queue(U, Stack, Merged, Left),
        merge_queues(Right, queue(T, S, L, R), Merged)
    ;   Queue = queue(T, S, Merged, L),
        merge_queues(R, Other, Merged)
    ).

% The object programs: object(Head, Body, Tail), the body a difference list, primitives in braces.

query(queens, Size, queens(N, _)) :- N is Size + 5.
query(sorting, Size, slow_sort(N, _)) :- N is Size + 8.
query(colouring, Size, colour_strip(N, 1, 2, _)) :- N is Size + 8.
query(partitions, Size, partition(N, 1, _)) :- N is 4 * Size + 12.
query(knight, Size, tour(N, 0, 0, [])) :- N is Size + 3.
query(parsing, Size, parse(N, _)) :- N is Size + 5.

object(upto(0, []), T, T).
object(upto(N, [N|Ns]), [{0 < N}, {M is N - 1}, upto(M, Ns)|T], T).

object(pick(X, [X|Xs], Xs), T, T).
object(pick(X, [Y|Ys], [Y|Zs]), [pick(X, Ys, Zs)|T], T).

object(absent([], _), T, T).
object(absent([Y|Ys], X), [{X =\= Y}, absent(Ys, X)|T], T).

object(queens(N, Qs), [upto(N, Rows), place(Rows, [], Qs)|T], T).
object(place([], Qs, Qs), T, T).
object(place([R|Rs], Placed, Qs),
       [pick(Q, [R|Rs], Free), safe(Placed, Q, 1), place(Free, [Q|Placed], Qs)|T], T).
object(safe([], _, _), T, T).
object(safe([P|Ps], Q, D), [{P =\= Q + D}, {P =\= Q - D}, {E is D + 1}, safe(Ps, Q, E)|T], T).

object(slow_sort(N, Sorted), [upto(N, Xs), ascending(Xs, 0, Sorted)|T], T).
object(ascending([], _, []), T, T).
object(ascending([X|Xs], Low, [Y|Ys]), [pick(Y, [X|Xs], Rest), {Low < Y}, ascending(Rest, Y, Ys)|T], T).

object(colour_strip(0, _, _, []), T, T).
object(colour_strip(N, A, B, [C|Cs]),
       [{0 < N}, colour(C), absent([A, B], C), {M is N - 1}, colour_strip(M, B, C, Cs)|T], T).
object(colour(1), T, T).
object(colour(2), T, T).
object(colour(3), T, T).
object(colour(4), T, T).

object(partition(N, Least, [N]), [{Least =< N}|T], T).
object(partition(N, Least, [Least|Parts]),
       [{2 * Least =< N}, {M is N - Least}, partition(M, Least, Parts)|T], T).
object(partition(N, Least, [P, Q|Parts]),
       [{2 * Least < N}, {Next is Least + 1}, partition(N, Next, [P, Q|Parts])|T], T).

object(tour(0, _, _, _), T, T).
object(tour(N, X, Y, Seen),
       [{0 < N}, jump(DX, DY), shift(X, DX, U), shift(Y, DY, V), {Here is 5 * X + Y},
        {There is 5 * U + V}, absent(Seen, There), {M is N - 1}, tour(M, U, V, [Here|Seen])|T], T).
object(shift(X, D, U), [{U is X + D}, {0 =< U}, {U < 5}|T], T).
object(jump(X, Y), [signed(1, X), signed(2, Y)|T], T).
object(jump(X, Y), [signed(2, X), signed(1, Y)|T], T).
object(signed(X, X), T, T).
object(signed(X, Y), [{Y is 0 - X}|T], T).

object(parse(N, Tree), [upto(N, Words), expression(Words, Tree)|T], T).
object(expression([Word], Word), T, T).
object(expression([A, B|Words], L + R),
       [divide([B|Words], Front, Back), expression([A|Front], L), expression(Back, R)|T], T).
object(divide([W|Ws], [], [W|Ws]), T, T).
object(divide([W|Ws], [W|Front], Back), [divide(Ws, Front, Back)|T], T).
