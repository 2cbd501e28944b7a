% Terms, clauses and lambdas that are far larger as trees than in cells, and very long texts.

:- dynamic(stored/2).

doubled(0, _, Term, Term) :- !.
doubled(N, Name, Inner, Term) :- M is N - 1, Next =.. [Name, Inner, Inner], doubled(M, Name, Next, Term).

% The same tree, with the two halves of its root apart.
halves(N, Leaf, f(Left, Right)) :- M is N - 1, doubled(M, f, Leaf, Left), doubled(M, f, Leaf, Right).

holds(Goal) :- \+ \+ Goal.

same(X, X).

run(Argument, Body) :- retractall(stored(_, _)), assertz((stored(Argument, _) :- Body)).

joined([Goal], _, Goal) :- !.
joined([Goal|Goals], Name, Whole) :- Whole =.. [Name, Goal, Rest], joined(Goals, Name, Rest).

binding(Variable, N, Variable = N).
choosing(Variable, N, ( N > 0 -> Variable = N ; Variable = no )).
calling(Variable, N, same(Variable, N)).

% A clause with a goal for each of many variables, all of which live to its end.
many(Count, Make, Name, Values) :-
    numlist(1, Count, Numbers),
    maplist(Make, Variables, Numbers, Goals),
    joined(Goals, Name, Body),
    run(Out, (Body, same(Out, Variables))),
    stored(Values, _).

ones(Count, Atom) :- format(atom(Atom), '~*c', [Count, 0'1]).

case(holds((doubled(60, f, a, T), halves(60, a, U), term_hash(T, H), term_hash(U, G), H == G)), true).
case(holds((doubled(60, f, a, T), doubled(60, f, b, U), term_hash(T, H), term_hash(U, G), H \== G)), true).
case(holds((doubled(60, f, _, T), term_hash(T, H), var(H))), true).
case(holds((doubled(60, f, X, T), sub_var(X, T), \+ sub_var(_, T))), true).

case(holds((doubled(30, +, 1, T), T =:= 2 ^ 30, doubled(200, +, 1, U), U =:= 2 ^ 200)), true).
% Each leaf is drawn anew, so the sum is not a multiple of a large power of two.
case(holds((doubled(14, +, random(1 << 100), T), between(1, 60, _), T mod 2 =:= 1)), true).

case(holds((doubled(60, f, a, T), write(T))), error(resource_error(text))).
case(holds((doubled(31, f, a, T), format(atom(_), '~w', [T]))), error(resource_error(text))).
case(holds((doubled(60, f, _, T), portray_clause(T))), error(resource_error(text))).
case(holds((doubled(60, f, a, T), write_term(T, [max_depth(2)]))), writes('f(f(...,...),f(...,...))')).

case(holds(( doubled(60, f, X, T), run(X-Out, (same(T, Out) ; Out = T)),
             findall(x, (stored(leaf-U, _), doubled(60, f, leaf, V), U == V), [x, x]) )), true).
case(holds((doubled(60, ',', true, Body), run(_, Body))), error(representation_error(max_clause_size))).
case(holds((doubled(60, ;, true, Body), call(Body))), error(representation_error(max_clause_size))).
case(holds((Body = (true, Body), call(Body))), error(representation_error(acyclic_term))).

case(holds((many(500, binding, ',', L), numlist(1, 500, L))), true).
case(holds((many(500, choosing, ',', L), ground(L), numlist(1, 500, L))), true).
case(holds((many(500, calling, ',', L), ground(L), numlist(1, 500, L))), true).
case(findall(N-Free, ( many(100, calling, ;, L), nth1(N, L, X), X == N, N > 98,
                       term_variables(L, Vs), length(Vs, Free) ), Found),
     Found = [99-99, 100-99]).

case(holds((length(Big, 500), maplist({Big}/[N, X]>>nth1(N, Big, X), [1, 2], [A, B]),
            Big = [C, D|_], A-B == C-D)), true).
case(holds((length(Big, 500), Big = [F|_], maplist({Big}/[X]>>(F = X), [a, a]), F == a)), true).
case(holds((length(Big, 500), maplist([X]>>(Big = [X|_]), [a, b]), Big = [F|_], var(F))), true).
case(holds((numlist(1, 500, Big), foldl([N, S0, S]>>(nth1(N, Big, X), S is S0 + X), [3, 4], 0, 7),
            var(X))), true).
% The first call puts a local variable in the shared list, so the second binds it.
case(holds((length(Big, 500), maplist({Big}/[X, Y]>>(Big = [X|_], Z = Y), [Z, _], [_, b]), Z == b)), true).

case(format('~3e ~3e ~0e ~g', [99995, 12345, 25, 1234567]), writes('1.000e+05 1.234e+04 2e+01 1.23457e+06')).
case(format('~2f ~5d ~2d ~2D', [-12, -12, 0, 123456789]), writes('-12.00 -0.00012 0.00 1,234,567.89')).
case(holds((format(atom(A), '~3000000f', [0.25]), atom_length(A, 3000002), sub_atom(A, 0, 6, _, '0.2500'))), true).
case(holds((ones(5000, A), atom_number(A, N), N =:= (10 ^ 5000 - 1) // 9)), true).
case(holds((X is -(7 ^ 9000), number_codes(X, Codes), number_codes(Y, Codes), X == Y)), true).
case(holds((X is 1 << 5000, X > 1.0e308, -X < -1.0e308, 1.0 < X)), true).
case(holds(( ones(400000, A), ones(200000, B), atom_concat(B, x, Part), \+ sub_atom(A, _, _, _, Part),
             atom_concat(A, xy, Whole), findall(P, sub_atom(Whole, P, _, _, Part), [200000]) )), true).

case(predicate_property(call(_, _, _), meta_predicate(M)), M = call(2, ?, ?)).
case(predicate_property(clause(_, _), meta_predicate(M)), M = clause(:, ?)).
case(findall(A, current_predicate(ones/A), L), L = [2]).
case(( forall(between(1, 5000, N), (atomic_list_concat([filler, N], Name), assertz(Name))),
       assertz(filler7(_, _)), current_predicate(filler1/_), findall(A, current_predicate(filler7/A), L) ),
     L = [0, 2]).
