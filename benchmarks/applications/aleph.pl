% Aleph searches for the best clause from each of Michalski's five eastbound trains, and prints its
% search. This is the work of induce/1, which itself cannot be run twice on one set of examples.

job(Clauses) :- findall(Clause, ( between(1, 5, N), once(( sat(N), reduce(Clause) )) ), Clauses).
