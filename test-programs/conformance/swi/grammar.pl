% Strings in grammar rules stand for their codes.

:- forall(member(Rule, [ (greeting --> "hi", gap, "you"),
                         (gap --> " ", ( gap ; "" )),
                         (whole --> "é😀"),
                         (doubled, "aa" --> "a"),
                         (not_x --> \+ "x", [_])
                       ]),
          ( expand_term(Rule, Clause), assertz(Clause) )).

case(phrase(greeting, `hi  you`), true).
case(phrase(greeting, `hiyou`), false).
case(phrase(greeting, [h, i, ' ', y, o, u]), false).
case(phrase(whole, L), L = [0xE9, 0x1F600]).
case(phrase(doubled, `ab`, Rest), Rest = `aab`).
case(phrase(not_x, `x`), false).
case(phrase(not_x, `y`), true).
case(phrase("ab", `abc`, Rest), Rest = `c`).
case(phrase("", L), L = []).
case(phrase(("a" | "b"), L), all(L, [`a`, `b`])).
case(phrase(greeting, "hi you"), error(type_error(list, "hi you"))).
case(expand_term(("a" --> b), _), error(type_error(callable, "a"))).
