% Grammar rules and phrase/2,3.

rule(Rule) :- expand_term(Rule, Clause), assertz(Clause).

:- rule((digits([D|Ds]) --> digit(D), digits(Ds))).
:- rule((digits([]) --> [])).

:- rule((digit(D) --> [D], { D >= 0'0, D =< 0'9 })).

:- rule((peek(X), [X] --> [X])).

:- rule((first(a) --> "x", !)).
:- rule((first(b) --> [])).

:- rule((either --> ( "a" -> "b" | "c" ))).

:- rule((twice(G) --> G, call(G))).

case(phrase(digits(Ds), "12", _), all(Ds, ["12", "1", []])).
case(phrase(digits(_), "1a"), false).
case(phrase(peek(X), [a, b], Rest), X-Rest = a-[a, b]).
case(phrase(first(X), "x", _), all(X, [a])).
case(phrase(first(_), "x", "x"), false).
case(phrase(either, L), all(L, ["ab"])).
case(phrase(either, "c"), true).
case(phrase(twice(digit(_)), "77"), true).
case(phrase((\+ "a", [X]), "b"), X = 0'b).
case(phrase((digit(A) & digit(B)), "12"), [A, B] = "12").
case(phrase((true => digit(A) & digit(B)), "12"), [A, B] = "12").
case(phrase(([a] ; [b]), L), all(L, [[a], [b]])).
case(phrase((([a], !) ; [b]), L), all(L, [[a]])).
case(phrase([], []), true).
case(phrase(_, []), error(instantiation_error)).
case(phrase(1, []), error(type_error(callable, 1))).
case(phrase(([a], 1), []), error(type_error(callable, 1))).
case(phrase([a|b], _), error(type_error(list, [a|b]))).
case(phrase([a|_], _), error(instantiation_error)).
case(phrase(either, a), error(type_error(list, a))).
case(expand_term((a --> b), X), X = (a(S0, S) :- b(S0, S))).
case(expand_term(plain, X), X = plain).
case(expand_term((_ --> b), _), error(instantiation_error)).
case(iso, expand_term((a, b --> c), _), error(type_error(list, b))).
case(swi, expand_term((a, b --> c), X), X = (a(S0, S) :- c(S0, S1), b(S, S1))).
