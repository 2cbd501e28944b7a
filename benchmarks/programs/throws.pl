% Throwing and catching in a loop. Each way counts the balls that it has caught.

bench(Count) :- bench(near, Count).

bench(Way, Count) :- turns(Way, Turns), loop(Turns, Way, 0, Count).

turns(near, 100000).
turns(error, 100000).
turns(passing, 50000).
turns(deep, 5000).

loop(0, _, Count, Count) :- !.
loop(N, Way, Before, Count) :-
    turn(Way, N, One),
    After is Before + One,
    M is N - 1,
    loop(M, Way, After, Count).

turn(near, N, One) :- catch(give(N), found(_), One = 1).
turn(error, N, One) :- catch(divide(N, _), error(evaluation_error(_), _), One = 1).
turn(passing, N, One) :- catch(catch(give(N), other, One = 0), found(_), One = 1).
turn(deep, N, One) :- catch(descend(100, N), found(_), One = 1).

give(N) :- throw(found(N)).

divide(N, Quotient) :- Quotient is N // 0.

% Each level leaves an environment and a choice point.
descend(Depth, N) :- Depth > 0, Lower is Depth - 1, descend(Lower, N), N > 0.
descend(_, N) :- give(N).
