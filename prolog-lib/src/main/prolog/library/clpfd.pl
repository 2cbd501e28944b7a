% Constraints on integers: those that the package dev.andiamo.lib.fd takes as they are.

:- module(clpfd,
          [ (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2,
            (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#/\)/2, (#\)/2, (#\)/1,
            in/2, ins/2, sum/3, scalar_product/4, all_different/1, all_distinct/1, element/3,
            tuples_in/2, circuit/1,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2
          ]).

#=(X, Y) :- '$fd_#='(X, Y).
#\=(X, Y) :- '$fd_#\\='(X, Y).
#<(X, Y) :- '$fd_#<'(X, Y).
#>(X, Y) :- '$fd_#>'(X, Y).
#=<(X, Y) :- '$fd_#=<'(X, Y).
#>=(X, Y) :- '$fd_#>='(X, Y).

#<==>(P, Q) :- '$fd_#<==>'(P, Q).
#==>(P, Q) :- '$fd_#==>'(P, Q).
#<==(P, Q) :- '$fd_#<=='(P, Q).
#\/(P, Q) :- '$fd_#\\/'(P, Q).
#/\(P, Q) :- '$fd_#/\\'(P, Q).
#\(P, Q) :- '$fd_#\\'(P, Q).
#\(P) :- '$fd_#\\'(P).

in(X, Domain) :- '$fd_in'(X, Domain).
ins(Xs, Domain) :- '$fd_ins'(Xs, Domain).
sum(Xs, Relation, Right) :- '$fd_sum'(Xs, Relation, Right).
scalar_product(Factors, Xs, Relation, Right) :- '$fd_scalar_product'(Factors, Xs, Relation, Right).
all_different(Xs) :- '$fd_all_different'(Xs).
all_distinct(Xs) :- '$fd_all_distinct'(Xs).
element(Index, Xs, X) :- '$fd_element'(Index, Xs, X).
tuples_in(Tuples, Relation) :- '$fd_tuples_in'(Tuples, Relation).
circuit(Successors) :- '$fd_circuit'(Successors).

fd_var(X) :- '$fd_fd_var'(X).
fd_inf(X, Least) :- '$fd_fd_inf'(X, Least).
fd_sup(X, Greatest) :- '$fd_fd_sup'(X, Greatest).
fd_size(X, Size) :- '$fd_fd_size'(X, Size).
fd_dom(X, Domain) :- '$fd_fd_dom'(X, Domain).
fd_degree(X, Degree) :- '$fd_fd_degree'(X, Degree).
