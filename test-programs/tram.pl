% Rewriting with a lazy argument, with parallel arguments, and with conditional rules.

:- include('../benchmarks/programs/tram.pl').

main :-
    numeral(12, Twelve),
    show(streams, nth(s(0), inf(0))),
    show(streams, nth(Twelve, inf(s(0)))),
    show(fibonacci, pfib(Twelve)),
    show(threshold(6), pfib(Twelve)).

show(System, Term) :-
    example(System, Term, Value, Rewrites),
    write(System), write(': '), write(Value), write(' in '), write(Rewrites), write(' rewrites'), nl.
