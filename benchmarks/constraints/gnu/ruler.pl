% ruler.pl, for GNU Prolog's solver.

bench(Length) :-
    length(Marks, 8),
    Marks = [0|_],
    fd_domain(Marks, 0, 64),
    ascending(Marks),
    phrase(distances(Marks), Distances),
    fd_all_different(Distances),
    last(Marks, Length),
    fd_minimize(fd_labeling(Marks), Length).

ascending([_]) :- !.
ascending([A, B|Marks]) :- A #< B, ascending([B|Marks]).

distances([]) --> [].
distances([Mark|Marks]) --> distances(Marks, Mark), distances(Marks).

distances([], _) --> [].
distances([Later|Marks], Mark) --> { Distance #= Later - Mark }, [Distance], distances(Marks, Mark).
