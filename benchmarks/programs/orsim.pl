% A simulator of or-parallel Prolog. It follows the description of orsim in Shen and Hermenegildo's
% paper; the original is not available, and this is not its code.
%
% It interprets object programs to build their search trees, with and-parallelism over the branches,
% then plays each tree on teams of virtual workers and reports their speed-ups.

bench(Answer) :- bench(2, Answer).

bench(Size, Digest) :- simulate(Size, Reports), digest(Reports, 0, Digest).

% simulate(+Size, -Reports): report(Name, Solutions, Work, [Workers-Time, ...]) for each query.
simulate(Size, Reports) :-
    load(Program),
    findall(Name-Goal, query(Name, Size, Goal), Queries),
    studies(Queries, Program, Reports).

studies([], _, []).
studies([Name-Goal|Queries], Program, [Report|Reports]) :-
    study(Name, Goal, Program, Report) & studies(Queries, Program, Reports).

study(Name, Goal, Program, report(Name, Solutions, Work, Times)) :-
    encode(Goal, Code, 0, Variables),
    Free is Variables + 1,
    explore(resolvent([Code-1], Free, empty), Program, 0, Tree, Solutions, Work),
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
% no branches. As in an or-parallel machine, branches share the bindings made above their choice
% and each adds its own, so the interpreter keeps bindings in a store and does its own unification.
% A term of the object program is v(Number), c(Constant) or f(Name, Arguments), and stands with a
% base that is added to the numbers of its variables.

% explore(+Resolvent, +Program, +StepsSoFar, -Tree, -Solutions, -Work)
explore(resolvent(Goals, Free, Store), Program, Steps0, Tree, Solutions, Work) :-
    (   Goals = [Goal-Base|Rest]
    ->  Steps is Steps0 + 1,
        alternatives(Goal, Base, resolvent(Rest, Free, Store), Program, Resolvents),
        choice(Resolvents, Program, Steps, Tree, Solutions, Work)
    ;   Tree = node(Steps0, []), Solutions = 1, Work = Steps0
    ).

choice([Only], Program, Steps, Tree, Solutions, Work) :- !,
    explore(Only, Program, Steps, Tree, Solutions, Work).
choice(Resolvents, Program, Steps, node(Steps, Branches), Solutions, Work) :-
    branches(Resolvents, Program, Branches, Solutions, Below),
    Work is Steps + Below.

branches([], _, [], 0, 0).
branches([Last], Program, Trees, Solutions, Work) :- !,
    Trees = [Tree],
    explore(Last, Program, 0, Tree, Solutions, Work).
branches([Resolvent|Resolvents], Program, [Tree|Trees], Solutions, Work) :-
    explore(Resolvent, Program, 0, Tree, S1, W1) & branches(Resolvents, Program, Trees, S2, W2),
    Solutions is S1 + S2,
    Work is W1 + W2.

alternatives(f({}, [f(Name, [X, Y])]), Base, resolvent(Goals, Free, Store0), _, Resolvents) :- !,
    (   primitive(Name, X, Y, Base, Store0, Store)
    ->  Resolvents = [resolvent(Goals, Free, Store)]
    ;   Resolvents = []
    ).
alternatives(f(Name, Arguments), Base, Rest, Program, Resolvents) :-
    procedure(Program, Name, Clauses),
    resolve(Clauses, Arguments, Base, Rest, Resolvents).

procedure([Known-Clauses0|Program], Name, Clauses) :-
    (   Known == Name -> Clauses = Clauses0 ; procedure(Program, Name, Clauses) ).

resolve([], _, _, _, []).
resolve([clause(Head, Body, Variables)|Clauses], Arguments, Base, Rest, Resolvents) :-
    Rest = resolvent(Goals0, Free0, Store0),
    (   unify_all(Head, Free0, Arguments, Base, Store0, Store)
    ->  push_goals(Body, Free0, Goals0, Goals),
        Free is Free0 + Variables,
        Resolvents = [resolvent(Goals, Free, Store)|Others]
    ;   Resolvents = Others
    ),
    resolve(Clauses, Arguments, Base, Rest, Others).

push_goals([], _, Goals, Goals).
push_goals([Goal|Body], Base, Goals0, [Goal-Base|Goals]) :- push_goals(Body, Base, Goals0, Goals).

primitive(Name, X, Y, Base, Store0, Store) :-
    value(Y, Base, Store0, B),
    (   Name == (is)
    ->  unify(X, Base, c(B), 0, Store0, Store)
    ;   value(X, Base, Store0, A), holds(Name, A, B), Store = Store0
    ).

holds(<, A, B) :- A < B.
holds(=<, A, B) :- A =< B.
holds(=\=, A, B) :- A =\= B.

value(Term0, Base0, Store, Value) :-
    dereference(Term0, Base0, Store, Term, Base),
    (   Term = f(Operator, [X, Y])
    ->  value(X, Base, Store, A), value(Y, Base, Store, B), operate(Operator, A, B, Value)
    ;   Term = c(Value)
    ).

operate(+, A, B, C) :- C is A + B.
operate(-, A, B, C) :- C is A - B.
operate(*, A, B, C) :- C is A * B.

unify(X0, BaseX0, Y0, BaseY0, Store0, Store) :-
    dereference(X0, BaseX0, Store0, X, BaseX),
    dereference(Y0, BaseY0, Store0, Y, BaseY),
    (   X = v(I)
    ->  Key is BaseX + I,
        (   Y = v(J), Key =:= BaseY + J -> Store = Store0 ; bind(Store0, Key, Y-BaseY, Store) )
    ;   Y = v(J)
    ->  Key is BaseY + J, bind(Store0, Key, X-BaseX, Store)
    ;   X = f(Name, Xs)
    ->  Y = f(Name, Ys), unify_all(Xs, BaseX, Ys, BaseY, Store0, Store)
    ;   X == Y, Store = Store0
    ).

unify_all([], _, [], _, Store, Store).
unify_all([X|Xs], BaseX, [Y|Ys], BaseY, Store0, Store) :-
    unify(X, BaseX, Y, BaseY, Store0, Store1),
    unify_all(Xs, BaseX, Ys, BaseY, Store1, Store).

dereference(Term0, Base0, Store, Term, Base) :-
    (   Term0 = v(I), Key is Base0 + I, binding(Store, Key, Term1-Base1)
    ->  dereference(Term1, Base1, Store, Term, Base)
    ;   Term = Term0, Base = Base0
    ).

% The store is a binary trie on the bits of a variable's number, which is at least 1.
binding(trie(Here, Even, Odd), Key, Value) :-
    Half is Key >> 1,
    (   Key =:= 1 -> Value = Here
    ;   Key /\ 1 =:= 0 -> binding(Even, Half, Value)
    ;   binding(Odd, Half, Value)
    ).

bind(empty, Key, Value, Trie) :- bind(trie(unbound, empty, empty), Key, Value, Trie).
bind(trie(Here, Even, Odd), Key, Value, Trie) :-
    Half is Key >> 1,
    (   Key =:= 1 -> Trie = trie(Value, Even, Odd)
    ;   Key /\ 1 =:= 0 -> Trie = trie(Here, New, Odd), bind(Even, Half, Value, New)
    ;   Trie = trie(Here, Even, New), bind(Odd, Half, Value, New)
    ).

% Loading: the object program as a list of Name-Clauses.

load(Program) :-
    findall(Name-Clause, ( object(Head, Body), encode_clause(Head, Body, Name, Clause) ), Pairs),
    procedures(Pairs, Program).

procedures([], []).
procedures([Name-Clause|Pairs], [Name-[Clause|Clauses]|Program]) :-
    procedures(Pairs, Later),
    (   Later = [Name-Clauses|Program] -> true ; Clauses = [], Program = Later ).

encode_clause(Head, Body, Name, clause(Arguments, Goals, Variables)) :-
    encode_all([Head|Body], [f(Name, Arguments)|Goals], 0, Variables).

encode(Term, Code, N0, N) :- var(Term), !, Term = v(N0), Code = Term, N is N0 + 1.
encode(v(I), Code, N0, N) :- !, Code = v(I), N = N0.
encode(Term, Code, N0, N) :- atomic(Term), !, Code = c(Term), N = N0.
encode(Term, f(Name, Codes), N0, N) :- Term =.. [Name|Terms], encode_all(Terms, Codes, N0, N).

encode_all([], [], N, N).
encode_all([Term|Terms], [Code|Codes], N0, N) :-
    encode(Term, Code, N0, N1),
    encode_all(Terms, Codes, N1, N).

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

% The object programs: object(Head, Body), with primitives in braces.

query(queens, Size, queens(N, _)) :- N is Size + 5.
query(sorting, Size, slow_sort(N, _)) :- N is Size + 8.
query(colouring, Size, colour_strip(N, 1, 2, _)) :- N is Size + 7.
query(partitions, Size, partition(N, 1, _)) :- N is 4 * Size + 16.
query(knight, Size, tour(N, 0, 0, [])) :- N is Size + 3.
query(parsing, Size, parse(N, _)) :- N is Size + 7.

object(upto(0, []), []).
object(upto(N, [N|Ns]), [{0 < N}, {M is N - 1}, upto(M, Ns)]).

object(pick(X, [X|Xs], Xs), []).
object(pick(X, [Y|Ys], [Y|Zs]), [pick(X, Ys, Zs)]).

object(absent([], _), []).
object(absent([Y|Ys], X), [{X =\= Y}, absent(Ys, X)]).

object(queens(N, Qs), [upto(N, Rows), place(Rows, [], Qs)]).
object(place([], Qs, Qs), []).
object(place([R|Rs], Placed, Qs),
       [pick(Q, [R|Rs], Free), safe(Placed, Q, 1), place(Free, [Q|Placed], Qs)]).
object(safe([], _, _), []).
object(safe([P|Ps], Q, D), [{P =\= Q + D}, {P =\= Q - D}, {E is D + 1}, safe(Ps, Q, E)]).

object(slow_sort(N, Sorted), [upto(N, Xs), ascending(Xs, 0, Sorted)]).
object(ascending([], _, []), []).
object(ascending([X|Xs], Low, [Y|Ys]), [pick(Y, [X|Xs], Rest), {Low < Y}, ascending(Rest, Y, Ys)]).

object(colour_strip(0, _, _, []), []).
object(colour_strip(N, A, B, [C|Cs]),
       [{0 < N}, colour(C), absent([A, B], C), {M is N - 1}, colour_strip(M, B, C, Cs)]).
object(colour(1), []).
object(colour(2), []).
object(colour(3), []).
object(colour(4), []).

object(partition(N, Least, [N]), [{Least =< N}]).
object(partition(N, Least, [Least|Parts]),
       [{2 * Least =< N}, {M is N - Least}, partition(M, Least, Parts)]).
object(partition(N, Least, [P, Q|Parts]),
       [{2 * Least < N}, {Next is Least + 1}, partition(N, Next, [P, Q|Parts])]).

object(tour(0, _, _, _), []).
object(tour(N, X, Y, Seen),
       [{0 < N}, jump(DX, DY), shift(X, DX, U), shift(Y, DY, V), {Here is 5 * X + Y},
        {There is 5 * U + V}, absent(Seen, There), {M is N - 1}, tour(M, U, V, [Here|Seen])]).
object(shift(X, D, U), [{U is X + D}, {0 =< U}, {U < 5}]).
object(jump(X, Y), [signed(1, X), signed(2, Y)]).
object(jump(X, Y), [signed(2, X), signed(1, Y)]).
object(signed(X, X), []).
object(signed(X, Y), [{Y is 0 - X}]).

object(parse(N, Tree), [upto(N, Words), expression(Words, Tree)]).
object(expression([Word], Word), []).
object(expression([A, B|Words], L + R),
       [divide([B|Words], Front, Back), expression([A|Front], L), expression(Back, R)]).
object(divide([W|Ws], [], [W|Ws]), []).
object(divide([W|Ws], [W|Front], Back), [divide(Ws, Front, Back)]).
