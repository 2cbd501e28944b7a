guard(X, Y, Z) :- X >= Y, !, Z is X - Y.
guard(X, Y, Z) :- Z is 2 * X + Y.
