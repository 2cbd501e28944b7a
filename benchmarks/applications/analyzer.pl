% The flow analyser of the Aquarius compiler analyses its own example.

job(Table) :- main(Table).
