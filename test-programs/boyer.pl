% The tautology checker proves two theorems and refuses a formula that is none.

:- include('../benchmarks/programs/boyer.pl').

main :-
    bench(3, Proof), write(Proof), nl,
    judge(implies(member(x, reverse(a)), member(x, append(b, sort(a))))),
    judge(implies(or(p, q), p)).

judge(Formula) :-
    rewrite(Formula, Normal),
    (   tautology(Normal, [], [], _) -> write(theorem) ; write(no_theorem) ),
    nl.
