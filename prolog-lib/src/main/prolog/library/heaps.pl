% Priority queues, as the pairing heaps of Fredman, Sedgewick, Sleator and Tarjan. The least priority
% in the standard order comes out first.
%
% A heap is heap(Tree, Size). A tree is nil or t(Key, Priority, Subtrees).

:- module(heaps, [empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4,
                  get_from_heap/4, delete_from_heap/4, min_of_heap/3, min_of_heap/5, merge_heaps/3,
                  list_to_heap/2, heap_to_list/2]).

empty_heap(heap(nil, 0)).

singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

heap_size(heap(_, Size), Size).

add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    link(Tree0, t(Key, Priority, []), Tree),
    Size is Size0 + 1.

get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    link_pairs(Subtrees, [], Pairs),
    link_all(Pairs, nil, Tree),
    Size is Size0 - 1.

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    link(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

delete_from_heap(Heap0, Priority, Key, Heap) :- delete_entry(Heap0, Priority-Key, [], Heap).

delete_entry(Heap0, Wanted, Passed, Heap) :-
    get_from_heap(Heap0, Priority, Key, Heap1),
    (   Wanted = Priority-Key
    ->  add_all(Passed, Heap1, Heap)
    ;   delete_entry(Heap1, Wanted, [Priority-Key|Passed], Heap)
    ).

list_to_heap(Pairs, Heap) :-
    '$must_be'(list(pair), Pairs, list_to_heap/2),
    add_all(Pairs, heap(nil, 0), Heap).

add_all([], Heap, Heap).
add_all([Priority-Key|Pairs], Heap0, Heap) :-
    add_to_heap(Heap0, Priority, Key, Heap1),
    add_all(Pairs, Heap1, Heap).

heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Others],
        heap_to_list(Rest, Others)
    ;   empty_heap(Heap),
        Pairs = []
    ).

is_heap(Heap) :-
    nonvar(Heap),
    Heap = heap(Tree, Size),
    integer(Size),
    (   Tree == nil
    ->  Size =:= 0
    ;   nonvar(Tree), Tree = t(_, Least, _), count_ordered(Least, Tree, 0, Size)
    ).

count_ordered(Least, Tree, Count0, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Least @=< Priority,
    is_list(Subtrees),
    Count1 is Count0 + 1,
    foldl(count_ordered(Priority), Subtrees, Count1, Count).

% Of two equal priorities, the second tree's goes on top.
link(nil, Tree, Tree).
link(t(Key1, Priority1, Subtrees1), Second, Tree) :-
    (   Second = t(Key2, Priority2, Subtrees2)
    ->  (   Priority1 @< Priority2
        ->  Tree = t(Key1, Priority1, [Second|Subtrees1])
        ;   Tree = t(Key2, Priority2, [t(Key1, Priority1, Subtrees1)|Subtrees2])
        )
    ;   Tree = t(Key1, Priority1, Subtrees1)
    ).

% The two passes: link neighbours from the left, then fold the results from the right.
link_pairs([], Pairs, Pairs).
link_pairs([First|Trees], Pairs0, Pairs) :-
    (   Trees = [Second|Rest]
    ->  link(First, Second, Pair),
        link_pairs(Rest, [Pair|Pairs0], Pairs)
    ;   Pairs = [First|Pairs0]
    ).

link_all([], Tree, Tree).
link_all([Next|Trees], Tree0, Tree) :- link(Next, Tree0, Tree1), link_all(Trees, Tree1, Tree).
