% Global variables: many keys, and one large value.

bench(Sum) :- keys(20000, Sum).

% Sets N backtrackable variables, then reads each.
keys(N, Sum) :- set_keys(N), add_keys(N, 0, Sum).

set_keys(0) :- !.
set_keys(N) :- key(N, Key), b_setval(Key, N), M is N - 1, set_keys(M).

add_keys(0, Sum, Sum) :- !.
add_keys(N, Sum0, Sum) :-
    key(N, Key),
    b_getval(Key, X),
    Sum1 is Sum0 + X,
    M is N - 1,
    add_keys(M, Sum1, Sum).

key(N, Key) :- atomic_list_concat([key, N], Key).

% Stores an array of N elements, and fetches it anew for each, backtracking in between.
array(N, Count) :-
    numlist(1, N, Elements),
    Array =.. [array|Elements],
    nb_setval(array, Array),
    aggregate_all(count, ( between(1, N, I), nb_getval(array, Stored), arg(I, Stored, I) ), Count).
