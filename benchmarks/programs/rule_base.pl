% Incremental tables: who may read what, asked again after each change to the groups.
:- table (belongs/2, may_read/2) as incremental.
:- dynamic (member_of/2, grant/2) as incremental.

bench(Total) :-
    abolish_all_tables,
    aggregate_all(sum(Count), ( between(1, 400, Step), after_change(Step, Count) ), Total).

after_change(Step, Count) :-
    Group is Step * 37 mod 400 + 2,
    Other is Step * 11 mod Group,
    assertz(member_of(Group, Other)),
    aggregate_all(count, ( between(400, 799, User), may_read(User, _) ), Count),
    once(retract(member_of(Group, Other))).

belongs(Member, Group) :- member_of(Member, Group).
belongs(Member, Group) :- member_of(Member, Inner), belongs(Inner, Group).

may_read(User, File) :- belongs(User, Group), grant(Group, File).

:- forall(between(1, 799, N), ( Group is N // 2, assertz(member_of(N, Group)) )).
:- forall(between(0, 1199, File), ( Group is File mod 400, assertz(grant(Group, File)) )).
