% Terms too deep for recursion, terms with exponentially many paths, and cyclic terms.

% Nested in the first argument, which a loop on the last would not follow.
deep(Leaf, Term) :- nest(50000, Leaf, Term).

nest(0, Term, Term) :- !.
nest(N, Inner, Term) :- M is N - 1, nest(M, Inner + 1, Term).

doubled(0, Term, Term) :- !.
doubled(N, Inner, Term) :- M is N - 1, doubled(M, f(Inner, Inner), Term).

% Keeps the term out of the answer, and any culprit out of the error.
holds(Goal) :- \+ \+ Goal.

raises(Goal, Name) :- catch((Goal, fail), error(Formal, _), functor(Formal, Name, _)).

case(holds(( deep(X, T), term_variables(T, [Y]), X == Y, \+ unify_with_occurs_check(X, T),
             X = 0, Sum is T, Sum == 50000, term_hash(T, H), integer(H) )), true).
case(holds((deep(_, T), copy_term(T, C), T =@= C, numbervars(C, 0, 1), subsumes_term(T, C))),
     true).
case(holds((deep(b, B), deep(a, A), msort([B, A], [First, _]), First == A)), true).
case(holds((deep(_, T), findall(L, bagof(X, member(X-_, [1-T, 2-T]), L), [[1, 2]]))), true).
case(holds((numlist(1, 50000, L), reverse(L, R), msort(R, L), length(R, 50000))), true).
case(holds((length(L, 50000), maplist(=(0'a), L), atom_codes(A, L), atom_length(A, 50000))), true).

case(holds((doubled(80, X, T), term_variables(T, [Y]), X == Y, acyclic_term(T))), true).

case(holds((T = f(T, X), cyclic_term(T), term_variables(T, [Y]), X == Y)), true).
case(holds((T = f(T, _), U = f(U, a), subsumes_term(T, U), \+ subsumes_term(U, T))), true).
case(holds((T = f(T), U = f(f(U)), sort([T, U], [_]), T =@= U)), true).
case(holds((L = [a, b|L], \+ is_list([x|L]))), true).
case(raises((L = [a|L], length(L, _)), E), E = type_error).
case(raises((L = [a|L], sort(L, _)), E), E = type_error).
case(raises((L = [a|L], atom_chars(_, L)), E), E = type_error).
case(raises((L = [a|L], _ =.. L), E), E = type_error).
case(raises((L = [a, L], flatten(L, _)), E), E = representation_error).
case(raises((T = f(T), term_hash(T, _)), E), E = representation_error).
case(raises((T = f(T), unify_with_occurs_check(_, T)), E), E = representation_error).
case(raises((T = 1 + T, _ is T), E), E = representation_error).
case(raises((T = -(U) * 2, U = 3 - T, _ is T), E), E = representation_error).
case(raises((G = a^G, bagof(_, G, _)), E), E = representation_error).
