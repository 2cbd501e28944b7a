% Maps as red-black trees. Insertion is Okasaki's; deletion reports whether a subtree lost a black level.
%
% A map is rb(Tree). A tree is nil or n(Colour, Left, Key, Value, Right), where Colour is r or b.

:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_size/2, rb_lookup/3, rb_in/3, rb_min/3, rb_max/3,
            rb_next/4, rb_previous/4, rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5,
            rb_apply/4, rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4, rb_visit/2, rb_keys/2,
            rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3, list_to_rbtree/2,
            ord_list_to_rbtree/2
          ]).

:- meta_predicate
    rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -).

rb_new(rb(nil)).

rb_empty(rb(nil)).

is_rbtree(Map) :-
    nonvar(Map),
    Map = rb(Tree),
    black_height(Tree, r, _),
    rb_keys(Map, Keys),
    is_ordset(Keys).

black_height(Tree, _, 0) :- Tree == nil, !.
black_height(Tree, Above, Height) :-
    nonvar(Tree),
    Tree = n(Colour, Left, _, _, Right),
    ( Colour == b -> Own = 1 ; Colour == r, Above == b, Own = 0 ),
    black_height(Left, Colour, Below),
    black_height(Right, Colour, Below),
    Height is Below + Own.

% Searching

rb_lookup(Key, Value, rb(Tree)) :- lookup(Tree, Key, Value).

lookup(n(_, Left, Here, Found, Right), Key, Value) :-
    compare(Order, Key, Here),
    (   Order = (<) -> lookup(Left, Key, Value)
    ;   Order = (>) -> lookup(Right, Key, Value)
    ;   Value = Found
    ).

rb_in(Key, Value, rb(Tree)) :- entry(Tree, Key, Value).

entry(n(_, Left, Here, Found, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = Here, Value = Found
    ;   entry(Right, Key, Value)
    ).

rb_min(rb(Tree), Key, Value) :- least(Tree, Key, Value).

least(n(_, Left, K, V, _), Key, Value) :-
    ( Left == nil -> Key = K, Value = V ; least(Left, Key, Value) ).

rb_max(rb(Tree), Key, Value) :- greatest(Tree, Key, Value).

greatest(n(_, _, K, V, Right), Key, Value) :-
    ( Right == nil -> Key = K, Value = V ; greatest(Right, Key, Value) ).

rb_next(rb(Tree), Key, Next, Value) :- lookup(Tree, Key, _), after(Tree, Key, none, Next-Value).

after(nil, _, Best, Best).
after(n(_, Left, K, V, Right), Key, Best0, Best) :-
    ( Key @< K -> after(Left, Key, K-V, Best) ; after(Right, Key, Best0, Best) ).

rb_previous(rb(Tree), Key, Previous, Value) :-
    lookup(Tree, Key, _),
    before(Tree, Key, none, Previous-Value).

before(nil, _, Best, Best).
before(n(_, Left, K, V, Right), Key, Best0, Best) :-
    ( K @< Key -> before(Right, Key, K-V, Best) ; before(Left, Key, Best0, Best) ).

% Changing a value

rb_update(Map0, Key, Value, Map) :- rb_update(Map0, Key, _, Value, Map).

rb_update(rb(Tree0), Key, Old, New, rb(Tree)) :- update(Tree0, Key, Old, New, Tree).

update(n(C, L0, K, V0, R0), Key, Old, New, n(C, L, K, V, R)) :-
    compare(Order, Key, K),
    (   Order = (<) -> V = V0, R = R0, update(L0, Key, Old, New, L)
    ;   Order = (>) -> V = V0, L = L0, update(R0, Key, Old, New, R)
    ;   Old = V0, V = New, L = L0, R = R0
    ).

rb_apply(Map0, Key, Goal, Map) :- rb_update(Map0, Key, Old, New, Map), call(Goal, Old, New).

rb_partial_map(Map0, Keys, Goal, Map) :- foldl(apply_to(Goal), Keys, Map0, Map).

apply_to(Goal, Key, Map0, Map) :- once(rb_apply(Map0, Key, Goal, Map)).

% Inserting

rb_insert(rb(Tree0), Key, Value, rb(Tree)) :-
    insert(Tree0, Key, Value, replace, Tree1),
    blacken(Tree1, Tree).

rb_insert_new(rb(Tree0), Key, Value, rb(Tree)) :-
    insert(Tree0, Key, Value, refuse, Tree1),
    blacken(Tree1, Tree).

insert(nil, Key, Value, _, n(r, nil, Key, Value, nil)).
insert(n(C, L, K, V, R), Key, Value, IfPresent, Tree) :-
    compare(Order, Key, K),
    (   Order = (<) -> insert(L, Key, Value, IfPresent, L1), mend_left(C, L1, K, V, R, Tree)
    ;   Order = (>) -> insert(R, Key, Value, IfPresent, R1), mend_right(C, L, K, V, R1, Tree)
    ;   IfPresent == replace, Tree = n(C, L, K, Value, R)
    ).

blacken(nil, nil).
blacken(n(_, L, K, V, R), n(b, L, K, V, R)).

% A black node with two reds in a row below it becomes a red one with two black children.
mend_left(C, L, K, V, R, Tree) :-
    (   C == b, two_reds(L, T1, K1, V1, T2, K2, V2, T3)
    ->  Tree = n(r, n(b, T1, K1, V1, T2), K2, V2, n(b, T3, K, V, R))
    ;   Tree = n(C, L, K, V, R)
    ).

mend_right(C, L, K, V, R, Tree) :-
    (   C == b, two_reds(R, T1, K1, V1, T2, K2, V2, T3)
    ->  Tree = n(r, n(b, L, K, V, T1), K1, V1, n(b, T2, K2, V2, T3))
    ;   Tree = n(C, L, K, V, R)
    ).

% The parts of a red node and its red child, from left to right.
two_reds(n(r, L, K, V, R), T1, K1, V1, T2, K2, V2, T3) :-
    (   L = n(r, T1, K1, V1, T2)
    ->  K2 = K, V2 = V, T3 = R
    ;   R = n(r, T2, K2, V2, T3), T1 = L, K1 = K, V1 = V
    ).

% Deleting

rb_delete(Map0, Key, Map) :- rb_delete(Map0, Key, _, Map).

rb_delete(rb(Tree0), Key, Value, rb(Tree)) :-
    remove(Tree0, Key, Value, Tree1, _),
    blacken(Tree1, Tree).

rb_del_min(Map0, Key, Value, Map) :- rb_min(Map0, Key, Value), rb_delete(Map0, Key, _, Map).

rb_del_max(Map0, Key, Value, Map) :- rb_max(Map0, Key, Value), rb_delete(Map0, Key, _, Map).

remove(n(C, L, K, V, R), Key, Value, Tree, Height) :-
    compare(Order, Key, K),
    (   Order = (<)
    ->  remove(L, Key, Value, L1, Below),
        with_left(Below, C, L1, K, V, R, Tree, Height)
    ;   Order = (>)
    ->  remove(R, Key, Value, R1, Below),
        with_right(Below, C, L, K, V, R1, Tree, Height)
    ;   Value = V,
        (   R == nil
        ->  ( C == r -> Tree = L, Height = same ; regain_level(L, Tree, Height) )
        ;   least(R, K1, V1),
            remove(R, K1, _, R1, Below),
            with_right(Below, C, L, K1, V1, R1, Tree, Height)
        )
    ).

% A tree that is one black level short makes up for it if its root is red.
regain_level(Tree0, Tree, Height) :-
    (   Tree0 = n(r, L, K, V, R)
    ->  Tree = n(b, L, K, V, R), Height = same
    ;   Tree = Tree0, Height = lower
    ).

% Beside a lower subtree, a black sibling turns red and is mended as after an insertion. A red sibling
% is first rotated up, which brings a black one.
with_left(same, C, L, K, V, R, n(C, L, K, V, R), same).
with_left(lower, C, L, K, V, n(Sibling, RL, RK, RV, RR), Tree, Height) :-
    (   Sibling == b
    ->  mend_right(b, L, K, V, n(r, RL, RK, RV, RR), Mended),
        settle(C, Mended, Tree, Height)
    ;   with_left(lower, r, L, K, V, RL, Left, _),
        Tree = n(b, Left, RK, RV, RR),
        Height = same
    ).

with_right(same, C, L, K, V, R, n(C, L, K, V, R), same).
with_right(lower, C, n(Sibling, LL, LK, LV, LR), K, V, R, Tree, Height) :-
    (   Sibling == b
    ->  mend_left(b, n(r, LL, LK, LV, LR), K, V, R, Mended),
        settle(C, Mended, Tree, Height)
    ;   with_right(lower, r, LR, K, V, R, Right, _),
        Tree = n(b, LL, LK, LV, Right),
        Height = same
    ).

settle(r, Tree, Tree, same).
settle(b, Mended, Tree, Height) :- regain_level(Mended, Tree, Height).

% Whole maps

rb_visit(rb(Tree), Pairs) :- pairs(Tree, Pairs, []).

pairs(nil, Pairs, Pairs).
pairs(n(_, L, K, V, R), Pairs, Tail) :- pairs(L, Pairs, [K-V|Rest]), pairs(R, Rest, Tail).

rb_keys(Map, Keys) :- rb_visit(Map, Pairs), pairs_keys(Pairs, Keys).

rb_size(Map, Size) :- rb_visit(Map, Pairs), length(Pairs, Size).

rb_fold(Goal, Map, State0, State) :- rb_visit(Map, Pairs), foldl(Goal, Pairs, State0, State).

rb_map(Map, Goal) :- rb_visit(Map, Pairs), pairs_values(Pairs, Values), once(maplist(Goal, Values)).

rb_map(rb(Tree0), Goal, rb(Tree)) :- map(Tree0, Goal, Tree).

map(nil, _, nil).
map(n(C, L0, K, V0, R0), Goal, n(C, L, K, V, R)) :-
    map(L0, Goal, L),
    once(call(Goal, V0, V)),
    map(R0, Goal, R).

rb_clone(Map, Clone, Pairs) :- rb_map(Map, fresh, Clone), rb_visit(Clone, Pairs).

fresh(_, _).

list_to_rbtree(Pairs, Map) :-
    '$must_be'(list(pair), Pairs, list_to_rbtree/2),
    foldl(insert_pair, Pairs, rb(nil), Map).

insert_pair(Key-Value, Map0, Map) :- rb_insert(Map0, Key, Value, Map).

ord_list_to_rbtree(Pairs, rb(Tree)) :-
    '$must_be'(list(pair), Pairs, ord_list_to_rbtree/2),
    length(Pairs, Size),
    FullLevels is msb(Size + 1),
    build(Size, FullLevels, Pairs, [], Tree).

% The full levels are black, and the rest of the last level is red.
build(0, _, Pairs, Pairs, Tree) :- !, Tree = nil.
build(Size, Levels, Pairs0, Pairs, n(Colour, L, K, V, R)) :-
    ( Levels > 0 -> Colour = b ; Colour = r ),
    Below is Levels - 1,
    LeftSize is Size >> 1,
    RightSize is Size - 1 - LeftSize,
    build(LeftSize, Below, Pairs0, [K-V|Pairs1], L),
    build(RightSize, Below, Pairs1, Pairs, R).
