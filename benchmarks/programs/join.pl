% Joins a table with itself on its second argument. The harness writes the table, 200,000 facts
% item(Id, Group, Weight), to a file of its own, since loading it is part of the job.

bench(Sum) :-
    findall(W, ( item(A, Group, _), item(B, Group, W), A < B ), Weights),
    total(Weights, 0, Sum).

total([], S, S).
total([X|Xs], S0, S) :- S1 is S0 + X, total(Xs, S1, S).
