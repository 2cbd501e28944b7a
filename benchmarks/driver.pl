% The harness's end of a conversation with any Prolog. It runs each goal that it reads and then
% prints a marker, so that one outside clock times every system alike.

harness_serve :-
    harness_reply,
    repeat,
    read(Goal),
    (   Goal == end_of_file -> ! ; harness_run(Goal), harness_reply, fail ).

harness_run(Goal) :-
    (   catch(Goal, Error, ( write(uncaught(Error)), nl )) -> true ; write(failed), nl ).

harness_reply :- write('<ready>'), nl, flush_output.

% Runs Goal Times times, and prints every Answer. The flush keeps the runs from being shared out.
harness_repeat(Times, Goal, Answer) :-
    harness_count(Times),
    flush_output,
    (   call(Goal) -> write(Answer) ; write(failed) ),
    nl,
    fail.
harness_repeat(_, _, _).

harness_count(_).
harness_count(N) :- N > 1, M is N - 1, harness_count(M).

% Does an application's job/1 Times times, and prints the last answer on a line that is marked.
harness_job(Times) :-
    Others is Times - 1,
    \+ ( Others > 0, harness_count(Others), flush_output, \+ job(_) ),
    flush_output,
    \+ \+ ( job(Answer), numbervars(Answer, 0, _), nl, write('<answer>'), write_canonical(Answer), nl ).
