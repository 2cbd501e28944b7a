% library(clpfd): what is inferred, what is left, the order of labelling, and errors.

:- use_module(library(clpfd)).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).
left(Term, Copy-Plain) :- copy_term(Term, Copy, Goals), maplist(unqualified, Goals, Plain).
unqualified(clpfd:Goal, Goal).
pairs(Options, X-Y) :- X in 1..3, Y in 1..2, labeling(Options, [X, Y]).
queens(N, Qs) :- length(Qs, N), Qs ins 1..N, apart(Qs).
apart([]).
apart([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), apart(Qs).
apart(Q, R, D, E) :- Q #\= R, abs(Q - R) #\= D, E #= D + 1.
% These are compiled to tests and plain arithmetic.
plus_one(X, Y) :- Y #= X + 1.
quotient(X, Y, Z) :- Z #= X // Y.
power(X, Y, Z) :- Z #= X ^ Y.
sign_of(X, S) :- ( X #< 0 -> S = minus ; X #= 0 -> S = zero ; S = plus ).
size(0, none).
size(N, some) :- N #> 0.
size(N, many) :- N #> 9, !.
size(_, any).
either(X, Y) :- ( Y #= X + 1 ; Y #= X - 1 ), Y #\= 3.
:- dynamic(kept/1).
kept(X) :- X #> 0.

case(X #= 1 + 2, X = 3).
case(3 #= X + 2, X = 1).
case((X #= Y + 2, Y = 1), X = 3).
case((X #= Y + 2, Y in 1 \/ 5, fd_dom(X, D)), D = 3 \/ 7).
case((X * X #= 144, fd_dom(X, D)), D = -12 \/ 12).
case(2 ^ X #= 1024, X = 10).
case(X ^ 3 #= -27, X = -3).
case((X in 0..20, X mod 7 #= 3, fd_dom(X, D)), D = 3..17).
case((X in 0..20, X // 7 #= 1, fd_dom(X, D)), D = 7..13).
case(2 * _ #= 2 * _ + 1, false).
case(X #= X + 1, false).
case((X in -3..0, X #= abs(X)), X = 0).
case((X + Y #= Z, X = Z), Y = 0).
case((2 * X #= Y, X = Y), X = 0).
case((X * Y #= 0, Y #\= 0), X = 0).
case((X * Y #= Y, Y #> 0), X = 1).
case(10 // X #= 10, X = 1).
case((X // Y #= Q, X mod Y #= R, X = Y), Q-R = 1-0).
case((X div X #= _, X = 0), false).
case((X #\= Y, X = Y), false).
case((B #<==> X #= Y, X = Y), B = 1).
case((B #<==> X #= Y, B = 1, X == Y), true).
case(B #<==> _ // 0 #= 1, B = 0).
case(_ #= 1 // 0, false).
case((X #> 0, X #> Y, Y #> X), true).
case(X #> X * X, true).
case(factorial(25, F), all(F, [15511210043330985984000000])).
case(factorial(N, 15511210043330985984000000), all(N, [25])).
case(factorial(N, 1), all(N, [0, 1])).
case(factorial(_, 3), false).
case(([X, Y] ins 1..2, Z in 1..3, all_distinct([X, Y, Z])), Z = 3).
case(([X, Y, Z] ins 1..2, all_distinct([X, Y, Z])), false).
case(([X, Y] ins 100 \/ 900, all_distinct([X, Y, Z]), fd_dom(Z, D)), D = inf..99 \/ 101..899 \/ 901..sup).
case(([X, Y] ins 1..2, global_cardinality([X, Y, Z], [1-1, 2-1, 3-_])), Z = 3).
case((element(_, [1, 5, 7], V), fd_dom(V, D)), D = 1 \/ 5 \/ 7).
case((S in 0..5, cumulative([task(0, 3, _, 1, _), task(S, 2, _, 1, _)]), fd_dom(S, D)), D = 3..5).
case((X #> 3, zcompare(O, X, 1)), O = (>)).
case((zcompare(O, X, 1), O = (=)), X = 1).
case(automaton(_, _, [1, 0, 1], [source(a), sink(a)], [arc(a, 0, a), arc(a, 1, a, [C + 1])], [C], [0], F), F = [2]).
case(automaton([4, 5], T, [1, 1], [source(a), sink(a)], [arc(a, 1, a, [C + T])], [C], [0], F), F = [9]).
case(transpose([[1, 2], [3, 4]], T), T = [[1, 3], [2, 4]]).
case(transpose([[1, 2], [3]], _), false).
case((numlist(1, 100000, L), foldl([N, S, S + N]>>true, L, X, E), E #= 5000050001), X = 1).

case((X in 1..3, freeze(X, write(X)), X #> 2), writes('3')).
case((X in 1..3, dif(X, 2), label([X])), all(X, [1, 3])).
case((X in 1..3, freeze(Y, Y > 1), X = Y, label([Y])), all(Y, [2, 3])).
case((X in 1..3, Y #= X + 1, findall(X-Y, true, [A-B]), A = 2, var(X)), B = 3).
case((queens(6, Qs), garbage_collect, Qs = [Q|_], indomain(Q), garbage_collect, label(Qs)), all(Q, [2, 3, 4, 5])).
case(catch(call_with_time_limit(0.1, ([X, Y] ins 0..1000000000000000, X #> Y, Y #> X)), E, true), E = time_limit_exceeded).

case((X #> 3, left(X, R)), R = A-[A in 4..sup]).
case((X #= Y + 2, left([X, Y], R)), R = [A, B]-[B + 2 #= A]).
case((element(I, [X, _], V), once(label([I])), left([X, V], [A, B]-Gs), maplist(call, Gs), A = 7), B = 7).
case((X #\= Y, X #\= Y + 1, left([X, Y], R)), R = [A, B]-[A #\= B, A #\= B + 1]).
case((X in 1..3, Y in 4..5, X #< Y, left([X, Y], R)), R = [A, B]-[A in 1..3, B in 4..5]).
case((fd_inf(X, L), fd_sup(X, H), fd_size(X, S), \+ fd_var(X)), L-H-S = inf-sup-sup).
case((X in 1 \/ 3..4, X #\= _, fd_var(X), fd_size(X, S), fd_degree(X, D)), S-D = 3-1).
case((list_to_fdset([3, 1, 2, 7], S), fdset_parts(S, L, H, R), fdset_to_list(R, Rest)), L-H-Rest = 1-3-[7]).
case((range_to_fdset(1..9, A), range_to_fdset(3..sup, B), fdset_subtract(A, B, C), X in_set C, fd_dom(X, D)), D = 1..2).
case((range_to_fdset(1..9, A), fdset_complement(A, B), fdset_disjoint(A, B), fdset_min(B, L), fdset_size(A, N)), L-N = inf-9).

case(pairs([], P), all(P, [1-1, 1-2, 2-1, 2-2, 3-1, 3-2])).
case(pairs([down, enum], P), all(P, [3-2, 3-1, 2-2, 2-1, 1-2, 1-1])).
case(pairs([ff], P), all(P, [1-1, 2-1, 3-1, 1-2, 2-2, 3-2])).
case(pairs([min], P), all(P, [1-1, 1-2, 2-1, 3-1, 2-2, 3-2])).
case(pairs([max, down], P), all(P, [3-2, 3-1, 2-2, 2-1, 1-2, 1-1])).
case(([X, Y] ins 1..2, Y #\= _, labeling([ffc], [X, Y])), all(X-Y, [1-1, 2-1, 1-2, 2-2])).
case(([X, Y] ins 1..2, labeling([max(X + Y)], [X, Y])), all(X-Y, [2-2, 1-2, 2-1, 1-1])).
case(([X, Y] ins 1..2, labeling([max(X + Y), min(Y)], [X, Y])), all(X-Y, [2-2, 2-1, 1-2, 1-1])).
case(setof(P, pairs([random_variable(1), random_value(2)], P), L), L = [1-1, 1-2, 2-1, 2-2, 3-1, 3-2]).

case(plus_one(1, Y), Y = 2).
case(plus_one(X, 2), X = 1).
case(plus_one(1, 3), false).
case(plus_one(1 + 1, 1 + 2), true).
case((Y in 5..6, plus_one(1, Y)), false).
case(plus_one(1.0, _), error(domain_error(clpfd_expression, 1.0))).
case(plus_one(1, 2.0), error(domain_error(clpfd_expression, 2.0))).
case(quotient(1, 0, _), false).
case(power(2, -1, _), false).
case(power(-1, -3, Z), Z = -1).
case(maplist(sign_of, [-1, 0, 1, _], L), L = [minus, zero, plus, minus]).
case(size(0, S), all(S, [none, any])).
case(size(10, S), all(S, [some, many])).
case(size(_, S), all(S, [none, some, many])).
case(size(-0.5, _), error(domain_error(clpfd_expression, -0.5))).
case(either(2, Y), all(Y, [1])).
case(either(X, 5), all(X, [4, 6])).
case(clause(kept(X), B), X-B = A-(A #> 0)).

case(_ #= a, throws(error(domain_error(clpfd_expression, a), context((#=)/2, _)))).
case(_ #= 1 / 2, error(domain_error(clpfd_expression, 1 / 2))).
case(_ #= ?(a), error(type_error(integer, a))).
case(\+ \+ catch((E = 1 + E, _ #= E, fail), error(domain_error(clpfd_expression, _), _), true), true).
case(\+ \+ catch((F = (1 #/\ F), F #<==> _, fail), error(domain_error(clpfd_reifiable_expression, _), _), true), true).
case(_ in 1..a, error(domain_error(clpfd_domain, 1..a))).
case(_ in 1.._, error(instantiation_error)).
case(a in 1..2, error(type_error(integer, a))).
case([_|_] ins 1..2, error(instantiation_error)).
case((X in 1..3, X = a), error(type_error(integer, a))).
case(_ #<==> 2, error(domain_error(clpfd_reifiable_expression, 2))).
case(sum([_], foo, _), error(domain_error(scalar_product_relation, foo))).
case(scalar_product([_], [_], #=, _), error(instantiation_error)).
case(all_different([a]), error(type_error(integer, a))).
case(element(_, a, _), error(type_error(list, a))).
case(tuples_in([[_]], [[_]]), error(instantiation_error)).
case(global_cardinality([_], [a]), error(domain_error(gcc_pair, a))).
case(global_cardinality([_], [1-1, 1-0]), error(domain_error(gcc_unique_key_pairs, _))).
case(cumulative([], [foo]), error(domain_error(cumulative_options_empty_or_limit, [foo]))).
case(chain([_], #\=), error(domain_error(chain_relation, #\=))).
case(label([a]), error(type_error(integer, a))).
case(labeling([foo], []), error(domain_error(labeling_option, foo))).
case(labeling([ff, ff], []), error(domain_error(nonrepeating_labeling_options, [ff, ff]))).
case(labeling([up, down], []), error(domain_error(consistent_labeling_options, [up, down]))).
case((X in 1..2, labeling([min(_)], [X])), error(instantiation_error)).
case((X #> 0, label([1, X])),
     throws(error(instantiation_error, context(labeling/2, 'variable 2 of the list has the infinite domain 1..sup')))).
case((put_attr(X, clpfd, junk), X = 1), error(type_error(clpfd_attribute, junk))).

check :-
    forall(( case(Goal, Outcome), '$verdict'(Goal, Outcome, Verdict), Verdict \== ok ),
           format("~q~n", [Goal-Verdict])).
