% Relations on integers, evaluables beyond ISO's, and the library random.

near(Expression, Value) :- abs(Expression - Value) < 1.0e-9.

% The different values of X in many runs of Goal.
outcomes(X, Goal, Values) :-
    set_random(seed(7)),
    findall(X, (between(1, 300, _), Goal), All),
    sort(All, Values).

case(between(1, 3, X), all(X, [1, 2, 3])).
case(between(3, 3, X), all(X, [3])).
case(between(3, 2, _), false).
case(between(1, 3, 3), true).
case(between(1, 3, 4), false).
case(between(1, inf, 1000), true).
case((between(1, infinite, X), X > 2), X = 3).
case(between(1152921504606846975, 1152921504606846976, X),
     all(X, [1152921504606846975, 1152921504606846976])).
case(between(_, 3, _), error(instantiation_error)).
case(between(1, _, _), error(instantiation_error)).
case(between(1, 2.0, _), error(type_error(integer, 2.0))).
case(between(1, 3, a), error(type_error(integer, a))).
case((succ(3, X), succ(Y, 3)), X-Y = 4-2).
case(succ(3, 4), true).
case(succ(3, 5), false).
case(succ(_, 0), false).
case(succ(_, _), error(instantiation_error)).
case(succ(a, _), error(type_error(integer, a))).
case(succ(-1, _), error(domain_error(not_less_than_zero, -1))).
case((plus(1, 2, X), plus(1, Y, 5), plus(Z, 2, -5)), [X, Y, Z] = [3, 4, -7]).
case(plus(1, 2, 4), false).
case(plus(a, 2, _), error(type_error(integer, a))).
case(plus(1, 2.0, _), error(type_error(integer, 2.0))).
case(plus(1, _, _), error(instantiation_error)).
case(divmod(-7, 2, Q, R), Q/R = -4/1).

case((A is gcd(12, -18), B is gcd(0, 0), C is gcd(2 ^ 70, 24)), [A, B, C] = [6, 0, 8]).
case((A is lcm(4, -6), B is lcm(0, 5), C is succ(4)), [A, B, C] = [12, 0, 5]).
case((A is msb(1000), B is lsb(1000), C is popcount(1000), D is getbit(1000, 3)),
     [A, B, C, D] = [9, 3, 6, 1]).
case(_ is msb(0), error(domain_error(not_less_than_one, 0))).
case((A is integer(2.5), B is integer(-2.5), C is integer(7), D is truncate(7)),
     [A, B, C, D] = [3, -3, 7, 7]).
case((A is log2(1024), B is log10(1000), C is copysign(2, -0.0)), [A, B, C] = [10.0, 3.0, -2.0]).
case((near(log(2, 8), 3), near(log(e), 1), near(atan(1, 1), pi / 4)), true).
case((near(cot(pi / 4), 1), near(acot(1), pi / 4), near(cosh(1) - sinh(1), 1 / e)), true).
case((near(asinh(sinh(-2)), -2), near(acosh(cosh(2)), 2), near(atanh(tanh(0.5)), 0.5)), true).
case(_ is acosh(0.5), error(evaluation_error(undefined))).
case(_ is atanh(1), error(evaluation_error(undefined))).
case(nexttoward(1, 2) - 1 =:= epsilon, true).
case(max_tagged_integer + min_tagged_integer =:= max_integer + min_integer, true).
case((T is cputime, float(T), R is realtime, integer(R)), true).
case(X is "a" + 1, X = 98).

case(outcomes(X, X is random(3), L), L = [0, 1, 2]).
case(_ is random(0), error(domain_error(not_less_than_one, 0))).
case(outcomes(Y, (X is random(3 << 70), Y is X >> 70), L), L = [0, 1, 2]).
case(outcomes(Y, (random(X), float(X), Y is floor(X * 2)), L), L = [0, 1]).
case(outcomes(X, random(2, 4, X), L), L = [2, 3]).
case(outcomes(Y, (random(2.0, 4.0, X), Y is floor(X)), L), L = [2, 3]).
case(outcomes(X, random_between(-1, 1, X), L), L = [-1, 0, 1]).
case(random_between(2, 1, _), false).
case(random_between(1, a, _), error(type_error(integer, a))).
case(outcomes(X, random_member(X, [a, b]), L), L = [a, b]).
case(random_member(_, []), false).
case(outcomes(X-R, random_select(X, [a, b], R), L), L = [a-[b], b-[a]]).
case(outcomes(Xs, random_select(x, Xs, [a]), L), L = [[a, x], [x, a]]).
case((outcomes(P, random_permutation([a, b, c], P), L), length(L, N)), N = 6).
case(outcomes(S, randset(2, 3, S), L), L = [[1, 2], [1, 3], [2, 3]]).
case(outcomes(S, randseq(2, 2, S), L), L = [[1, 2], [2, 1]]).
case(outcomes(B, (maybe -> B = yes ; B = no), L), L = [no, yes]).
case((maybe(1.0), \+ maybe(0.0), maybe(3, 3), \+ maybe(0, 3)), true).
case((set_random(seed(5)), X is random(1 << 40), set_random(seed(5)), X is random(1 << 40)), true).
case((set_random(seed(5)), X is random(1 << 40), set_random(seed(6)), X is random(1 << 40)), false).
case(set_random(colour(red)), error(domain_error(random_option, _))).
