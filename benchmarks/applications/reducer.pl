% A graph reducer for combinators runs its own two examples.

job(Factorial-Sorted) :- try(fac(3), Factorial), try(quick([3, 1, 2]), Sorted).
