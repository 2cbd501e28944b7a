% A chess program scores the opening position, by alpha-beta search to the depth that it plays at.
% It tosses a coin between equal moves, which changes neither the score nor the search.

job(Score) :-
    atom_codes('rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1', Codes),
    fen:parse(Codes, State),
    minimax:alphabeta(State, white, 3, -999999999, 999999999, _, Score).
