% Maps from keys to values, as AVL trees.
%
% A tree is t or t(Key, Value, Balance, Left, Right). Balance is < when Left is the deeper side by
% one level, > when Right is, and - when they are equally deep.

:- module(assoc, [empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, put_assoc/4, gen_assoc/3,
                  del_assoc/4, del_min_assoc/4, del_max_assoc/4, min_assoc/3, max_assoc/3,
                  list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2,
                  assoc_to_values/2, map_assoc/2, map_assoc/3]).

:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

empty_assoc(t).

is_assoc(Tree) :-
    acyclic_term(Tree),
    depth(Tree, _),
    assoc_to_keys(Tree, Keys),
    is_ordset(Keys).

depth(Tree, _) :- var(Tree), !, fail.
depth(t, 0).
depth(t(_, _, Balance, Left, Right), Depth) :-
    depth(Left, LeftDepth),
    depth(Right, RightDepth),
    balance(LeftDepth, RightDepth, Expected, Depth),
    Balance == Expected.

balance(Left, Right, Balance, Depth) :-
    (   Left =:= Right -> Balance = (-)
    ;   Left =:= Right + 1 -> Balance = (<)
    ;   Right =:= Left + 1 -> Balance = (>)
    ),
    Depth is max(Left, Right) + 1.

must_be_tree(Tree, Indicator) :- var(Tree), !, '$raise'(instantiation_error, Indicator).
must_be_tree(t, _) :- !.
must_be_tree(t(_, _, _, _, _), _) :- !.
must_be_tree(Tree, Indicator) :- '$raise'(type_error(assoc, Tree), Indicator).

get_assoc(Key, Tree, Value) :- must_be_tree(Tree, get_assoc/3), lookup(Tree, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<) -> lookup(Left, Key, Value)
    ;   Order == (>) -> lookup(Right, Key, Value)
    ;   Value = V
    ).

get_assoc(Key, Tree0, Old, Tree, New) :-
    get_assoc(Key, Tree0, Old),
    insert(Tree0, Key, New, Tree, _).

gen_assoc(Key, Tree, Value) :-
    must_be_tree(Tree, gen_assoc/3),
    (   ground(Key) -> lookup(Tree, Key, Value) ; entry(Tree, Key, Value) ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K, Value = V
    ;   entry(Right, Key, Value)
    ).

put_assoc(Key, Tree0, Value, Tree) :-
    must_be_tree(Tree0, put_assoc/4),
    insert(Tree0, Key, Value, Tree, _).

% The last argument says whether the tree has become deeper.
insert(t, Key, Value, t(Key, Value, -, t, t), true).
insert(t(K, V, B, Left, Right), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(Left, Key, Value, NewLeft, SideGrew),
        (   SideGrew == true
        ->  lean_left(B, K, V, NewLeft, Right, Tree), is_level(B, Grew)
        ;   Tree = t(K, V, B, NewLeft, Right), Grew = false
        )
    ;   Order == (>)
    ->  insert(Right, Key, Value, NewRight, SideGrew),
        (   SideGrew == true
        ->  lean_right(B, K, V, Left, NewRight, Tree), is_level(B, Grew)
        ;   Tree = t(K, V, B, Left, NewRight), Grew = false
        )
    ;   Tree = t(K, Value, B, Left, Right), Grew = false
    ).

is_level(-, true).
is_level(<, false).
is_level(>, false).

% Rebuilds a node of the given balance whose left side has gained a level on its right.
lean_left(>, K, V, Left, Right, t(K, V, -, Left, Right)).
lean_left(-, K, V, Left, Right, t(K, V, <, Left, Right)).
lean_left(<, K, V, t(LK, LV, LB, Outer, Inner), Right, Tree) :-
    rotate_right(LB, LK, LV, Outer, Inner, K, V, Right, Tree).

lean_right(<, K, V, Left, Right, t(K, V, -, Left, Right)).
lean_right(-, K, V, Left, Right, t(K, V, >, Left, Right)).
lean_right(>, K, V, Left, t(RK, RV, RB, Inner, Outer), Tree) :-
    rotate_left(RB, RK, RV, Outer, Inner, K, V, Left, Tree).

rotate_right(<, LK, LV, Outer, Inner, K, V, Right, t(LK, LV, -, Outer, t(K, V, -, Inner, Right))).
rotate_right(-, LK, LV, Outer, Inner, K, V, Right, t(LK, LV, >, Outer, t(K, V, <, Inner, Right))).
rotate_right(>, LK, LV, Outer, t(MK, MV, MB, A, B), K, V, Right,
             t(MK, MV, -, t(LK, LV, LB, Outer, A), t(K, V, RB, B, Right))) :-
    split_balance(MB, LB, RB).

rotate_left(>, RK, RV, Outer, Inner, K, V, Left, t(RK, RV, -, t(K, V, -, Left, Inner), Outer)).
rotate_left(-, RK, RV, Outer, Inner, K, V, Left, t(RK, RV, <, t(K, V, >, Left, Inner), Outer)).
rotate_left(<, RK, RV, Outer, t(MK, MV, MB, A, B), K, V, Left,
            t(MK, MV, -, t(K, V, LB, Left, A), t(RK, RV, RB, B, Outer))) :-
    split_balance(MB, LB, RB).

% The balances of the two children of a node that a double rotation has lifted.
split_balance(-, -, -).
split_balance(<, -, >).
split_balance(>, <, -).

del_assoc(Key, Tree0, Value, Tree) :-
    must_be_tree(Tree0, del_assoc/4),
    delete(Tree0, Key, Value, Smaller, _),
    Tree = Smaller.

del_min_assoc(Tree0, Key, Value, Tree) :-
    min_assoc(Tree0, Key, Value),
    del_assoc(Key, Tree0, _, Tree).

del_max_assoc(Tree0, Key, Value, Tree) :-
    max_assoc(Tree0, Key, Value),
    del_assoc(Key, Tree0, _, Tree).

% The last argument says whether the tree has become shallower.
delete(t(K, V, B, Left, Right), Key, Value, Tree, Shrank) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  delete(Left, Key, Value, NewLeft, SideShrank),
        after_left(SideShrank, B, K, V, NewLeft, Right, Tree, Shrank)
    ;   Order == (>)
    ->  delete(Right, Key, Value, NewRight, SideShrank),
        after_right(SideShrank, B, K, V, Left, NewRight, Tree, Shrank)
    ;   Right == t
    ->  Value = V, Tree = Left, Shrank = true
    ;   Value = V,
        min_assoc(Right, NextKey, NextValue),
        delete(Right, NextKey, _, NewRight, SideShrank),
        after_right(SideShrank, B, NextKey, NextValue, Left, NewRight, Tree, Shrank)
    ).

after_left(false, B, K, V, Left, Right, t(K, V, B, Left, Right), false).
after_left(true, B, K, V, Left, Right, Tree, Shrank) :-
    lean_right(B, K, V, Left, Right, Tree),
    Tree = t(_, _, NewB, _, _),
    is_level(NewB, Shrank).

after_right(false, B, K, V, Left, Right, t(K, V, B, Left, Right), false).
after_right(true, B, K, V, Left, Right, Tree, Shrank) :-
    lean_left(B, K, V, Left, Right, Tree),
    Tree = t(_, _, NewB, _, _),
    is_level(NewB, Shrank).

min_assoc(Tree, Key, Value) :-
    must_be_tree(Tree, min_assoc/3),
    Tree = t(K, V, _, Left, _),
    (   Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).

max_assoc(Tree, Key, Value) :-
    must_be_tree(Tree, max_assoc/3),
    Tree = t(K, V, _, _, Right),
    (   Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

list_to_assoc(Pairs, Tree) :-
    keysort(Pairs, Sorted),
    (   from_ordered(Sorted, Built)
    ->  Tree = Built
    ;   '$raise'(domain_error(unique_key_pairs, Pairs), list_to_assoc/2)
    ).

ord_list_to_assoc(Pairs, Tree) :-
    '$must_be'(list(pair), Pairs, ord_list_to_assoc/2),
    (   from_ordered(Pairs, Built)
    ->  Tree = Built
    ;   '$raise'(domain_error(key_ordered_pairs, Pairs), ord_list_to_assoc/2)
    ).

from_ordered(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(0, Pairs, Rest, Tree, Depth) :- !, Rest = Pairs, Tree = t, Depth = 0.
build(Size, Pairs, Rest, t(K, V, Balance, Left, Right), Depth) :-
    LeftSize is Size >> 1,
    RightSize is Size - LeftSize - 1,
    build(LeftSize, Pairs, [K-V|Later], Left, LeftDepth),
    build(RightSize, Later, Rest, Right, RightDepth),
    balance(LeftDepth, RightDepth, Balance, Depth).

assoc_to_list(Tree, Pairs) :- must_be_tree(Tree, assoc_to_list/2), pairs(Tree, Pairs, []).

assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).

assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).

pairs(t, Pairs, Pairs).
pairs(t(K, V, _, Left, Right), Pairs, Tail) :-
    pairs(Left, Pairs, [K-V|Rest]),
    pairs(Right, Rest, Tail).

map_assoc(Goal, Tree) :- assoc_to_values(Tree, Values), maplist(Goal, Values).

map_assoc(Goal, Tree0, Tree) :- must_be_tree(Tree0, map_assoc/3), map(Tree0, Goal, Tree).

map(t, _, t).
map(t(K, V0, B, Left0, Right0), Goal, t(K, V, B, Left, Right)) :-
    map(Left0, Goal, Left),
    call(Goal, V0, V),
    map(Right0, Goal, Right).
