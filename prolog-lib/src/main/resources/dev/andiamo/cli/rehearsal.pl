% A little of everything that programs commonly do, for dev.andiamo.cli.Rehearsal.

:- use_module(library(lists)).
:- dynamic seen/2.
:- op(700, xfx, likes).
:- initialization(main).

main :-
    statistics(runtime, _),
    count(17, Count),
    numlist(1, 3000, Numbers),
    forall(member(N, Numbers), assertz(seen(N, item(N, "text")))),
    assertz((seen(0, Rule) :- Rule is 1 + 1, !)), seen(0, _),
    findall(N-Item, retract(seen(N, Item)), Pairs),
    msort(Pairs, Sorted),
    length(Sorted, Length),
    setof(X, Y^(X likes Y), People),
    atom_codes(word, Codes),
    phrase(letters(_), Codes),
    atom_concat(Start, d, word),
    Big is 3 ^ 100 // 7 + truncate(sqrt(2.0)),
    catch(atom_length(_, _), error(Formal, _), true),
    nb_setval(total, Count),
    forall(between(1, 1200, N), classify(N, tree(leaf(_), leaf(N)))),
    garbage_collect & count(18, _),
    ( between(1, 40, _), numlist(1, 30000, List), reverse(List, _), fail ; true ),
    format("~w ~a ~d ~2f ~q~t~20|~p~n", [People, Start, Length, 1.5, Big, Formal]),
    writeq(1.25), nl.

count(N, Count) :-
    (   N < 2
    ->  Count = 1
    ;   A is N - 1, B is N - 2,
        count(A, CountA) & count(B, CountB),
        Count is CountA + CountB
    ).

ann likes bob.
bob likes cat.

letters([Letter|Letters]) --> [Letter], !, letters(Letters).
letters([]) --> [].

% Runs often enough to be compiled, and has most kinds of instruction.
classify(N, Tree) :-
    kind(N, Kind), Kind \== none, \+ seen(N, Kind),
    ( atom(Kind) -> functor(Tree, _, Arity), arg(Arity, Tree, _) ; compare(_, N, Kind) ),
    halves(Tree, _, Weight),
    Weight * N mod 7 < N / 0.1,
    !.
classify(_, _).

kind(N, none) :- N < 5.
kind(N, N) :- N >= 5, N < 50.
kind(N, large) :- N >= 50.

halves(leaf(N), leaf(N), 1).
halves(tree(leaf(A), leaf(B)), pair(first(A), second(B)), 2).
halves(tree(Left, _), Left, 3).
