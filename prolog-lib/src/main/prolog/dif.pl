% dif/2. The class Disequalities does the work, and describes the attribute.

:- module(dif, [dif/2]).

dif(Left, Right) :- '$dif'('$dif', Left, Right).

attribute_goals(Variable) -->
    { get_attr(Variable, '$dif', Pairs), reverse(Pairs, InOrder) },
    constraints(InOrder).

% Closing the pairs keeps other variables from showing the constraint again.
constraints([]) --> [].
constraints(['{}'(IsOpen, _, _, {Pairs})|More]) -->
    (   { IsOpen == true, close_all(Pairs, Lefts, Rights), \+ ?=(Lefts, Rights) }
    ->  (   { Lefts = [Left], Rights = [Right] }
        ->  ( { var(Left) } -> [dif(Left, Right)] ; [dif(Right, Left)] )
        ;   { Left =.. [f|Lefts], Right =.. [f|Rights] },
            [dif(Left, Right)]
        )
    ;   []
    ),
    constraints(More).

close_all([], [], []).
close_all([Pair|Pairs], Lefts, Rights) :-
    (   Pair = '{}'(true, Left, Right, _)
    ->  setarg(1, Pair, false), Lefts = [Left|MoreLefts], Rights = [Right|MoreRights]
    ;   Lefts = MoreLefts, Rights = MoreRights
    ),
    close_all(Pairs, MoreLefts, MoreRights).
