% Cleanup handlers, each inside the goal of the one before. Each counts itself as it runs.

bench(Count) :- bench(20000, Count).

bench(Depth, Count) :- nb_setval(handled, 0), nested(Depth), nb_getval(handled, Count).

nested(0) :- !.
nested(N) :- M is N - 1, call_cleanup(nested(M), handle).

handle :- nb_getval(handled, N), M is N + 1, nb_setval(handled, M).
