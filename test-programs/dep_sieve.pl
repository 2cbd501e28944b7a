% A chain of filters, each the consumer of one stream and the producer of the next.

:- include('../benchmarks/programs/sieve.pl').

main :- primes(200, Primes), write(Primes), nl.
