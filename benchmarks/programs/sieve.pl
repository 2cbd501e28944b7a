% The primes up to a limit, by a chain of filters that grows by one for each prime.

bench(Answer) :- bench(30000, Answer).

bench(Limit, Count-Last) :- primes(Limit, Primes), summary(Primes, 0, Count, none, Last).

primes(Limit, Primes) :-
    (   dep(Numbers)
    =>  numbers(2, Limit, Numbers) & sift(Numbers, Primes)
    ).

numbers(N, Limit, Stream) :- N > Limit, !, Stream = [].
numbers(N, Limit, [N|Ns]) :- M is N + 1, numbers(M, Limit, Ns).

sift([], []).
sift([P|Numbers], [P|Primes]) :-
    (   dep(Survivors)
    =>  drop_multiples(Numbers, P, Survivors) & sift(Survivors, Primes)
    ).

drop_multiples([], _, []).
drop_multiples([N|Ns], P, Stream) :-
    (   N mod P =:= 0 -> drop_multiples(Ns, P, Stream) ; Stream = [N|Rest], drop_multiples(Ns, P, Rest) ).

summary([], Count, Count, Last, Last).
summary([P|Ps], Count0, Count, _, Last) :- Count1 is Count0 + 1, summary(Ps, Count1, Count, P, Last).
