% Tabling. Cases begin with fresh/0 where it matters which tables there are.

fresh :- abolish_all_tables.
sorted(Template, Goal, Sorted) :- findall(Template, Goal, All), msort(All, Sorted).
tabled_calls(Calls) :- findall(Goal, current_table(Goal, _), Calls).

% Recursion

edge(a, b).
edge(b, c).
edge(c, a).
edge(c, d).
left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).
right(X, Y) :- edge(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y).
even(0).
even(N) :- odd(M), M < 6, N is M + 1.
odd(N) :- even(M), N is M + 1.
fib(0, 0) :- !.
fib(1, 1) :- !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA) & fib(B, FB), F is FA + FB.
sum(S, S0, S1) :- sum(A, S0, [+|Rest]), Rest = [B|S1], S is A + B.
sum(N, [N|S], S).
forked(X) :- ( forked(Y) & edge(Y, Z) ), X = Z.
forked(a).
:- table((left/2, right/2, double/2, [even/1, odd/1], fib/2, sum//1, forked/1)).

case(left(a, X), all(X, [b, c, a, d])).
case((fresh, right(a, X)), all(X, [a, b, c, d])).
case((fresh, once(right(c, _)), right(a, X)), all(X, [a, b, c, d])).
case(aggregate_all(count, double(_, _), N), N = 12).
case(left(X, X), all(X, [a, b, c])).
case(left(d, _), false).
case((fresh, odd(X)), all(X, [1, 3, 5, 7])).
case(fib(100, F), F = 354224848179261915075).
case(phrase(sum(S), [1, +, 2, +, 4]), all(S, [7])).
case(forked(X), all(X, [a, b, c, d])).
case((call_cleanup(fib(10, _), Done = yes), Done == yes), true).

% Terms

kinds(X) :- member(X, [1.5, 1.5, -0.0, 0.0, f(_, _), f(A, A), f(_, _), _, [1|_], a]).
kinds(X) :- member(N, [70, 70]), X is 1 << N.
kinds(X) :- member(A, [abc, abc]), atom_string(A, S), string_length(S, X).
same(X, X).
lead(X) :- follow(X).
lead(X) :- member(X, [g(b), 2, f(a, b), z, 1.5, g(a), 100000000000000000000, [x], _]).
follow(X) :- lead(X).
cyclic(X) :- X = f(X).
constrained(X) :- dif(X, a).
pending(X) :- dif(Y, a), pending(X), Y = X.
shared(0, a) :- !.
shared(N, f(T, T)) :- M is N - 1, shared(M, T).
long(L) :- numlist(1, 100, L).
changed(Y) :- long(L), L = [_|T], setarg(1, T, x), same(L, [_, Y|_]).
:- table((kinds/1, same/2, lead/1, follow/1, cyclic/1, constrained/1, pending/1, shared/2, long/1,
          changed/1)).

case(kinds(X), all(X, [1.5, -0.0, 0.0, f(_, _), f(A, A), _, [1|_], a, 1180591620717411303424, 3])).
case(same(f(X, Y, X), Z), X-Y-Z = A-B-f(A, B, A)).
case((atom_string(abc, S), same(g(S), g(T)), S == T), true).
case((length(L, 2000), same(L, M), L == M), true).
case((fresh, lead(X)), all(X, [_, 1.5, 2, 100000000000000000000, z, g(a), g(b), [x], f(a, b)])).
case(cyclic(_), error(type_error(acyclic_term, _))).
case((X = [a|X], same(X, _)), error(type_error(acyclic_term, _))).
case((dif(X, a), same(X, _)), error(type_error(free_of_attvar, _))).
case(constrained(_), error(type_error(free_of_attvar, _))).
case(pending(_), error(type_error(free_of_attvar, _))).
case((shared(60, T), same(T, f(_, _))), true).
case((long(L), setarg(1, L, x), long([X|_])), X = 1).
case((fresh, changed(X), long([_, Y|_])), X-Y = x-2).

% Control

:- dynamic(broken/0).
cut(X) :- cut(Y), !, Y < 3, X is Y + 1.
cut(0).
soft(X) :- ( soft(Y) *-> Y < 2, member(D, [1, 10]), X is Y + D ; X = 0 ).
caught(X) :- catch(( caught(Y), integer(Y), X is 1 // Y ), error(_, _), X = oops).
caught(0).
caught(1).
bag(L) :- findall(X, bag(X), L).
nested(N) :- findall(X, left(a, X), L), length(L, N).
fragile(X) :- member(X, [1, 2]), ( X == 2, broken -> throw(broken) ; true ).
outer(X) :- catch(inner(X), broken, fail).
outer(0).
inner(X) :- outer(Y), Y < 2, X is Y + 1.
inner(_) :- broken, throw(broken).
noisy(X) :- member(X, [1, 2]), write(X).
proved :- write(a).
proved :- write(b).
natural(0).
natural(s(N)) :- natural(N).
wipes(1) :- abolish_all_tables.
wipes(2) :- wipes(X), X == 1.
:- table((cut/1, soft/1, caught/1, bag/1, nested/1, fragile/1, outer/1, inner/1, noisy/1, proved/0,
          natural/1, wipes/1)).
while_broken(Goal) :- setup_call_cleanup(assertz(broken), once(Goal), retract(broken)).

case(cut(X), all(X, [0, 1, 2, 3])).
case(soft(X), all(X, [0, 1, 10, 2, 11])).
case(caught(X), all(X, [0, 1, oops])).
case(bag(_), error(permission_error(wait_for, incomplete_table, bag/1))).
case((fresh, nested(N)), N = 4).
case((fresh, once(left(a, _)), left(a, X)), all(X, [b, c, a, d])).
case((fresh, catch(while_broken(fragile(_)), broken, true), fragile(X)), all(X, [1, 2])).
case((fresh, while_broken(outer(_)), tabled_calls(L)), L = [outer(_)]).
case((fresh, while_broken(outer(_)), inner(X)), all(X, [1])).
case((fresh, forall(noisy(_), true), forall(noisy(_), true)), writes('12')).
case((fresh, proved), writes(a)).
case((fresh, call_with_inference_limit(natural(_), 1000, R), tabled_calls(L)),
     R-L = inference_limit_exceeded-[]).
case((fresh, call_with_depth_limit(left(a, d), 5, Depth)), Depth = 1).
case((fresh, findall(X, wipes(X), Xs), tabled_calls(L)), Xs-L = [1, 2]-[]).
case((fresh, left(a, X), fresh), all(X, [b, c, a, d])).

% Answer subsumption

road(a, b, 4).
road(a, c, 1).
road(c, b, 1.5).
road(b, a, 1).
route(X, Y, C) :- road(X, Y, C).
route(X, Y, C) :- route(X, Z, A), road(Z, Y, B), C is A + B.
way(X, Y, [X, Y]) :- road(X, Y, _).
way(X, Y, [X|P]) :- road(X, Z, _), way(Z, Y, P).
shorter(P, Q, R) :- length(P, M), length(Q, N), ( M =< N -> R = P ; R = Q ).
value(k, 2).
value(k, 1).
value(j, 5).
value(k, 3).
value(k, 1).
modes(K, V, V, V, V, V) :- value(K, V).
least(K, V) :- value(K, V).
both(K, [V], V) :- value(K, V).
merged(A, B, C) :- ord_union(A, B, C).
:- table((route(_, _, min), way(_, _, lattice(shorter/3)), modes(+, first, last, min, max, sum),
          least(index, po((<)/2)), both(_, lattice(merged), max))).

case(sorted(Y-C, route(a, Y, C), L), L = [a-3.5, b-2.5, c-1]).
case(route(a, b, 2.5), true).
case(route(a, b, 4), false).
case((dif(C, 1), route(a, Y, C)), all(Y, [b, a])).
case(way(c, c, P), all(P, [[c, b, a, c]])).
case(modes(K, A, B, C, D, E), all([K, A, B, C, D, E], [[k, 2, 1, 1, 3, 7], [j, 5, 5, 5, 5, 5]])).
case(least(K, V), all(K-V, [k-1, j-5])).
case(both(k, L, M), all(L-M, [[1, 2, 3]-3])).

% Negation

move(a, b).
move(b, a).
move(b, c).
move(c, d).
move(e, f).
move(f, e).
move(f, c).
move(g, h).
move(h, g).
move(h, d).
win(X) :- move(X, Y), tnot(win(Y)).
p :- tnot(q).
q :- tnot(p), r.
r :- r.
r :- q.
maybe(1) :- undefined.
maybe(2).
maybe(2) :- undefined.
doubtful(X) :- maybe(X).
:- table((win/1, p/0, q/0, r/0, maybe/1, doubtful(max))).

case(call_delays(win(c), D), D = true).
case(win(d), false).
case(call_delays(win(a), D), D = win(a)).
case(call_delays((tnot(win(a)), undefined), D), D = (tnot(win(a)), undefined)).
case((fresh, win(g)), false).
case((fresh, call_delays(win(h), D)), D = true).
case((fresh, call_delays(p, D), \+ q, \+ r), D = true).
case((fresh, \+ q, call_delays(p, D)), D = true).
case(call_delays(maybe(X), D), all(X-D, [1-maybe(1), 2-true])).
case(tnot(maybe(_)), false).
case(doubtful(_), error(permission_error(aggregate, undefined_answer, doubtful/1))).
case(tnot(move(a, b)), error(permission_error(tnot, non_tabled_procedure, move/2))).
case(tnot(_), error(instantiation_error)).

% Changes

:- dynamic(as(link/2, incremental)).
linked(X, Y) :- link(X, Y).
linked(X, Y) :- linked(X, Z), link(Z, Y).
lonely(X) :- member(X, [1, 2]), tnot(linked(X, _)).
snapshot(X, Y) :- link(X, Y).
:- table((as((linked/2, lonely/1), incremental), snapshot/2, as(rule/1, (incremental, dynamic)))).
with(Fact, Goal) :- setup_call_cleanup(assertz(Fact), once(Goal), retractall(Fact)).
twice(1).
twice(1).

case((\+ linked(1, _), with(link(1, 2), with(link(2, 3), findall(Y, linked(1, Y), L))),
      \+ linked(1, _)), L = [2, 3]).
case((findall(X, lonely(X), A), with(link(1, 2), findall(X, lonely(X), B))), A-B = [1, 2]-[2]).
case((fresh, \+ snapshot(_, _), with(link(1, 2), \+ snapshot(_, _))), true).
case((\+ rule(_), with(rule(1), rule(X)), \+ rule(_)), X = 1).
case((fresh, \+ linked(1, _), \+ linked(2, _), with(link(2, 3), true), tabled_calls(L)),
     L = [linked(1, _)]).
case((\+ linked(1, _), with(link(_, 1), findall(Y, linked(1, Y), L))), L = [1]).
case((\+ linked(_, 1), with(link(2, 1), findall(X, linked(X, 1), L))), L = [2]).
case((fresh, once(left(a, _)), with(link(1, 2), true), tabled_calls(L)), L = [left(a, _)]).
case((fresh, once(right(a, _)), abolish_table_subgoals(right(b, z)), tabled_calls(L)),
     L = [right(a, _), right(c, _), right(d, _)]).
case((fresh, once(right(a, _)), abolish_module_tables(user), tabled_calls(L)), L = []).
case((fresh, once(left(a, _)), current_table(left(a, _), _), \+ current_table(left(_, _), _)), true).
case((table(twice/1), findall(X, twice(X), A), untable(twice/1), findall(X, twice(X), B)),
     A-B = [1]-[1, 1]).
case(predicate_property(left(_, _), tabled), true).
case(predicate_property(link(_, _), incremental), true).
case(listing(least/2), writes(':- table least(index,po((<)/2)).\n\nleast(A, B) :-\n    value(A, B).\n\n')).
case(table(_), error(instantiation_error)).
case(table(f(least)), error(domain_error(tabled_mode, least))).
case(table(f(lattice(g/2))), error(domain_error(_, g/2))).
case(table(as(f/1, quick)), error(domain_error(table_option, quick))).
case(table(atom_length/2), error(permission_error(modify, static_procedure, atom_length/2))).
