% Sets of terms, up to renaming, that keep their elements on backtracking.
%
% A set is nb_set(Size, Tree). A tree is [] or node(Key, A, B, C, D), and each two bits of a key's hash
% choose a branch. So adding a key writes one leaf, and nothing has to be moved.

:- module(nb_set, [empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2, gen_nb_set/2,
                   nb_set_to_list/2, '$nb_set_place'/5]).

empty_nb_set(Set) :- ( var(Set) -> Set =.. [nb_set, 0, []] ; size_nb_set(Set, 0) ).

size_nb_set(Set, Size) :- must_be_set(Set), arg(1, Set, Size).

add_nb_set(Key, Set) :- add_nb_set(Key, Set, _).

add_nb_set(Key, Set, New) :-
    size_nb_set(Set, Size0),
    (   '$nb_set_place'(Key, Set, Parent, Index, Leaf)
    ->  New = true,
        nb_setarg(Index, Parent, Leaf),
        Size is Size0 + 1,
        nb_setarg(1, Set, Size)
    ;   New = false
    ).

% Adding Key means making Leaf the argument Index of Parent. Fails if the set has Key.
'$nb_set_place'(Key, Set, Parent, Index, node(Key, [], [], [], [])) :-
    (   ground(Key) -> term_hash(Key, Hash)
    ;   copy_term_nat(Key, Copy), numbervars(Copy, 0, _), term_hash(Copy, Hash)
    ),
    descend(Set, 2, Hash, Key, Parent, Index).

descend(Node, Branch, Hash, Key, Parent, Index) :-
    arg(Branch, Node, Child),
    (   Child == []
    ->  Parent = Node,
        Index = Branch
    ;   arg(1, Child, Other),
        \+ Other =@= Key,
        Next is 2 + (Hash /\ 3),
        Rest is Hash >> 2,
        descend(Child, Next, Rest, Key, Parent, Index)
    ).

gen_nb_set(Set, Key) :- nb_set_to_list(Set, Keys), member(Key, Keys).

nb_set_to_list(Set, List) :-
    must_be_set(Set),
    arg(2, Set, Tree),
    keys(Tree, Keys, []),
    sort(Keys, List).

keys([], Keys, Keys).
keys(node(Key, A, B, C, D), [Key|Keys], Tail) :- foldl(keys, [A, B, C, D], Keys, Tail).

must_be_set(Set) :-
    (   var(Set) -> instantiation_error(Set)
    ;   Set = nb_set(_, _) -> true
    ;   type_error(nb_set, Set)
    ).
