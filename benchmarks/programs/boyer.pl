% A tautology checker in the manner of Boyer and Moore: rewrite a formula with a base of lemmas until
% only if/3 is left of its logic, then follow every branch. The arguments of a term are rewritten in
% parallel, as are the two branches of a test.
%
% The formula says that implication is transitive along a chain of Size links. Each proposition is
% spelled one way as a conclusion and another as a premise, so the proof needs the lemmas.

bench(Answer) :- bench(6, Answer).

bench(Size, proved(Branches)) :-
    theorem(Size, Formula),
    rewrite(Formula, Normal),
    tautology(Normal, [], [], Branches).

theorem(Size, implies(Chain, implies(First, Last))) :-
    chain(0, Size, Chain),
    proposition(0, First, _),
    proposition(Size, _, Last).

chain(I, Size, Chain) :-
    J is I + 1,
    proposition(I, _, Premise),
    proposition(J, Conclusion, _),
    (   J =:= Size
    ->  Chain = implies(Premise, Conclusion)
    ;   Chain = and(implies(Premise, Conclusion), Rest),
        chain(J, Size, Rest)
    ).

proposition(I, One, Other) :- Kind is I mod 6, spellings(Kind, v(I), One, Other).

spellings(0, V, prime(plus(plus(V, b), plus(c, zero))), prime(plus(V, plus(times(one, b), c)))).
spellings(1, V, sorted(reverse(append(append(V, b), nil))), sorted(append(reverse(b), reverse(V)))).
spellings(2, V, square(times(V, plus(b, c))), square(plus(times(V, b), times(V, c)))).
spellings(3, V, less(length(reverse(V)), size(mirror(t))), greater(size(t), length(map(f, V)))).
spellings(4, V, member(V, sort(flatten(mirror(t)))), member(V, flatten(t))).
spellings(5, V, divides(d, power(V, plus(m, n))), divides(d, times(power(V, m), power(V, n)))).

% Rewriting

rewrite(Old, New) :- atomic(Old), !, New = Old.
rewrite(Old, New) :-
    functor(Old, Name, Arity),
    functor(Middle, Name, Arity),
    rewrite_args(Arity, Old, Middle),
    (   lemma(Middle, Next) -> rewrite(Next, New) ; New = Middle ).

rewrite_args(1, Old, New) :- !, arg(1, Old, A), arg(1, New, B), rewrite(A, B).
rewrite_args(I, Old, New) :-
    arg(I, Old, A),
    arg(I, New, B),
    J is I - 1,
    rewrite(A, B) & rewrite_args(J, Old, New).

% tautology(+Formula, +AssumedTrue, +AssumedFalse, -Branches)

tautology(Formula, True, _, Branches) :- holds(Formula, true, True), !, Branches = 1.
tautology(if(Test, Then, Else), True, False, Branches) :-
    (   holds(Test, true, True)
    ->  tautology(Then, True, False, Branches)
    ;   holds(Test, false, False)
    ->  tautology(Else, True, False, Branches)
    ;   tautology(Then, [Test|True], False, A) & tautology(Else, True, [Test|False], B),
        Branches is A + B
    ).

holds(Value, Value, _) :- !.
holds(Formula, _, Assumed) :- assumed(Assumed, Formula).

assumed([F|Fs], Formula) :- ( F == Formula -> true ; assumed(Fs, Formula) ).

% Logic
lemma(if(if(A, B, C), D, E), if(A, if(B, D, E), if(C, D, E))).
lemma(and(P, Q), if(P, if(Q, true, false), false)).
lemma(or(P, Q), if(P, true, if(Q, true, false))).
lemma(not(P), if(P, false, true)).
lemma(implies(P, Q), if(P, if(Q, true, false), true)).
lemma(iff(P, Q), and(implies(P, Q), implies(Q, P))).
lemma(differ(P, Q), not(iff(P, Q))).
lemma(equal(X, X), true).
lemma(equal(succ(_), zero), false).
lemma(equal(succ(X), succ(Y)), equal(X, Y)).
lemma(equal(plus(X, Y), plus(X, Z)), equal(Y, Z)).
lemma(equal(plus(X, Y), zero), and(equal(X, zero), equal(Y, zero))).
lemma(equal(times(X, Y), zero), or(equal(X, zero), equal(Y, zero))).
lemma(equal(minus(X, Y), zero), not(less(Y, X))).
lemma(equal(cons(_, _), nil), false).
lemma(equal(cons(X, Xs), cons(Y, Ys)), and(equal(X, Y), equal(Xs, Ys))).
lemma(equal(append(Xs, Ys), append(Xs, Zs)), equal(Ys, Zs)).
lemma(equal(reverse(Xs), reverse(Ys)), equal(Xs, Ys)).

% Natural numbers
lemma(plus(X, zero), X).
lemma(plus(zero, X), X).
lemma(plus(succ(X), Y), succ(plus(X, Y))).
lemma(plus(plus(X, Y), Z), plus(X, plus(Y, Z))).
lemma(minus(X, X), zero).
lemma(minus(X, zero), X).
lemma(minus(plus(X, Y), X), Y).
lemma(minus(plus(X, Y), plus(X, Z)), minus(Y, Z)).
lemma(minus(minus(X, Y), Z), minus(X, plus(Y, Z))).
lemma(times(_, zero), zero).
lemma(times(zero, _), zero).
lemma(times(one, X), X).
lemma(times(X, one), X).
lemma(times(X, plus(Y, Z)), plus(times(X, Y), times(X, Z))).
lemma(times(X, minus(Y, Z)), minus(times(X, Y), times(X, Z))).
lemma(times(times(X, Y), Z), times(X, times(Y, Z))).
lemma(double(X), plus(X, X)).
lemma(half(plus(X, X)), X).
lemma(power(_, zero), one).
lemma(power(X, one), X).
lemma(power(X, plus(M, N)), times(power(X, M), power(X, N))).
lemma(power(power(X, M), N), power(X, times(M, N))).
lemma(quotient(X, one), X).
lemma(remainder(_, one), zero).
lemma(remainder(X, X), zero).
lemma(remainder(times(X, _), X), zero).
lemma(remainder(plus(X, Y), X), remainder(Y, X)).
lemma(divides(X, Y), equal(remainder(Y, X), zero)).
lemma(gcd(X, X), X).
lemma(gcd(X, zero), X).
lemma(gcd(times(Z, X), times(Z, Y)), times(Z, gcd(X, Y))).
lemma(even(zero), true).
lemma(even(succ(X)), not(even(X))).
lemma(even(plus(X, Y)), iff(even(X), even(Y))).
lemma(even(times(X, Y)), or(even(X), even(Y))).
lemma(odd(X), not(even(X))).
lemma(less(X, X), false).
lemma(less(_, zero), false).
lemma(less(succ(X), succ(Y)), less(X, Y)).
lemma(less(plus(X, Y), plus(X, Z)), less(Y, Z)).
lemma(less(times(X, Y), times(X, Z)), and(less(zero, X), less(Y, Z))).
lemma(greater(X, Y), less(Y, X)).
lemma(at_most(X, Y), not(less(Y, X))).
lemma(at_least(X, Y), not(less(X, Y))).
lemma(max(X, Y), if(less(X, Y), Y, X)).
lemma(min(X, Y), if(less(X, Y), X, Y)).

% Lists and sets
lemma(head(cons(X, _)), X).
lemma(tail(cons(_, Xs)), Xs).
lemma(append(nil, Xs), Xs).
lemma(append(Xs, nil), Xs).
lemma(append(cons(X, Xs), Ys), cons(X, append(Xs, Ys))).
lemma(append(append(Xs, Ys), Zs), append(Xs, append(Ys, Zs))).
lemma(reverse(nil), nil).
lemma(reverse(reverse(Xs)), Xs).
lemma(reverse(append(Xs, Ys)), append(reverse(Ys), reverse(Xs))).
lemma(reverse_onto(Xs, Ys), append(reverse(Xs), Ys)).
lemma(length(nil), zero).
lemma(length(cons(_, Xs)), succ(length(Xs))).
lemma(length(append(Xs, Ys)), plus(length(Xs), length(Ys))).
lemma(length(reverse(Xs)), length(Xs)).
lemma(length(map(_, Xs)), length(Xs)).
lemma(length(sort(Xs)), length(Xs)).
lemma(length(flatten(T)), size(T)).
lemma(map(_, nil), nil).
lemma(map(F, append(Xs, Ys)), append(map(F, Xs), map(F, Ys))).
lemma(map(F, map(G, Xs)), map(compose(F, G), Xs)).
lemma(filter(P, append(Xs, Ys)), append(filter(P, Xs), filter(P, Ys))).
lemma(filter(P, filter(P, Xs)), filter(P, Xs)).
lemma(sum(append(Xs, Ys)), plus(sum(Xs), sum(Ys))).
lemma(sum(reverse(Xs)), sum(Xs)).
lemma(sort(sort(Xs)), sort(Xs)).
lemma(sort(reverse(Xs)), sort(Xs)).
lemma(sorted(sort(_)), true).
lemma(member(_, nil), false).
lemma(member(X, cons(Y, Ys)), or(equal(X, Y), member(X, Ys))).
lemma(member(X, append(Xs, Ys)), or(member(X, Xs), member(X, Ys))).
lemma(member(X, reverse(Xs)), member(X, Xs)).
lemma(member(X, sort(Xs)), member(X, Xs)).
lemma(member(X, union(Xs, Ys)), or(member(X, Xs), member(X, Ys))).
lemma(member(X, intersection(Xs, Ys)), and(member(X, Xs), member(X, Ys))).
lemma(member(X, without(Xs, Ys)), and(member(X, Xs), not(member(X, Ys)))).
lemma(subset(Xs, Xs), true).
lemma(subset(union(Xs, Ys), Zs), and(subset(Xs, Zs), subset(Ys, Zs))).

% Trees and stores
lemma(mirror(mirror(T)), T).
lemma(mirror(node(L, R)), node(mirror(R), mirror(L))).
lemma(flatten(node(L, R)), append(flatten(L), flatten(R))).
lemma(flatten(mirror(T)), reverse(flatten(T))).
lemma(size(node(L, R)), plus(size(L), size(R))).
lemma(size(mirror(T)), size(T)).
lemma(depth(mirror(T)), depth(T)).
lemma(fetch(K, store(J, V, S)), if(equal(K, J), V, fetch(K, S))).
lemma(store(K, V, store(K, _, S)), store(K, V, S)).
