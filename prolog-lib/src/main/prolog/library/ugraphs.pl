% Directed graphs. A graph is an ordered list of Vertex-Neighbours, where Neighbours is an ordered set.

:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3,
            add_vertices/3, del_vertices/3, add_edges/3, del_edges/3, transpose_ugraph/2,
            complement/2, compose/3, ugraph_union/3, connect_ugraph/3, reachable/3,
            transitive_closure/2, top_sort/2, top_sort/3, ugraph_layers/2
          ]).

vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], All),
    sort(All, Distinct),
    rows(Distinct, Sorted, Graph).

rows([], _, []).
rows([Vertex|Vertices], Edges, [Vertex-Targets|Graph]) :-
    targets(Edges, Vertex, Targets, Rest),
    rows(Vertices, Rest, Graph).

targets(Edges, Vertex, Targets, Rest) :-
    (   Edges = [Source-Target|Others], Source == Vertex
    ->  Targets = [Target|More],
        targets(Others, Vertex, More, Rest)
    ;   Targets = [],
        Rest = Edges
    ).

vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges(Graph, Edges) :- foldl(row_edges, Graph, Edges, []).

row_edges(Vertex-Targets, Edges, Tail) :- foldl(edge(Vertex), Targets, Edges, Tail).

edge(Source, Target, [Source-Target|Edges], Edges).

neighbours(Vertex, [Source-Targets|Graph], Neighbours) :-
    ( Source == Vertex -> Neighbours = Targets ; neighbours(Vertex, Graph, Neighbours) ).

neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph0, Added, Graph).

del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Gone),
    convlist(row_without(Gone), Graph0, Graph).

row_without(Gone, Vertex-Targets, Vertex-Kept) :-
    \+ ord_memberchk(Vertex, Gone),
    ord_subtract(Targets, Gone, Kept).

add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

del_edges(Graph0, Edges, Graph) :-
    sort(Edges, Gone),
    edges(Graph0, All),
    ord_subtract(All, Gone, Kept),
    vertices(Graph0, Vertices),
    rows(Vertices, Kept, Graph).

ugraph_union(Graph1, Graph2, Graph) :-
    append(Graph1, Graph2, Rows),
    keysort(Rows, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(united_row, Groups, Graph).

united_row(Vertex-Sets, Vertex-Targets) :- ord_union(Sets, Targets).

transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(complement_row(Vertices), Graph, Complement).

complement_row(Vertices, Vertex-Targets, Vertex-Others) :-
    ord_add_element(Targets, Vertex, Excluded),
    ord_subtract(Vertices, Excluded, Others).

compose(First, Second, Composition) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Rows),
    ord_list_to_assoc(Second, Index),
    maplist(composed_row(Index), Rows, Composition).

composed_row(Index, Vertex-Middles, Vertex-Targets) :-
    convlist(targets_in(Index), Middles, Sets),
    ord_union(Sets, Targets).

targets_in(Index, Vertex, Targets) :- get_assoc(Vertex, Index, Targets).

% Start comes before every other vertex in the standard order.
connect_ugraph([], 0, []).
connect_ugraph([First-Targets|Rows], Start, [Start-Vertices, First-Targets|Rows]) :-
    vertices([First-Targets|Rows], Vertices),
    ( number(First) -> Start is First - 1 ; Start = 0 ).

reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    reached_from([Vertex], Index, Vertices).

transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Index),
    maplist(closed_row(Index), Graph, Closure).

closed_row(Index, Vertex-Targets, Vertex-Reached) :- reached_from(Targets, Index, Reached).

reached_from(Starts, Index, Vertices) :-
    empty_assoc(None),
    visit(Starts, Index, None, Seen),
    assoc_to_keys(Seen, Vertices).

visit([], _, Seen, Seen).
visit([Vertex|Stack], Index, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  visit(Stack, Index, Seen0, Seen)
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        get_assoc(Vertex, Index, Targets),
        append(Targets, Stack, Next),
        visit(Next, Index, Seen1, Seen)
    ).

% Kahn's algorithm: a vertex is ready when no edge into it is left. A cycle leaves some that never are.

top_sort(Graph, Sorted) :-
    sources(Graph, Ready, Waiting),
    take_ready(Ready, Waiting, Order),
    same_length(Graph, Order),
    Sorted = Order.

top_sort(Graph, Tail, Sorted) :- top_sort(Graph, Order), append(Order, Tail, Sorted).

take_ready([], _, []).
take_ready([Vertex|Ready0], Waiting0, [Vertex|Order]) :-
    release_targets(Vertex, Ready0-Waiting0, Ready-Waiting),
    take_ready(Ready, Waiting, Order).

ugraph_layers(Graph, Layers) :-
    sources(Graph, Ready, Waiting),
    take_layers(Ready, Waiting, Found),
    append(Found, Order),
    same_length(Graph, Order),
    Layers = Found.

take_layers([], _, []).
take_layers([Vertex|Vertices], Waiting0, [[Vertex|Vertices]|Layers]) :-
    foldl(release_targets, [Vertex|Vertices], []-Waiting0, Ready-Waiting),
    sort(Ready, Next),
    take_layers(Next, Waiting, Layers).

% Waiting maps each vertex to Count-Targets, where Count edges still lead into it.
sources(Graph, Sources, Waiting) :-
    transpose_ugraph(Graph, Transposed),
    maplist(counted_row, Graph, Transposed, Rows),
    convlist(source, Rows, Sources),
    ord_list_to_assoc(Rows, Waiting).

counted_row(Vertex-Targets, _-Sources, Vertex-(Count-Targets)) :- length(Sources, Count).

source(Vertex-(0-_), Vertex).

release_targets(Vertex, Ready-Waiting, State) :-
    get_assoc(Vertex, Waiting, _-Targets),
    foldl(release, Targets, Ready-Waiting, State).

release(Vertex, Ready0-Waiting0, Ready-Waiting) :-
    get_assoc(Vertex, Waiting0, Count0-Targets, Waiting, Count-Targets),
    Count is Count0 - 1,
    ( Count =:= 0 -> Ready = [Vertex|Ready0] ; Ready = Ready0 ).
