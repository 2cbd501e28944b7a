disjunction(X, Y, Z) :- ( p(X), !, Z = left ; p(Y), Z = right ).

p(1).
p(2).
