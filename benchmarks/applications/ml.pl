% An interpreter of a small ML parses and runs three programs, and derives each result as text.

job(Results) :-
    findall(Result, ( job_program(Text), atom_chars(Text, Chars), code_result(Chars, Result) ), Results).

job_program('let rec fib = fun n -> if n < 3 then 1 else fib (n - 1) + fib (n - 2) in fib 5').
job_program('let twice = fun f -> fun x -> f (f x) in twice (fun x -> x * x) 3').
job_program('let rec sum = fun l -> match l with [] -> 0 | x :: y -> x + sum y in sum (1 :: 2 :: 3 :: [])').
