fork(X, Y, Z) :- p(X, A) & p(Y, B), Z = A-B.

p(X, f(X)).
