% Micro-benchmarks for the simulator's costs. Each trip/2 makes one hand-over, with Size units of one
% kind of work under the scheduler's lock. Each hold/3 keeps Size units alive for a collection.
% Probe.java defines lap/1, stamp/0, begin_batch/0 and enough_batches/0, which take the readings.

work(N) :- ( N > 0 -> M is N - 1, work(M) ; true ).

trips(Kind, Size, Times) :-
    length(Ones, Size),
    ones(Ones),
    ( Kind == frames -> Depth = Size ; Depth = 0 ),
    under(Depth, batches(Times, Kind, Ones)).

batches(Times, Kind, Ones) :-
    repeat, begin_batch, repeat_trip(Times, Kind, Ones), enough_batches, !.

ones([]).
ones([1|Ones]) :- ones(Ones).

% Calls Goal under so many environments.
under(0, Goal) :- !, call(Goal).
under(N, Goal) :- M is N - 1, under(M, Goal), work(0).

repeat_trip(0, _, _) :- !.
repeat_trip(N, Kind, Ones) :- \+ \+ trip(Kind, Ones), M is N - 1, repeat_trip(M, Kind, Ones).

trip(plain, _) :-
    lap(0), ( ( work(20000), lap(2) ) & ( lap(1), work(10000) ) ), lap(3).
trip(right_last, _) :-
    lap(0), ( work(10000) & ( lap(1), work(20000), lap(2) ) ), lap(3).
trip(frames, Ones) :- trip(plain, Ones).
trip(claims, Ones) :- fresh(Ones, Vars), ( ( Vars = Ones, work(40000) ; fail ) & work(10000) ).
trip(unbinding, Ones) :- ( ( work(40000), fail ) & bind_own(Ones) ; true ).
trip(publishing, Ones) :-
    length(Ones, Size), tree(Size, Tree),
    ( dep(S) => ( work(10000), produce(S, Tree) ) & ( work(10000), keep(S) ) ).

produce(Tree, Tree) :- work(10000).

bind_own(Ones) :- fresh(Ones, Vars), ( Vars = Ones ; fail ).

fresh([], []).
fresh([_|Ones], [_|Vars]) :- fresh(Ones, Vars).

hold(nothing, _, Goal) :- call(Goal).
hold(tree, Size, Goal) :- tree(Size, Tree), call(Goal), keep(Tree).
hold(list, Size, Goal) :- length(List, Size), ones(List), call(Goal), keep(List).
hold(frames, Size, Goal) :- under(Size, Goal).

collections(0, _) :- !.
collections(N, Garbage) :-
    length(Litter, Garbage), keep(Litter),
    stamp, garbage_collect, stamp,
    M is N - 1, collections(M, Garbage).

tree(0, leaf) :- !.
tree(N, node(L, R)) :- A is (N - 1) // 2, B is N - 1 - A, tree(A, L), tree(B, R).

keep(_).
