% Program analysis: Andersen's points-to sets, with fields, for a generated program.
:- table points_to/2, holds/3, stored/3.
:- dynamic new/2, assign/2, load/3, store/3.

bench(Pairs) :-
    abolish_all_tables,
    aggregate_all(count, ( between(0, 3999, N), variable(N, V), points_to(V, _) ), Pairs).

points_to(V, Object) :- new(V, Object).
points_to(V, Object) :- assign(V, From), points_to(From, Object).
points_to(V, Object) :- load(V, Base, Field), points_to(Base, Owner), holds(Owner, Field, Object).

holds(Owner, Field, Object) :- stored(Field, Owner, From), points_to(From, Object).

stored(Field, Owner, From) :- store(Base, Field, From), points_to(Base, Found), Found == Owner.

variable(N, V) :- atomic_list_concat([v, N], V).

statement(N) :-
    variable(N, V),
    A is (N * 37 + 11) mod 4000, variable(A, First),
    B is (N * N + 7 * N + 3) mod 4000, variable(B, Second),
    F is N // 10 mod 7, atomic_list_concat([f, F], Field),
    Kind is N mod 10,
    assertz(assign(V, First)),
    (   Kind =:= 0 -> assertz(new(V, site(N)))
    ;   Kind =:= 3 -> assertz(load(V, Second, Field))
    ;   Kind =:= 6 -> assertz(store(V, Field, Second))
    ;   Kind =:= 8 -> assertz(assign(V, Second))
    ;   true
    ).

:- forall(between(0, 3999, N), statement(N)).
