% Bound by assert and retract: a counter, a work queue and a table of marks, in a breadth-first search.

:- dynamic(waiting/2).
:- dynamic(reached/1).
:- dynamic(total/1).

bench(Total) :- bench(60013, Total).

bench(Nodes, Total) :-
    retractall(reached(_)),
    assertz(total(0)),
    visit(1, 0),
    search(Nodes),
    retract(total(Total)), !.

search(Nodes) :-
    repeat,
    (   retract(waiting(Node, Distance)) -> expand(Node, Distance, Nodes), fail ; ! ).

expand(Node, Distance, Nodes) :-
    once(retract(total(Old))),
    New is Old + Distance,
    assertz(total(New)),
    Further is Distance + 1,
    A is (Node * 2) mod Nodes, visit(A, Further),
    B is (Node * 3 + 1) mod Nodes, visit(B, Further).

visit(Node, Distance) :-
    (   reached(Node) -> true ; assertz(reached(Node)), assertz(waiting(Node, Distance)) ).
