% ISO 8.6 and 8.7, evaluation and comparison, and 9, the evaluable functors.

near(Expression, Value) :- X is Expression, float(X), abs(X - Value) < 1.0e-9.

% 8.6.1 is/2, and 7.9.2, the errors of evaluation
case(X is 7, X = 7).
case(X is 2.5, X = 2.5).
case(7 is 3 + 4, true).
case(7.0 is 3 + 4, false).
case(seven is 7, false).
case(3 + 4 is 3 + 4, false).
case((E = 3 + 4, X is E * 2), X = 14).
case((X = 1, X is X + 1), false).
case(_ is _, error(instantiation_error)).
case(X is X + 1, error(instantiation_error)).
case(_ is seven, error(type_error(evaluable, seven/0))).
case(_ is 1 + seven(7), error(type_error(evaluable, seven/1))).
case(_ is +(1, 2, 3), error(type_error(evaluable, (+)/3))).
case(_ is [], error(type_error(evaluable, []/0))).
case(_ is [1, 2], error(type_error(evaluable, '.'/2))).
case((E = seven, _ is 1 + E), error(type_error(evaluable, seven/0))).
case((fail, _ is seven), false).
case((fail, _ is 1 // 0), false).

% 8.7.1 comparison
case(1 + 1 =:= 2, true).
case(2 =:= 2.0, true).
case(2 =:= 3, false).
case(0.0 =:= -0.0, true).
case(2 =\= 3, true).
case(2 =\= 2.0, false).
case(2 < 3, true).
case(2 < 2, false).
case(2 < 2.5, true).
case(-2.5 < -2, true).
case(2 =< 2.0, true).
case(3 =< 2, false).
case(3 > 2, true).
case(2.0 > 2, false).
case(2 >= 2, true).
case(2 >= 2.5, false).
case(_ =:= 1, error(instantiation_error)).
case(1 =\= _, error(instantiation_error)).
case(_ < 1, error(instantiation_error)).
case(1 =< _, error(instantiation_error)).
case(_ > 1, error(instantiation_error)).
case(1 >= _, error(instantiation_error)).
case(X =:= X, error(instantiation_error)).
case(a =:= a, error(type_error(evaluable, a/0))).
case(1 < a, error(type_error(evaluable, a/0))).
case(1 > 1 // 0, error(evaluation_error(zero_divisor))).

% 9.1 the simple functors
case(X is 5 + 8, X = 13).
case(X is 5 + 0.5, X = 5.5).
case(X is 5 - 8, X = -3).
case(X is 0.5 - 5, X = -4.5).
case(X is -5 * 8, X = -40).
case(X is 0.5 * 8, X = 4.0).
case(X is -(5), X = -5).
case(X is -(-2.5), X = 2.5).
case(X is +(5), X = 5).
case(X is +(2.5), X = 2.5).
case(_ is 1.0e308 + 1.0e308, error(evaluation_error(float_overflow))).
case(_ is -1.0e308 - 1.0e308, error(evaluation_error(float_overflow))).
case(_ is 1.0e200 * 1.0e200, error(evaluation_error(float_overflow))).
case(_ is -(_), error(instantiation_error)).
case(X is 9 / 2, X = 4.5).
case(X is 8 / 2, X = 4.0).
case(X is -1 / 4.0, X = -0.25).
case(_ is 1 / 0, error(evaluation_error(zero_divisor))).
case(_ is 1.0 / 0.0, error(evaluation_error(zero_divisor))).
case(_ is 1.0e300 / 1.0e-300, error(evaluation_error(float_overflow))).
case((A is 9 // 2, B is -9 // 2, C is 9 // -2, D is -9 // -2), [A, B, C, D] = [4, -4, -4, 4]).
case((A is 9 rem 2, B is -9 rem 2, C is 9 rem -2, D is -9 rem -2), [A, B, C, D] = [1, -1, 1, -1]).
case((A is 9 div 2, B is -9 div 2, C is 9 div -2, D is -9 div -2), [A, B, C, D] = [4, -5, -5, 4]).
case((A is 9 mod 2, B is -9 mod 2, C is 9 mod -2, D is -9 mod -2), [A, B, C, D] = [1, 1, -1, -1]).
case((A is -8 mod 2, B is 8 mod -2, C is -8 div 2), [A, B, C] = [0, 0, -4]).
case(_ is 1 // 0, error(evaluation_error(zero_divisor))).
case(_ is 1 rem 0, error(evaluation_error(zero_divisor))).
case(_ is 1 div 0, error(evaluation_error(zero_divisor))).
case(_ is 1 mod 0, error(evaluation_error(zero_divisor))).
case(_ is 4.0 // 2, error(type_error(integer, 4.0))).
case(_ is 4 rem 2.0, error(type_error(integer, 2.0))).
case(_ is 4.5 div 2, error(type_error(integer, 4.5))).
case(_ is 4 mod 0.5, error(type_error(integer, 0.5))).
case(_ is 4 mod _, error(instantiation_error)).
case((A is abs(-5), B is abs(5), C is abs(-2.5)), [A, B, C] = [5, 5, 2.5]).
case((A is sign(-5), B is sign(0), C is sign(5)), [A, B, C] = [-1, 0, 1]).
case((A is sign(-2.5), B is sign(0.0), C is sign(2.5)), [A, B, C] = [-1.0, 0.0, 1.0]).
case(_ is abs(a), error(type_error(evaluable, a/0))).
case((A is float(5), B is float(2.5)), A-B = 5.0-2.5).
case((A is floor(2.75), B is floor(-2.25), C is floor(2.0)), [A, B, C] = [2, -3, 2]).
case((A is ceiling(2.25), B is ceiling(-2.75), C is ceiling(-0.5)), [A, B, C] = [3, -2, 0]).
case((A is truncate(2.75), B is truncate(-2.75)), [A, B] = [2, -2]).
case((A is round(2.25), B is round(2.5), C is round(-2.75)), [A, B, C] = [2, 3, -3]).
case(X is round(-2.5), X = -2).
case(X is round(0.49999999999999994), X = 0).
case((A is float_integer_part(2.75), B is float_integer_part(-2.75)), [A, B] = [2.0, -2.0]).
case((A is float_fractional_part(2.75), B is float_fractional_part(-2.75)), [A, B] = [0.75, -0.75]).
case(_ is floor(_), error(instantiation_error)).
case(_ is round(a), error(type_error(evaluable, a/0))).

% 9.3.1 **/2 and 9.3.10 ^/2
case(X is 2 ** 5, X = 32.0).
case(X is 2 ** -2, X = 0.25).
case(X is -2 ** 3, X = -8.0).
case(X is 9.0 ** 0.5, X = 3.0).
case(X is 0 ** 0, X = 1.0).
case(_ is 0 ** -1, error(evaluation_error(undefined))).
case(_ is -8 ** 0.5, error(evaluation_error(undefined))).
case(_ is 10.0 ** 400, error(evaluation_error(float_overflow))).
case(X is 2 ^ 5, X = 32).
case(X is -2 ^ 3, X = -8).
case(X is 0 ^ 0, X = 1).
case(X is 0 ^ 5, X = 0).
case(X is 2.0 ^ 5, X = 32.0).
case(X is 4 ^ -0.5, X = 0.5).
case((A is 1 ^ -3, B is -1 ^ -3, C is -1 ^ -2), [A, B, C] = [1, -1, 1]).
case(_ is 2 ^ -1, error(type_error(float, 2))).
case(_ is 0 ^ -1, error(evaluation_error(undefined))).
case(_ is -8.0 ^ 0.5, error(evaluation_error(undefined))).
case(_ is 2 ^ _, error(instantiation_error)).

% 9.3.2 to 9.3.7 and 9.3.11 to 9.3.15, the transcendental functions
case(near(pi, 3.14159265358979), true).
case(X is sin(0), X = 0.0).
case(near(sin(pi / 6), 0.5), true).
case(X is cos(0), X = 1.0).
case(near(cos(pi / 3), 0.5), true).
case(near(tan(pi / 4), 1), true).
case(near(asin(0.5), pi / 6), true).
case(near(acos(-1), pi), true).
case(near(atan(1), pi / 4), true).
case(near(atan2(1, -1), 3 * pi / 4), true).
case(near(atan2(-1, 0), -pi / 2), true).
case(X is exp(0), X = 1.0).
case(near(exp(1), 2.718281828459), true).
case(X is log(1), X = 0.0).
case(near(log(exp(3)), 3), true).
case(X is sqrt(16), X = 4.0).
case(X is sqrt(0.0), X = 0.0).
case(_ is asin(1.5), error(evaluation_error(undefined))).
case(_ is acos(-2), error(evaluation_error(undefined))).
case(_ is atan2(0, 0), error(evaluation_error(undefined))).
case(_ is exp(1000), error(evaluation_error(float_overflow))).
case(_ is log(0), error(evaluation_error(undefined))).
case(_ is log(-1.0), error(evaluation_error(undefined))).
case(_ is sqrt(-1), error(evaluation_error(undefined))).
case(_ is sin(_), error(instantiation_error)).
case(_ is cos(a), error(type_error(evaluable, a/0))).

% 9.3.8 max/2 and 9.3.9 min/2
case((A is max(2, 3), B is max(3.5, 2), C is max(2.5, 3)), [A, B, C] = [3, 3.5, 3]).
case((A is min(2, 3), B is min(3.5, 2), C is min(2.5, 3)), [A, B, C] = [2, 2, 2.5]).
case(_ is max(1, _), error(instantiation_error)).
case(_ is min(a, 1), error(type_error(evaluable, a/0))).

% 9.4 the bitwise functors
case((A is 20 >> 2, B is 21 >> 2, C is -20 >> 2, D is -1 >> 9), [A, B, C, D] = [5, 5, -5, -1]).
case((A is 5 << 2, B is -5 << 2, C is 5 << 0), [A, B, C] = [20, -20, 5]).
case((A is 12 /\ 10, B is -1 /\ 10), [A, B] = [8, 10]).
case((A is 12 \/ 10, B is -16 \/ 1), [A, B] = [14, -15]).
case((A is xor(12, 10), B is xor(-1, 5)), [A, B] = [6, -6]).
case((A is \ 0, B is \ 5, C is \ \ 5), [A, B, C] = [-1, -6, 5]).
case(_ is 1.0 >> 1, error(type_error(integer, 1.0))).
case(_ is 1 << 1.0, error(type_error(integer, 1.0))).
case(_ is 1.0 /\ 1, error(type_error(integer, 1.0))).
case(_ is 1 \/ 2.5, error(type_error(integer, 2.5))).
case(_ is xor(2.5, 1), error(type_error(integer, 2.5))).
case(_ is \ 2.5, error(type_error(integer, 2.5))).
case(_ is _ << 1, error(instantiation_error)).
