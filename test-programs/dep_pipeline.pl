% A small run of benchmarks/programs/pipeline.pl.

:- include('../benchmarks/programs/pipeline.pl').

main :- ( dep(Stream) => produce(8, Stream) & consume(Stream, 0, Answer) ), write(Answer), nl.
