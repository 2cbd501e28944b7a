% Designs a circuit of NAND gates by branch and bound.

job(done) :- top.
