% PRESS solves the four equations of its demonstration, and prints its working.

job(Solutions) :- findall(Solution, ( job_equation(E), once(solve(E, x, Solution)) ), Solutions).

job_equation(log(2, x) + 4*log(x, 2) = 5).
job_equation(cos(x) + 2*cos(2*x) + cos(3*x) = 0).
job_equation(4^x - 2^(x+1) - 3 = 0).
job_equation(log(e, x+1) + log(e, x-1) = 3).
